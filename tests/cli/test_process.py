"""The command as a process: its streams, its signals and what it imports."""

import os
import signal
import subprocess
import sys

import pytest
from girdercheck.models import example_path

COMMAND = [sys.executable, "-m", "girdercheck.cli"]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and named pipes")


def test_help_imports_no_layer_and_no_heavy_library():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", *COMMAND[1:], "--help"], capture_output=True, text=True
    )
    imported = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "verify" in done.stdout and "typer" in imported
    assert not imported & {"numpy", "pydantic", "rich", "girdercheck.models"}


@pytest.mark.parametrize(
    ("encoding", "shown"), [("gbk", "宽桥 m4 ξ -1"), ("ascii", r"\u5bbd\u6865 m4 xi -1")]
)
def test_narrow_console_gets_stand_ins(tmp_path, encoding, shown):
    text = example_path("wide-deck").read_text(encoding="utf-8")
    path = tmp_path / "bridge.toml"
    path.write_text(text.replace('name = "30', 'name = "宽桥 m⁴ ξ −1'), encoding="utf-8")
    done = subprocess.run(
        [*COMMAND, "verify", path, "--only", "lever-rule"],
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": encoding},
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert done.stdout.decode(encoding).startswith(shown)


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (["--help"], 0),
        (["verify", example_path("wide-deck"), "--only", "lever-rule"], 0),
        (["verify", example_path("wide-deck"), "--only", "lever-rule", "--json", "--strict"], 1),
    ],
)
def test_closed_pipe_changes_nothing_else(arguments, status):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*COMMAND, *arguments], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (status, b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_full_disk_is_an_error():
    with open("/dev/full", "w") as full:
        done = subprocess.run([*COMMAND, "example"], stdout=full, stderr=subprocess.PIPE, text=True)
    assert done.returncode == 2
    assert done.stderr.startswith("error: the output cannot be written")


def interrupted(command, folder):
    """Status and errors after Ctrl-C, pressed once the command has opened the pipe `wait`."""
    os.mkfifo(folder / "wait")
    process = subprocess.Popen(
        command,
        cwd=folder,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    with open(folder / "wait", "w"):
        process.send_signal(signal.SIGINT)
    errors = process.communicate(timeout=60)[1]
    return process.returncode, errors


@posix_only
def test_ctrl_c_leaves_no_traceback(tmp_path):
    assert interrupted([*COMMAND, "verify", "wait"], tmp_path) == (130, b"")


@posix_only
def test_ctrl_c_that_a_library_renames_leaves_no_traceback_and_no_draft(tmp_path):
    script = """
import time
from girdercheck.cli.interrupts import quiet_interrupts
from girdercheck.models.output_file import write_whole
with quiet_interrupts(), write_whole("report.html") as draft:
    draft.write_text("half")
    try:
        pipe = open("wait")
        time.sleep(30)
    except KeyboardInterrupt:
        raise ImportError("initialization failed")
"""
    assert interrupted([sys.executable, "-c", script], tmp_path) == (130, b"")
    assert os.listdir(tmp_path) == ["wait"]


@posix_only
def test_second_ctrl_c_does_not_cut_the_clean_up_short(tmp_path):
    script = """
import signal, time
from girdercheck.cli.interrupts import quiet_interrupts
with quiet_interrupts():
    try:
        pipe = open("wait")
        time.sleep(30)
    finally:
        signal.raise_signal(signal.SIGINT)
        open("cleaned", "w").close()
"""
    assert interrupted([sys.executable, "-c", script], tmp_path) == (130, b"")
    assert (tmp_path / "cleaned").exists()


@posix_only
def test_ctrl_c_during_the_very_first_import_leaves_no_traceback(tmp_path):
    script = """
import sys, time
def wait(event, details):
    if event == "import" and details[0] not in ("girdercheck", "girdercheck.cli"):
        pipe = open("wait")
        time.sleep(30)
sys.addaudithook(wait)
from girdercheck.cli import main
main()
"""
    assert interrupted([sys.executable, "-c", script], tmp_path) == (130, b"")

"""Whole sweeps, on real worker processes and a real Dask cluster."""

import csv
import json
import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from girdercheck.comparisons import deck_method, load_method, registry, sweep, verify
from girdercheck.comparisons.sweeps.store import opened_store
from girdercheck.models import InputError
from support import run_cli

STUDY = """
format = 1
name = "Test"
example = "five-t-girders"
methods = ["rigid-cross-beam"]
set = { mesh.cells_per_span = 4 }
vary = [{ key = "spans_m.1", values = [10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, -1] }]
"""
METHOD = """
import os, time
from helper import share

def mine(bridge):
    print("noise")
    if bridge.length == 15:
        raise ValueError("too short")
    if bridge.length == 60:
        os._exit(3)
    if bridge.length == 25 and os.path.exists("hold"):
        open("held", "w").write(str(os.getpid()))
        time.sleep(60)
    return [[share(bridge)] * 5] * 5
"""


def with_spans(spans):
    return re.sub(r"\[10, .*?]", spans, STUDY)


def prepare(folder):
    (folder / "study.toml").write_text(STUDY)
    (folder / "mine.py").write_text(METHOD)
    (folder / "helper.py").write_text("def share(bridge): return 1 / bridge.deck.girders")


def forget():
    registry._registry.cache_clear()
    sys.modules.pop("helper", None)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    prepare(tmp_path)
    yield
    forget()


@pytest.fixture(scope="module")
def serial(tmp_path_factory):
    """The folder of a run on one worker, from the command line, and what that printed."""
    home = tmp_path_factory.mktemp("serial")
    prepare(home)
    options = "--method", "mine.py:mine", "--workers", 1, "--json", "--strict"
    return home / "study-results", run_cli("sweep", "study.toml", *options, cwd=home)


def run(**options):
    return sweep("study.toml", methods=[load_method("mine.py:mine").name], **options)


def table(folder="study-results"):
    return Path(folder, "table.csv").read_text(encoding="utf-8-sig")


def test_failures_become_rows_and_stop_nothing(serial):
    rows = list(csv.DictReader(table(serial[0]).splitlines()))
    assert len(rows) == 24
    reasons = {(row["bridge"], row["method"]): row["reason"] for row in rows if row["reason"]}
    assert reasons.pop(("2", "mine")).endswith("ValueError: too short (line 8, in mine)")
    for method in ("rigid-cross-beam", "mine"):
        assert reasons.pop(("11", method)) == "it killed its worker (exit status 3)"
        assert reasons.pop(("12", method)).startswith("spans_m[1]: must be")
    assert not reasons


def test_summary_and_worst_bridge(serial):
    folder, done = serial
    assert (done.returncode, done.stderr) == (1, "")
    printed, saved = json.loads(done.stdout), json.loads((folder / "summary.json").read_bytes())
    assert printed["summary"] == saved["summary"]
    assert [row["bridges"] for row in saved["summary"] if row["scope"] == "all"] == [10, 9]
    worst = saved["worst_bridges"][0]
    found = verify(folder.parent / worst["file"]).comparison(
        "rigid-cross-beam", "design", "design_factor"
    )
    assert 100 * found.discrepancy == pytest.approx(worst["discrepancy_percent"])


def test_parallel_gives_the_same_table_and_changed_inputs_do_not_resume(serial):
    run(workers=2)
    assert table() == table(serial[0])
    Path("study.toml").write_text(STUDY.replace("60", "61"))
    with pytest.raises(InputError, match="cannot resume, as the study changed"):
        run()
    Path("study.toml").write_text(STUDY)
    Path("helper.py").write_text("def share(bridge): return 0.3")
    with pytest.raises(InputError, match="the code of your method changed"):
        run()
    assert table() == table(serial[0])


def test_dask_gives_the_same_table(serial):
    from distributed import LocalCluster

    options = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": None}
    with LocalCluster(n_workers=1, threads_per_worker=2, **options) as cluster:
        name = load_method("mine.py:mine").name
        # The cluster started before the method's folder was on the path, so it travels by value.
        sweep("study.toml", methods=[name], scheduler=cluster.scheduler_address)
    assert table() == table(serial[0])


@pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")
@pytest.mark.parametrize("stop", ["SIGKILL", "SIGINT"])
def test_a_stopped_study_resumes_to_the_same_table(serial, stop):
    Path("hold").touch()
    command = "-m", "girdercheck.cli", "sweep", "study.toml", "--method", "mine.py:mine"
    with subprocess.Popen(
        [sys.executable, *command, "--workers", "1"], stderr=subprocess.PIPE, text=True
    ) as process:
        while not (Path("held").exists() and Path("held").read_text()):
            assert process.poll() is None
            time.sleep(0.05)
        with pytest.raises(InputError, match="another sweep is running"):
            run()
        process.send_signal(getattr(signal, stop))
        assert "Traceback" not in process.communicate()[1]
    if stop == "SIGKILL":
        os.kill(int(Path("held").read_text()), signal.SIGKILL)
    Path("hold").unlink()
    with opened_store(Path("study-results")) as store:
        saved = store.count
    assert 0 < saved < 12 and not Path("study-results/table.csv").exists()
    if stop == "SIGKILL":
        counts = []
        run(workers=1, progress=lambda done, total: counts.append(done))
        assert (counts[0], counts[-1], table()) == (saved, 12, table(serial[0]))


def test_a_closure_travels_and_a_change_in_it_is_caught():
    Path("study.toml").write_text(with_spans("[10, 20]"))
    factor = [0.5]
    method = deck_method(name="flat")(lambda bridge: factor * 5)
    sweep("study.toml", methods=[method], workers=1)
    assert ",0.5," in table()
    factor[0] = 0.6
    with pytest.raises(InputError, match=r"the result of bridge \d changed"):
        sweep("study.toml", methods=[method], workers=1)
    sweep("study.toml", methods=[method], workers=1, restart=True)
    assert ",0.6," in table()


def test_a_bridge_that_hangs_times_out():
    Path("hold").touch()
    Path("study.toml").write_text(with_spans("[10, 25]") + "timeout_s = 3")
    reasons = run(workers=1).table("failed_rows").rows
    assert reasons == ((2, "it took longer than timeout_s, 3 s"),)


def test_a_folder_that_the_system_refuses_is_an_error():
    with pytest.raises(InputError, match="cannot be made a folder"):
        run(out="x" * 300)


def test_a_folder_of_other_files_is_left_alone():
    with pytest.raises(InputError, match="holds other files"):
        run(out=".")

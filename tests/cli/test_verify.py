import io
import json
import re
from importlib.metadata import version

import pytest
from girdercheck.cli import options
from girdercheck.comparisons import comparison, verify
from girdercheck.models import example_path
from girdercheck.reports import print_result
from support import example, run_cli

TEXTBOOK = example_path("five-t-girders")


def test_table_leads_with_the_worst_verdict_and_the_solver_stays_quiet():
    done = run_cli("verify", TEXTBOOK)
    lines = done.stdout.splitlines()
    assert (done.returncode, done.stderr) == (0, "")
    assert lines[0] == "Five T-girders"
    assert lines[5].startswith("unconservative")
    assert "Force equilibrium" in done.stdout


def test_json_is_one_document_and_strict_fails_out_of_tolerance():
    done = run_cli("verify", TEXTBOOK, "--json", "--strict", "--only", "rigid-cross-beam-torsion")
    document = json.loads(done.stdout)
    share = document["comparisons"][0]
    assert (done.returncode, document["format"], document["name"]) == (1, 1, "Five T-girders")
    assert (share["case"], share["quantity"], share["verdict"]) == (
        "edge",
        "moment_share",
        "unconservative",
    )
    # An independent grillage gives G2 0.354 where the closed form has 0.381, and G1 0.594.
    assert share["discrepancy"] == pytest.approx(0.062, abs=0.001)


def test_default_tolerance_is_the_librarys():
    assert options.DEFAULT_TOLERANCE == comparison.DEFAULT_TOLERANCE


def test_strict_passes_within_a_wider_tolerance():
    done = run_cli("verify", TEXTBOOK, "--strict", "--tolerance", 0.2, "--only", "rigid-cross-beam")
    assert done.returncode == 0


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("y_m = 0.8", "y_m = 8.1", "y_m: 8.1 m is off the deck; y runs from 0 to 8 m"),
        ("I_m4 = 0.06628", "I_m4 = -1", "section.I_m4: must be"),
        ("I_m4 = 0.06628", "I_m4 = nan", "section.I_m4: must be a finite number"),
        ("E_MPa = 30000", "E_MPa = 30", "looks like GPa; give it in MPa, as 30000"),
        ("spacing_m", "spaceing_m", "deck.spaceing_m: unknown key; did you mean spacing_m?"),
        ("I_m4 = 0.0322", "I_m4 = 1e12", "too far apart"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(tmp_path, old, new, message):
    file = tmp_path / "bad.toml"
    file.write_text(TEXTBOOK.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    done = run_cli("verify", file, "--json")
    assert (done.returncode, done.stdout, len(done.stderr.splitlines())) == (2, "", 1)
    assert "bad.toml" in done.stderr
    assert message in done.stderr


def test_example_lists_and_prints():
    assert "Five T-girders" in run_cli("example").stdout
    assert run_cli("example", "five-t-girders").stdout == TEXTBOOK.read_text(encoding="utf-8")


def test_version():
    assert run_cli("--version").stdout == f"girdercheck {version('girdercheck')}\n"


def test_names_stay_plain_text_in_the_terminal():
    name = "[red]x[/red] :smile: \x1b[2J\nnext"
    bridge = example("wide-deck", {"name": name, "load_cases.1.name": name})
    shown = io.StringIO()
    print_result(verify(bridge, methods=["lever-rule"]), shown)
    assert shown.getvalue().startswith("[red]x[/red] :smile: \\x1b[2J\\nnext\n")
    assert "\x1b" not in shown.getvalue()


def test_verdicts_do_not_wrap_in_a_narrow_terminal(monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("COLUMNS", "80")
    result, shown = verify(TEXTBOOK, methods=["rigid-cross-beam-torsion"]), io.StringIO()
    print_result(result, shown)
    lines = re.sub(r"\x1b\[[\d;]*m", "", shown.getvalue()).splitlines()
    rows = [line for line in lines if re.match(r"(agrees|(un)?conservative) .* G\d", line)]
    assert len(rows) == len(result.comparisons)
    assert max(map(len, rows)) <= 80

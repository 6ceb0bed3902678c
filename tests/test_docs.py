"""Each page's examples run, in order, in an empty folder.

A block with `title="name"` is saved as that file. A `python` block runs. In an `sh` block,
the lines that start with `girdercheck` run. A block marked `skip` does not: it needs a screen, a
cluster or minutes.
"""

import re
import shlex
from pathlib import Path

import pytest
from girdercheck.comparisons import registry
from girdercheck.models import example_path, limits
from support import run_cli

ROOT = Path(__file__).parents[1]
PAGES = sorted([*ROOT.glob("README*.md"), *ROOT.glob("docs/*.md")])
BLOCK = re.compile(r"^```(\w+)([^\n]*)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def steps(page):
    for language, options, body in BLOCK.findall(page.read_text(encoding="utf-8")):
        if title := re.search(r'title="(.+?)"', options):
            yield title[1], body
        elif language == "python" and "skip" not in options:
            yield "python", body
        elif language == "sh" and "skip" not in options:
            yield from (
                ("sh", line) for line in body.splitlines() if line.startswith("girdercheck")
            )


def run_line(line):
    _, *words = shlex.split(line, comments=True)
    saved = words.index(">") if ">" in words else len(words)
    done = run_cli(*words[:saved])
    assert (done.returncode, "Traceback" in done.stderr) == (0, False), f"{line}\n{done.stderr}"
    if words[saved:]:
        Path(words[-1]).write_text(done.stdout, encoding="utf-8")


@pytest.mark.parametrize(
    "page", [page for page in PAGES if any(steps(page))], ids=lambda page: page.name
)
def test_examples_run(page, tmp_path, monkeypatch, request):
    request.addfinalizer(registry._registry.cache_clear)  # A snippet may register a method.
    monkeypatch.chdir(tmp_path)
    namespace = {"__name__": "__main__"}
    for kind, body in steps(page):
        if kind == "python":
            exec(compile(body, page.name, "exec"), namespace)
        elif kind == "sh":
            run_line(body)
        else:
            Path(kind).write_text(body, encoding="utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = BLOCK.sub("", page.read_text(encoding="utf-8"))
    links = re.findall(r"\]\((?!https?:|#)([^)#\s]+)", prose)
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_readme_shows_the_real_table():
    done = run_cli("verify", example_path("five-t-girders"), "--only", "rigid-cross-beam-torsion")
    blocks = BLOCK.findall((ROOT / "README.md").read_text(encoding="utf-8"))
    (table,) = [body for language, _, body in blocks if language == "text"]
    assert table in done.stdout


def test_limits_page_gives_every_limit_as_it_is():
    page = (ROOT / "docs" / "limits.md").read_text(encoding="utf-8")
    rows = re.findall(r"\| ([\d,]+) ?(\w*)[^|]*\| `([A-Z_]+)` \|", page)
    stated = {
        name: int(number.replace(",", "")) * (10**6 if unit == "MB" else 1)
        for number, unit, name in rows
    }
    assert stated == {name: value for name, value in vars(limits).items() if name.isupper()}

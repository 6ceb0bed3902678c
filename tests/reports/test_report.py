import base64
import hashlib
import re
import shutil
from dataclasses import replace

import pytest
from girdercheck.comparisons import diagnose, explain, verify
from girdercheck.comparisons.charts import Chart
from girdercheck.models import InputError, example_path
from girdercheck.reports import write_report
from girdercheck.reports.figures import sheet
from girdercheck.reports.html import pictures
from girdercheck.reports.html.selection import shown_charts, with_waterfalls
from girdercheck.reports.method_names import headed_findings, method_titles, titled_waterfall
from playwright.sync_api import sync_playwright
from support import example

# 180 mm, which is A4 less its margins, in CSS pixels.
PRINTED_WIDTH = 680


@pytest.fixture(scope="module")
def report(odd_result, no_opengl, tmp_path_factory):
    """In Chinese, as written on a machine with no OpenGL and no Chinese font for matplotlib."""
    path = tmp_path_factory.mktemp("report") / "report.html"
    result = replace(odd_result, charts=odd_result.charts[:1], failures=("G1 fails in shear.",))
    with pytest.MonkeyPatch.context() as machine:
        for name, value in no_opengl.items():
            machine.setenv(name, value)
        machine.setattr(sheet, "chinese_font", lambda: None)
        write_report(result, path, lang="zh", inputs=[example_path("five-t-girders")])
    return path


def test_browser_finds_no_error_no_request_and_nothing_cut_off(report, odd_name):
    with sync_playwright() as playwright:
        chromium = shutil.which("chromium") or shutil.which("google-chrome")
        page = playwright.chromium.launch(executable_path=chromium).new_page()
        events, requests = [], []
        for event in ("console", "pageerror", "dialog"):
            page.on(event, lambda happened: events.append(happened))
        page.on("request", lambda request: requests.append(request.url))
        page.goto(report.as_uri())
        assert page.inner_text("h1") == odd_name.replace("\n", r"\n")
        assert page.locator("script").count() == 0
        assert (
            page.evaluate("[...document.images].map(each => each.naturalWidth > 0)") == [True] * 7
        )
        for media, width in (("screen", 1280), ("print", PRINTED_WIDTH)):
            page.emulate_media(media=media)
            page.set_viewport_size({"width": width, "height": 900})
            assert page.evaluate("document.documentElement.scrollWidth") <= width
        paper = re.search(rb"/MediaBox \[0 0 (\S+) (\S+)\]", page.pdf(prefer_css_page_size=True))
    assert events == []
    assert [url for url in requests if not url.startswith("data:")] == [report.as_uri()]
    assert [float(side) for side in paper.groups()] == pytest.approx([595, 842], abs=1.5)  # A4


def test_chinese_in_figures_stays_text_for_the_browser_to_set(report):
    figures = re.findall(r"svg\+xml;base64,([^\"]+)", report.read_text(encoding="utf-8"))
    drawn = "".join(base64.b64decode(figure).decode() for figure in figures)
    assert ">影响线竖标</text>" in drawn
    assert re.search(r">变形放大 \d+ 倍 \(未使用 OpenGL 绘制\)<", drawn)
    assert drawn.count(">开裂区段<") == 2  # in the plan and in the view


def test_report_holds_what_a_checker_signs_for_in_order(report, odd_result):
    page = report.read_text(encoding="utf-8")
    digest = hashlib.sha256(example_path("five-t-girders").read_bytes()).hexdigest()
    worst = min(odd_result.comparisons, key=lambda each: each.severity)
    parts = (
        "G1 fails in shear.",
        f">{100 * worst.discrepancy:.1f}<",
        "该处富余：",
        "deck.spacing_m",
        "不满足</span>",
    )
    parts += (
        f">{worst.fem[0]:.{worst.decimals}f}<",
        "平衡残差",
        "网格误差（",
        "openseespy 3",
        digest,
    )
    places = [page.index(part) for part in parts]
    assert places == sorted(places)
    assert "Assumption not met" not in page


def test_report_is_refused_over_an_input_or_in_an_unknown_language(odd_result, tmp_path):
    source = tmp_path / "bridge.toml"
    source.write_text("kept")
    with pytest.raises(InputError, match="is an input"):
        write_report(odd_result, source, inputs=[source])
    with pytest.raises(InputError, match="a report is HTML"):
        write_report(odd_result, tmp_path / "report.pdf")
    with pytest.raises(InputError, match="lang: must be en"):
        write_report(odd_result, tmp_path / "report.html", lang="fr")
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [
        ("bridge.toml", "kept")
    ]


def test_many_charts_of_one_kind_do_not_crowd_out_another():
    keys = [*(f"line-G{number}" for number in range(1, 40)), "slip"]
    shown = shown_charts([Chart(key, "", "", "", ()) for key in keys])
    assert [chart.key for chart in shown] == ["line-G1", "line-G2", "line-G3", "slip"]


def test_causes_call_methods_by_their_titles_and_draw_no_waterfall_twice():
    result = explain(example("five-t-girders", {"traffic": None}), methods=["lever-rule"])
    titles = method_titles(result)
    told = next(each for each in result.explanations if each.findings and each.alternatives)
    sentences = headed_findings(told, titles)
    assert sentences[0].zh.startswith("edge，G1，")
    assert sentences[-1].endswith("; Guyon-Massonnet; Rigid-jointed girders.")
    assert "刚接梁法" in sentences[-1].zh
    assert titled_waterfall(told, titles).title.zh.startswith("杠杆原理法，edge，G1，")
    assert with_waterfalls([told, replace(told, label="G5")]) == [told]


def test_a_bare_beams_test_is_not_illustrated_with_a_deck_that_it_never_solved():
    result = diagnose(example_path("hollow-slab-test"), example_path("hollow-slab-test.csv"))
    assert result.bridge.deck
    assert pictures.draw_pictures(replace(result, charts=()), "en").view is None


def test_another_programs_table_is_worded(tmp_path, no_opengl, monkeypatch):
    for name, value in no_opengl.items():
        monkeypatch.setenv(name, value)
    table, report = tmp_path / "other.csv", tmp_path / "report.html"
    table.write_text("case,girder,moment_kNm\nedge,1,290\n")
    bridge = example("five-t-girders", {"traffic": None})
    result = verify(bridge, methods=["lever-rule"], against=table)
    write_report(replace(result, charts=()), report, lang="zh")
    page = report.read_text(encoding="utf-8")
    for side in ("OpenSees", "杠杆原理法"):
        assert f"<td>edge</td><td>弯矩，kN·m</td><td>{side}</td>" in page


def test_notebook_shows_tables_with_names_as_text(odd_result):
    for shown in (odd_result, odd_result.comparisons[0], odd_result.table("girder_effects")):
        html = shown._repr_html_()
        assert "<table>" in html
        assert "&lt;script&gt;" in html
        assert "<script>" not in html

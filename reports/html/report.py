"""Gathers what the report's template shows."""

import re
from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from ...comparisons.columns import FEM, FEM_TITLE
from ...comparisons.layout import (
    VERDICTS,
    member_table,
    model_line,
    side_by_side,
    verdict_table,
    warning_lines,
)
from ...comparisons.notebook import table_html
from ...comparisons.result import Result
from ...comparisons.tables import Table
from ...models.errors import InputError
from ...models.output_file import write_whole
from ...models.text import Text
from ..method_names import headed_findings, method_titles
from ..wording import Language, require_language, worded
from . import selection
from .inputs import input_keys, main_data, section_table
from .pictures import draw_pictures
from .provenance import hashes, programs


def write_report(
    result: Result,
    path: str | PathLike[str],
    *,
    lang: Language = "en",
    inputs: Iterable[str | PathLike[str]] = (),
) -> None:
    """Write the calculation report as one HTML file, in English or with `lang="zh"` in Chinese.

    `inputs` are the files that the result came from. The report gives their hashes, and is never
    written over one of them.
    """
    require_language(lang)
    files = [Path(each) for each in inputs]
    with write_whole(path, files) as draft:
        if draft.suffix.lower() not in ("", ".html", ".htm"):
            raise InputError(f"{path}: a report is HTML; name it .html, and print that for a PDF")
        content = _content(result, lang) | {"hashes": hashes(result.bridge, files)}
        page = _templates(lang, result).get_template("report.html").render(content)
        draft.write_text(page, encoding="utf-8", errors="backslashreplace")


def _templates(lang: Language, result: Result) -> Environment:
    """Every value that a template prints is put in the reader's language and then escaped."""
    say = partial(worded, lang=lang)
    templates = Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: say(value) if type(value) in (str, Text) else value,
    )
    templates.globals.update(t=Text, lang=lang)
    templates.filters["table"] = lambda table: Markup(table_html(_titled(table, result), say))
    return templates


def _titled(table: Table, result: Result) -> Table:
    """With the titles of methods and quantities in place of their keys."""
    titles = {**method_titles(result), FEM: FEM_TITLE}
    quantities = {each.quantity: each.title for each in result.comparisons}
    by_column = {"method": titles, "source": titles, "against": titles, "quantity": quantities}
    rows = tuple(
        tuple(
            by_column.get(column.key, {}).get(cell, cell) if isinstance(cell, str) else cell
            for cell, column in zip(row, table.columns, strict=True)
        )
        for row in table.rows
    )
    columns = tuple(
        replace(each, title=titles.get(each.title, each.title)) for each in table.columns
    )
    return replace(table, columns=columns, rows=rows)


def _unbroken(text: str, lang: Language) -> str:
    """A browser would end a line at the hyphen of 5e-12, but not at a minus sign."""
    return re.sub(r"(?<=\de)-", "−", worded(text, lang))


def _content(result: Result, lang: Language) -> dict[str, Any]:
    bridge, comparisons, titles = result.bridge, result.comparisons, method_titles(result)
    verdicts = [each.verdict for each in comparisons]
    retitled = [
        replace(each, method=worded(titles.get(each.method, each.method), lang))
        for each in comparisons
    ]
    printed = [table for table in result.tables if selection.is_printed(table) and table.rows]
    told = [each for each in result.explanations if each.findings]
    return {
        "pictures": draw_pictures(result, lang),
        "member_tables": [member_table(group) for group in side_by_side(comparisons)],
        "explanations": [
            (
                titles.get(method, method),
                [headed_findings(each, titles) for each in told if each.method == method],
            )
            for method in dict.fromkeys(each.method for each in told)
        ],
        "result": result,
        "written": datetime.now().astimezone().strftime("%Y-%m-%d %H:%M %z"),
        "tally": [
            (key, VERDICTS[key], verdicts.count(key))
            for key in reversed(VERDICTS)
            if key in verdicts
        ],
        "verdicts": verdict_table(comparisons) if comparisons else None,
        "warnings": warning_lines(retitled),
        "main_data": main_data(bridge),
        "sections": section_table(bridge),
        "input_keys": list(input_keys(bridge)),
        "tables": [table for table in printed if not table.detail],
        "appendix": [table for table in printed if table.detail],
        "long_tables": [table for table in result.tables if not selection.is_printed(table)],
        "models": list(dict.fromkeys(_unbroken(model_line(each), lang) for each in result.models)),
        "mesh_error": max(
            (each.mesh_error for each in comparisons if each.mesh_error is not None), default=None
        ),
        "programs": programs(),
    }

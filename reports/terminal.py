"""A result in the terminal, verdicts first."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TextIO

from rich import box
from rich.console import Console
from rich.table import Table as RichTable
from rich.text import Text as RichText

from ..comparisons.columns import FEM, FEM_TITLE, SOURCE
from ..comparisons.layout import (
    cell_text,
    member_table,
    model_line,
    side_by_side,
    verdict_table,
    warning_lines,
)
from ..comparisons.result import Result
from ..comparisons.tables import Cell, Column, Table
from ..models.text import Text, printable

_STYLES = {"agrees": "green", "conservative": "yellow", "unconservative": "bold red"}
# In a pipe or a file no row needs to wrap.
_UNBOUNDED_WIDTH = 200
_ONE_TABLE_WIDTH = 115


def plain_console(file: TextIO | None = None) -> Console:
    """A console that takes users' text as text."""
    console = Console(file=file, markup=False, emoji=False, highlight=False)
    if not console.is_terminal:
        console.width = _UNBOUNDED_WIDTH
    return console


def print_result(result: Result, file: TextIO | None = None) -> None:
    """Print what the command line prints."""
    console = plain_console(file)
    console.print(printable(result.name), style="bold", soft_wrap=True)
    if result.comparisons:
        _print_verdicts(console, verdict_table(result.comparisons))
    print_lines(console, "Fails", result.failures, "bold red")
    print_lines(console, "Findings", result.findings)
    _print_why(console, result)
    print_lines(console, "Warnings", warning_lines(result.comparisons))
    print_lines(console, "Notes", result.notes)
    for group in side_by_side(result.comparisons):
        print_table(console, member_table(group))
    for table in result.tables:
        if not table.detail:
            print_table(console, table)
    print_lines(console, "Models", [model_line(model) for model in result.models])


def _print_verdicts(console: Console, table: Table) -> None:
    """A narrow terminal gets a table for each method, with short headings, so that no row wraps."""
    if console.width >= _ONE_TABLE_WIDTH:
        print_table(console, table)
        return
    at = [column.key for column in table.columns].index("method")
    others = table.columns[:at] + table.columns[at + 1 :]
    columns = tuple(replace(each, title=each.title.split(",")[0]) for each in others)
    console.print(f"\n{table.title}; the figures are in %", style="bold")
    for method in dict.fromkeys(row[at] for row in table.rows):
        rows = tuple(row[:at] + row[at + 1 :] for row in table.rows if row[at] == method)
        print_table(console, replace(table, title=str(method), columns=columns, rows=rows))


def print_explanations(result: Result, file: TextIO | None = None) -> None:
    """Print why the methods differ from OpenSees, and nothing of how far."""
    console = plain_console(file)
    console.print(printable(result.name), style="bold", soft_wrap=True)
    _print_why(console, result)
    if not any(each.findings for each in result.explanations):
        console.print("\nNo discrepancy is large enough to show.")
    print_table(console, result.table("residuals"))
    print_lines(console, "Notes", result.notes)


def _print_why(console: Console, result: Result) -> None:
    for method in dict.fromkeys(each.method for each in result.explanations):
        own = [each for each in result.explanations if each.method == method]
        lines = [" ".join(each.findings) for each in own if each.findings]
        print_lines(console, f"Why {method} differs", lines)


def _cell_text(cell: Cell, column: Column) -> str:
    return FEM_TITLE if (column, cell) == (SOURCE, FEM) else cell_text(cell, column.decimals)


def print_table(console: Console, table: Table) -> None:
    shown = RichTable(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    rows = [list(map(_cell_text, row, table.columns)) for row in table.rows]
    for index, column in enumerate(table.columns):
        numeric = not any(isinstance(row[index], str) for row in table.rows)
        shown.add_column(
            RichText(printable(column.title)),
            justify="right" if numeric else "left",
            overflow="fold",
            min_width=max((len(row[index]) for row in rows), default=0) if numeric else None,
        )
    for texts in rows:
        shown.add_row(*(_styled(text) for text in texts))
    console.print(f"\n{printable(table.title)}", style="bold", soft_wrap=True)
    console.print(shown, crop=False)
    if table.note:
        console.print(printable(table.note), style="dim", soft_wrap=True)


def _styled(text: str) -> RichText:
    return RichText(printable(text), _STYLES.get(text, "") if isinstance(text, Text) else "")


def print_lines(console: Console, heading: str, lines: Sequence[str], style: str = "bold") -> None:
    if lines:
        console.print(f"\n{heading}", style=style)
    for line in lines:
        console.print(f"- {printable(line)}", soft_wrap=True)

"""A sweep's summary and maps, as files beside its table."""

from os import PathLike
from pathlib import Path

from ..comparisons.charts import Chart, SurfaceChart
from ..comparisons.result import Result
from ..comparisons.sweeps.run import SUMMARY, TABLE
from ..models.errors import InputError
from ..models.output_file import write_whole
from ..models.text import Text
from .json_document import to_json


def save_sweep(result: Result, folder: str | PathLike[str]) -> list[str]:
    """Write summary.json, and each map as .svg and .png, into the sweep's `folder`.

    Returns notes on what was saved, and on any picture that could not be.
    """
    folder = Path(folder)
    with write_whole(folder / SUMMARY) as draft:
        draft.write_text(to_json(result), encoding="utf-8")
    notes = [note for chart in result.charts for note in _save_map(chart, folder)]
    files = ", ".join([TABLE, SUMMARY, *(("map-*.png", "map-*.svg") if result.charts else ())])
    return [*notes, Text(f"Saved in {folder}: {files}.", f"已保存至 {folder}：{files}。")]


def _save_map(chart: Chart | SurfaceChart, folder: Path) -> list[str]:
    from .figures.charts import draw_chart
    from .figures.files import save_figure

    figure = draw_chart(chart)
    save_figure(figure, folder / f"{chart.key}.svg")
    try:
        save_figure(figure, folder / f"{chart.key}.png")
    except InputError as error:
        return [str(error)]  # A missing font must not cost the whole result.
    return []

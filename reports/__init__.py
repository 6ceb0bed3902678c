"""Results for people and for programs."""

from typing import TYPE_CHECKING

from ..models.lazy_exports import lazy_exports
from .json_document import to_json
from .terminal import print_result

if TYPE_CHECKING:
    from .export.files import export_file
    from .figures.catalogue import draw_figure, figure_keys
    from .figures.files import save_figure
    from .html.report import write_report
    from .sweep_files import save_sweep
    from .views.deck import deck_figure, deck_mesh, deck_plotter

__all__ = [
    "deck_figure",
    "deck_mesh",
    "deck_plotter",
    "draw_figure",
    "export_file",
    "figure_keys",
    "print_result",
    "save_figure",
    "save_sweep",
    "to_json",
    "write_report",
]

__getattr__ = lazy_exports(
    __name__,
    {
        "write_report": ".html.report",
        "figure_keys": ".figures.catalogue",
        "draw_figure": ".figures.catalogue",
        "save_figure": ".figures.files",
        "save_sweep": ".sweep_files",
        "deck_mesh": ".views.deck",
        "deck_plotter": ".views.deck",
        "deck_figure": ".views.deck",
        "export_file": ".export.files",
    },
)

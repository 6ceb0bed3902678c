"""Envelopes and an influence surface as charts."""

import numpy as np

from ...fem.deck_model import DeckModel
from ...models.envelope import SENSES, Effect, Envelope, Sense
from ...models.loading import FORCE
from ...models.text import Text, chinese
from ..charts import Chart, Series, SurfaceChart
from ..columns import FEM_TITLE
from .envelopes import InfluenceSurface
from .tables import EFFECT_TITLES

_ALONG = Text("Along the bridge, x, m", "顺桥向位置 x，m")
_CHARTED: dict[Effect, Text] = {
    "moment_kNm": Text("moment", "弯矩"),
    "shear_kN": Text("shear", "剪力"),
}


def envelope_charts(label: str, girder: int, fem: Envelope, hand: Envelope) -> list[Chart]:
    x = [cut.x_m for cut in fem.sections]
    charts = []
    for effect, word in _CHARTED.items():
        series: list[Series] = []
        for sense in SENSES:
            by_hand, by_model = (each.extreme(effect, sense)[girder] for each in (hand, fem))
            series.append(Series(Text("Line beam", "单梁法"), x, by_hand, role="analytic"))
            series.append(Series(FEM_TITLE, x, by_model, role="fem"))
        title = Text(
            f"Envelope of {word} in {label} under {fem.name}",
            f"{label} {word.zh}包络图（{chinese(fem.name)}）",
        )
        charts.append(
            Chart(
                f"{word}-envelope",
                title,
                _ALONG,
                EFFECT_TITLES[effect],
                tuple(series),
                y_down=effect == "moment_kNm",
            )
        )
    return charts


def vehicle_chart(key: str, labels: tuple[str, ...], envelope: Envelope) -> Chart:
    """The moments of the few girders that the vehicle loads most."""
    x, name = [cut.x_m for cut in envelope.sections], envelope.name
    series = tuple(
        Series(labels[girder], x, envelope.extreme("moment_kNm", sense)[girder])
        for girder in np.sort(np.argsort(-envelope.largest("moment_kNm"))[:5])
        for sense in SENSES
    )
    title = Text(f"OpenSees envelopes of moment under {name}", f"有限元弯矩包络图（{name}）")
    return Chart(key, title, _ALONG, EFFECT_TITLES["moment_kNm"], series, y_down=True)


def surface_chart(
    model: DeckModel,
    surface: InfluenceSurface,
    girder: int,
    envelope: Envelope,
    sense: Sense,
    section: int,
) -> SurfaceChart:
    """A girder's moment surface, with the wheels and knife edges that govern it."""
    x, y = model.stations, np.union1d(np.linspace(0.0, model.deck.width, 41), model.girder_y)
    loads = envelope.loads[0, SENSES.index(sense), girder, section]
    sharp = loads[(loads[:, 0] == loads[:, 1]) & (loads[:, FORCE] != 0)]
    name = envelope.name
    marks = Text(f"Wheels and knife edges of {name}", f"{chinese(name)} 的轮载与集中荷载")
    series = tuple(
        Series(marks, load[:2], load[2:4], "points" if load[2] == load[3] else "line", "measured")
        for load in sharp
    )
    label, place = model.deck.labels[girder], surface.section.x_m
    return SurfaceChart(
        "influence-surface",
        Text(
            f"Influence surface of the moment in {label} at x = {place:.2f} m",
            f"{label} 在 x = {place:.2f} m 处的弯矩影响面",
        ),
        _ALONG,
        Text("Across the deck, y, m", "横桥向位置 y，m"),
        Text("Moment per unit load, m", "单位荷载产生的弯矩，m"),
        x,
        y,
        surface.at(x, y[:, None])[girder],
        series=series,
    )

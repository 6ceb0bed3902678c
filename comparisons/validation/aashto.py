"""FHWA's design example of a prestressed girder bridge."""

from ...analytic.aashto_factors import aashto_factors, dimensions, shear_skew_factor
from ..reference import Misprint, Reference, example


def _interior_girder() -> list[float]:
    bridge = example("aashto-girders")
    moment, shear = aashto_factors(bridge)
    skew = shear_skew_factor(dimensions(bridge).k, bridge.skew_deg)
    return [moment[1, 2], moment[0, 2], skew, shear[1, 2]]


REFERENCES = [
    Reference(
        source="FHWA prestressed girder example",
        quantity="AASHTO LRFD, interior girder: moment for two lanes and for one, "
        "the skew factor for shear, shear",
        kind="second-hand",
        expected=(0.796, 0.542, 1.047, 0.973),
        tolerance=0.001,
        compute=_interior_girder,
    )
]

MISPRINTS: list[Misprint] = []

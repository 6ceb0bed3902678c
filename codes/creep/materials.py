"""A concrete's chosen laws as one `Material`, on the girder's calendar."""

import importlib
from collections.abc import Callable
from types import ModuleType

import numpy as np
from numpy.typing import ArrayLike

from ...models.arrays import Floats
from ...models.continuity.members import Member
from ...models.continuity.staging import Material
from ...models.units import KPA_PER_MPA, MICRO
from . import aci209
from .fitted import Hyperbola, fit_hyperbola, fit_modulus
from .specimen import Specimen

STANDARDS = {"EC2": "ec2", "MC2010": "mc2010", "ACI 209": "aci209", "JTG 3362": "jtg3362"}
# Stand-ins where the file gives none. A chosen law that needs them refuses such a file.
USUAL_HUMIDITY_PERCENT = 70.0
USUAL_SIZE_MM = 250.0

_Curve = Callable[[Floats], Floats]


def standard(name: str) -> ModuleType:
    """Imported on demand, because structuralcodes is slow to load."""
    return importlib.import_module(f"{__package__}.{STANDARDS[name]}")


def specimen_of(member: Member, humidity: float | None) -> Specimen:
    return Specimen(
        fcm=member.fcm,
        humidity=USUAL_HUMIDITY_PERCENT if humidity is None else humidity,
        size=member.size or USUAL_SIZE_MM,
        cement=member.mix.cement_class,
        steam_cured=member.mix.steam_cured,
        curing=member.mix.curing_d,
    )


def material_of(member: Member, specimen: Specimen, cast: float, start: float) -> Material:
    """Cast at the girder's age `cast`. Before `start` it is taken as it will be then."""
    modulus = _modulus(member, specimen)
    creep, shrinkage = _creep(member, specimen, modulus), _shrinkage(member, specimen)

    def own(t: ArrayLike) -> Floats:
        return np.maximum(np.atleast_1d(t), start) - cast

    return Material(
        modulus=lambda t: modulus(own(t)),
        creep=lambda t, t0: creep(np.maximum(own(t), own(t0)), own(t0)),
        shrinkage=lambda t: shrinkage(own(t)),
    )


def fitted_creep(member: Member) -> Hyperbola:
    law, key = member.mix.creep, f"{member.key}.creep"
    return fit_hyperbola(law.ages_d, law.values, law.loading_age_d, aci209.CREEP_EXPONENT, key)


def fitted_shrinkage(member: Member) -> Hyperbola:
    """In microstrain."""
    law = member.mix.shrinkage
    return fit_hyperbola(law.ages_d, law.values, member.mix.curing_d, 1, f"{member.key}.shrinkage")


def _modulus(member: Member, specimen: Specimen) -> _Curve:
    law, E = member.mix.modulus, member.concrete.E
    if law is None or law.model == "constant":
        return lambda t: np.full(t.shape, E)
    if law.model == "tests":
        E_MPa, growth = fit_modulus(law.ages_d, law.values, f"{member.key}.modulus")
        return lambda t: E_MPa * KPA_PER_MPA * np.exp(growth * (1 - np.sqrt(28 / t)))
    code = standard(law.model)
    return lambda t: E * code.modulus_growth(specimen, t)


def _creep(
    member: Member, specimen: Specimen, modulus: _Curve
) -> Callable[[Floats, Floats], Floats]:
    law = member.mix.creep
    if law.model == "none":
        return lambda t, t0: 0 * (t - t0)
    if law.model == "ACI 209":
        return lambda t, t0: aci209.creep(specimen, t, t0, law.ultimate)
    if law.model == "tests":
        curve, tested = fitted_creep(member), np.array(law.loading_age_d)
        factor = aci209.loading_age_factor
        return lambda t, t0: curve(t - t0) * factor(specimen, t0) / factor(specimen, tested)
    E = float(modulus(np.array([28.0]))[0])
    if law.model == "rate-of-creep":
        final, half = law.ultimate or 0.0, law.half_time_d or 1.0
        return lambda t, t0: final * (0.5 ** (t0 / half) - 0.5 ** (t / half)) * modulus(t0) / E
    code = standard(law.model)

    def creep(t: Floats, t0: Floats) -> Floats:
        at_loading = modulus(t0)
        return code.creep(specimen, t, t0) * at_loading / code.creep_modulus(at_loading, E)

    return creep


def _shrinkage(member: Member, specimen: Specimen) -> _Curve:
    law = member.mix.shrinkage
    if law.model == "none":
        return np.zeros_like
    if law.model == "tests":
        curve = fitted_shrinkage(member)
        return lambda t: curve(t - specimen.curing) / MICRO
    if ultimate := law.ultimate_microstrain:
        return lambda t: aci209.shrinkage(specimen, t, ultimate / MICRO)
    code = standard(law.model)
    return lambda t: code.shrinkage(specimen, t)

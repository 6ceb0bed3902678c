"""The lever rule and the rigid cross-beam family."""

from collections.abc import Callable

import numpy as np

from ...analytic.girder_effects import equivalent_stiffnesses, section_stiffnesses
from ...analytic.lever_rule import lever_rule
from ...analytic.rigid_cross_beam import rigid_cross_beam, stiffness_offsets, torsion_correction
from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.influence import InfluenceLines
from ...models.stiffness import torsional_stiffnesses
from ...models.text import Text
from ..decks import assumptions as assumes
from ..decks.check import check_deck
from ..experiment import Experiment
from ..method import TEXTBOOK, Assumption, Method


def is_girder_deck(bridge: Bridge) -> bool:
    return bridge.deck is not None and bridge.joints is None


def _is_damaged(bridge: Bridge) -> bool:
    return is_girder_deck(bridge) and (
        bool(bridge.cracks) or any(section.stiffness_factor != 1 for section in bridge.sections)
    )


def _cross_beam_method(
    name: str,
    title: str,
    source: str,
    formula: str,
    assumptions: tuple[Assumption, ...],
    *,
    stiffnesses: Callable[[Bridge], Floats] = equivalent_stiffnesses,
    torsion: bool = True,
    applies: Callable[[Bridge], bool] = is_girder_deck,
) -> Method:
    def inputs(bridge: Bridge) -> tuple[tuple[float, ...], Floats, Floats, float]:
        start, end = bridge.span_around(bridge.report_x)
        GJ = torsional_stiffnesses(bridge) * torsion
        return bridge.require_deck().girder_y, stiffnesses(bridge), GJ, end - start

    def lines(bridge: Bridge) -> InfluenceLines:
        y, EI, GJ, span = inputs(bridge)
        return rigid_cross_beam(y, EI, torsion_correction(y, EI, GJ, span))

    def working(bridge: Bridge) -> list[str]:
        y, EI, GJ, span = inputs(bridge)
        E, G, beta = bridge.concrete.E, bridge.concrete.G, torsion_correction(y, EI, GJ, span)
        a, I = stiffness_offsets(y, EI), EI / E
        turning = I @ a**2
        steps = [
            f"a = {_listed(a, '.3f')} m",
            Text(
                f"I = {_listed(I, '.5g')} m⁴, allowing for any continuity, cracks and factors",
                f"I = {_listed(I, '.5g')} m⁴，已计入连续、开裂及刚度系数",
            ),
            f"ΣI = {I.sum():.5g} m⁴,  Σa²I = {turning:.5g} m⁶",
        ]
        if torsion:
            ratio = f"{G / E:.4g} × {span:g}² × {GJ.sum() / G:.5g} / (12 × {turning:.5g})"
            steps.append(f"β = 1 / (1 + {ratio}) = {beta:.4f}")
        turned = f"{f'{beta:.4f} × ' if torsion else ''}{-a[0]:.3f}² × {I[0]:.5g} / {turning:.5g}"
        ordinate = lines(bridge).ordinates[0, 0]
        return [*steps, f"η(1,1) = {I[0]:.5g} / {I.sum():.5g} + {turned} = {ordinate:.4f}"]

    def experiment(bridge: Bridge) -> Experiment:
        from ..explanations.girder_decks import cross_beam_experiment

        return cross_beam_experiment(bridge, assumptions)

    shared = (
        assumes.STIFF_CROSS_MEMBERS,
        assumes.NARROW_DECK,
        assumes.LOADS_NEAR_MIDSPAN,
        assumes.NO_SKEW,
        assumes.SINGLE_SPAN,
    )
    return Method(
        name=name,
        title=title,
        source=source,
        formula=formula,
        assumptions=shared + assumptions,
        applies=applies,
        check=check_deck,
        lines=lines,
        working=working,
        experiment=experiment,
    )


def _listed(values: Floats, style: str) -> str:
    return ", ".join(format(value, style) for value in np.round(values, 12) + 0.0)


def _lever_working(bridge: Bridge) -> list[str]:
    deck = bridge.require_deck()
    spacing, overhang = deck.spacings[0], deck.overhangs[0]
    return [f"η1(y = 0) = 1 + {overhang:g} / {spacing:g} = {1 + overhang / spacing:.4f}"]


def _lever_experiment(bridge: Bridge) -> Experiment:
    from ..explanations.girder_decks import lever_experiment

    return lever_experiment(bridge)


METHODS = (
    Method(
        name="lever-rule",
        title=Text("Lever rule", "杠杆原理法"),
        source=TEXTBOOK,
        formula="ηi(y) = 1 − |y − yi| / s",
        assumptions=(assumes.NO_LOAD_SHARING,),
        applies=is_girder_deck,
        check=check_deck,
        lines=lambda bridge: lever_rule(bridge.require_deck().girder_y),
        working=_lever_working,
        experiment=_lever_experiment,
    ),
    _cross_beam_method(
        "rigid-cross-beam",
        Text("Rigid cross-beam", "刚性横梁法"),
        Text("Qian and Su, eq. 4 with β = 1", "钱若霖、苏佩，式 (4)，取 β = 1"),
        "ηi(e) = Ii / ΣI + e ai Ii / Σa²I",
        (assumes.NO_GIRDER_TORSION, assumes.EVEN_CRACKING),
        torsion=False,
    ),
    _cross_beam_method(
        "rigid-cross-beam-torsion",
        Text("Rigid cross-beam with torsion", "修正刚性横梁法"),
        Text("Qian and Su, eqs. 4 and 5", "钱若霖、苏佩，式 (4)、(5)"),
        "ηi(e) = Ii / ΣI + β e ai Ii / Σa²I,  β = 1 / (1 + G l² ΣJ / (12 E Σa²I))",
        (assumes.TWIST_FIXED, assumes.EVEN_CRACKING),
    ),
    _cross_beam_method(
        "rigid-cross-beam-cracked",
        Text("Crack-modified rigid cross-beam", "考虑裂缝参数的修正刚性横梁法"),
        Text(
            "Qian and Su, eq. 6, about the reduced centre of stiffness",
            "钱若霖、苏佩，式 (6)，以折减后的刚度中心为原点",
        ),
        "ηi(e) = ξi Ii / ΣξI + β e ai ξi Ii / Σa²ξI",
        (assumes.TWIST_FIXED, assumes.WHOLE_GIRDERS_CRACKED),
        stiffnesses=section_stiffnesses,
        applies=_is_damaged,
    ),
)

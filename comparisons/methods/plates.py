"""Methods that let the cross-members bend: Guyon-Massonnet and rigid-jointed girders."""

import numpy as np

from ...analytic.guyon_massonnet import distribution_coefficients, guyon_massonnet
from ...analytic.rigid_jointed import rigid_jointed
from ...models.bridge import Bridge
from ...models.influence import InfluenceLines
from ...models.loads import LoadCase
from ...models.text import Text
from ..decks import assumptions as assumes
from ..decks.check import check_deck
from ..decks.smeared import smeared_deck
from ..method import Assumption, Method
from .girders import is_girder_deck


def _has_cross_members(bridge: Bridge) -> bool:
    return is_girder_deck(bridge) and smeared_deck(bridge).across > 0


def _plate_lines(bridge: Bridge) -> InfluenceLines:
    deck = smeared_deck(bridge)
    return guyon_massonnet(bridge.require_deck().girder_y, deck.EI, deck.theta, deck.alpha)


def _plate_working(bridge: Bridge) -> list[str]:
    deck, girders = smeared_deck(bridge), bridge.require_deck().girders
    edge, share = 1 / girders - 1, deck.EI[0] / deck.EI.sum()
    K = distribution_coefficients(deck.theta, deck.alpha, edge, edge)[0, 0]
    along, across = f"{deck.along:.5g}", f"{deck.across:.5g}"
    return [
        f"Dx = {along} kN·m,  Dy = {across} kN·m,  G (jx + jy) = {deck.twisting:.5g} kN·m",
        f"θ = {deck.half_width:.3f} / {deck.span:g} × ({along} / {across})^¼ = {deck.theta:.4f}",
        f"α = {deck.twisting:.5g} / (2 √({along} × {across})) = {deck.alpha:.4f}",
        f"η(1,1) = {K:.4f} × {share:.4f} = {K * share:.4f}",
    ]


def _jointed_lines(bridge: Bridge) -> InfluenceLines:
    deck = smeared_deck(bridge)
    return rigid_jointed(bridge.require_deck().girder_y, deck.EI, deck.GJ, deck.across, deck.span)


def _jointed_working(bridge: Bridge) -> list[str]:
    deck = smeared_deck(bridge)
    EI, GJ, b, span = deck.EI.mean(), deck.GJ.mean(), deck.spacing, deck.span
    passed_on = 1 - _jointed_lines(bridge).ordinates[0, 0]
    gamma = f"{deck.gamma:.4g}" if GJ else "∞"
    return [
        f"γ = π² × {EI:.5g} × {b:.4g}² / (4 × {GJ:.5g} × {span:g}²) = {gamma}",
        f"β = π⁴ × {EI:.5g} × {b / 2:.4g}³ / (3 × {deck.across:.5g} × {span:g}⁴) "
        f"= {deck.flange_beta:.4g}",
        f"η(1,1) = 1 − g1 = 1 − {passed_on:.4f} = {1 - passed_on:.4f}",
    ]


def _girders_alike(bridge: Bridge, case: LoadCase | None) -> bool:
    deck = smeared_deck(bridge)
    spread = deck.EI, deck.GJ, np.array(bridge.require_deck().spacings)
    return all(np.ptp(values) <= 0.05 * values.max() for values in spread)


def _acts_as_a_plate(bridge: Bridge, case: LoadCase | None) -> bool:
    shares = _plate_lines(bridge).at(bridge.require_deck().girder_y)
    return bool(np.abs(shares.sum(axis=0) - 1).max() <= 0.05)


def _cross_members_spread(bridge: Bridge, case: LoadCase | None) -> bool:
    start, end = bridge.span_around(bridge.report_x)
    return sum(start < beam.x_m < end for beam in bridge.diaphragms) not in (1, 2)


ALIKE_GIRDERS = Assumption(
    Text("the girders and their spacings are alike within 5%", "各主梁刚度及间距相差不超过 5%"),
    _girders_alike,
)
_SHARED = (
    Assumption(
        Text(
            "the cross-members are spread along the span (no inner diaphragm, or three or more)",
            "横向联系沿跨径均匀分布（无中横隔梁，或不少于三道）",
        ),
        _cross_members_spread,
    ),
    assumes.LOADS_NEAR_MIDSPAN,
    assumes.NO_SKEW,
    assumes.SINGLE_SPAN,
    assumes.TWIST_FIXED,
    assumes.EVEN_CRACKING,
)

METHODS = (
    Method(
        name="guyon-massonnet",
        title=Text("Guyon-Massonnet", "比拟正交异性板法（G-M 法）"),
        source=Text(
            "Guyon (1946) and Massonnet (1950), as in Liu and Wang; solved exactly for α",
            "Guyon (1946)、Massonnet (1950)，见刘龄嘉、王晓明《桥梁工程》；按实际 α 精确求解",
        ),
        formula="ηi(e) = K(yi, e; θ, α) Ii / ΣI,  θ = (b/l) (Dx/Dy)^¼,  "
        "α = G (jx + jy) / (2 √(Dx Dy))",
        assumptions=(
            Assumption(
                Text("the deck has at least five girders", "主梁不少于五片"),
                lambda bridge, case: bridge.require_deck().girders >= 5,
            ),
            ALIKE_GIRDERS,
            Assumption(
                Text(
                    "a load spreads over several girders (its shares add up to 1 within 5%)",
                    "荷载由多片主梁共同承担（分配比例之和为 1，误差 5% 以内）",
                ),
                _acts_as_a_plate,
            ),
            *_SHARED,
        ),
        applies=_has_cross_members,
        check=check_deck,
        lines=_plate_lines,
        working=_plate_working,
    ),
    Method(
        name="rigid-jointed-girder",
        title=Text("Rigid-jointed girders", "刚接梁法"),
        source=Text(
            "The force method of the Chinese textbooks, derived afresh",
            "《桥梁工程》教材中的刚接梁法，按力法重新推导",
        ),
        formula="[δ]{g, m} + {δp} = 0,  δgg = 2 (1 + γ + β),  δmm = 2 (γ + 3β),  "
        "ηi = pi + g(i−1) − gi",
        assumptions=_SHARED,
        applies=_has_cross_members,
        check=check_deck,
        lines=_jointed_lines,
        working=_jointed_working,
    ),
)

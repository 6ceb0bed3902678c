"""Whether the planned load would crack the beam."""

from ...analytic.strain_equivalence import moment_at_stress, uniform_moment
from ...fem.single_beam import BeamResponse
from ...models.bridge import Bridge
from ...models.text import Text, chinese
from ...models.units import KPA_PER_MPA
from ..result import Result
from ..tables import Column, Table
from .plan import Plan

_COLUMNS = (
    Column("self_weight_moment_kNm", Text("Self-weight, kN·m", "自重弯矩，kN·m"), 1),
    Column("decompression_load_kN", Text("Decompresses at, kN", "消压荷载，kN"), 1),
    Column("cracking_load_kN", Text("Cracks at, kN", "开裂荷载，kN"), 1),
    Column("soffit_stress_MPa", Text("Stress, MPa", "梁底应力，MPa"), 2),
    Column("tensile_strength_MPa", Text("Strength, MPa", "抗拉强度，MPa"), 2),
)
_NOT_CHECKED = Text(
    "Cracking under the test load is not checked; give bare_beam_test.prestress to check it.",
    "未验算试验荷载下是否开裂；给出 bare_beam_test.prestress 后可验算。",
)


def check_cracking(bridge: Bridge, plan: Plan, tested: BeamResponse) -> Result:
    """The soffit at midspan, under prestress, the beam's own weight and the test load."""
    prestress, bare, concrete = plan.test.prestress, plan.bare, bridge.concrete
    if prestress is None or bare.area is None:
        return Result(bridge=bridge, notes=(_NOT_CHECKED,))
    given = plan.test.tensile_strength_MPa
    strength = (concrete.tensile_strength or 0.0) if given is None else given * KPA_PER_MPA
    weighed = bare.geometry.girder_area if bare.geometry else bare.area
    own = uniform_moment(weighed * concrete.unit_weight_kN_per_m3, plan.rig.span)
    per_moment = _worst_stress_per_moment(plan, tested)
    tendon = prestress.force_kN, bare.centroid - prestress.z_m, bare.area, per_moment
    opening, cracking = (
        (moment_at_stress(stress, *tendon) - own) / plan.lever for stress in (0.0, strength)
    )
    stress = (plan.load - opening) * plan.lever * per_moment
    table = Table(
        "cracking",
        Text("Soffit under the whole test load", "满载时的梁底抗裂验算"),
        _COLUMNS,
        ((own, opening, cracking, stress / KPA_PER_MPA, strength / KPA_PER_MPA),),
        Text(
            "Tension is positive. No plastic reserve is counted.",
            "拉应力为正；未计受拉区塑性影响。",
        ),
    )
    verdict = (_verdict(plan, cracking),)
    cracks = plan.load > cracking
    return Result(
        bridge=bridge,
        failures=verdict if cracks else (),
        findings=() if cracks else verdict,
        notes=() if given is not None else (_strength_note(strength / KPA_PER_MPA),),
        tables=(table,),
    )


def _worst_stress_per_moment(plan: Plan, tested: BeamResponse) -> float:
    """y/I; for a shape, at the corner that sideways bending stretches most."""
    if plan.bare.geometry is None:
        return plan.bare.centroid / plan.bare.inertia
    strain = max(tested.strain(tested.middle, z, y) for y, z in plan.bare.geometry.outline.points)
    return plan.bare.E * strain / tested.midspan_moment


def _verdict(plan: Plan, cracking: float) -> Text:
    if plan.load <= cracking:
        return Text(
            f"The test load is {plan.load / cracking:.0%} of the {cracking:.1f} kN that would "
            "crack the soffit.",
            f"试验荷载为梁底开裂荷载 {cracking:.1f} kN 的 {plan.load / cracking:.0%}。",
        )
    if cracking <= 0:
        return Text(
            "The beam would crack under its own weight, before the test; the expected readings "
            "are those of an uncracked beam.",
            "试验前梁体在自重作用下即会开裂；预期读数按未开裂截面计算。",
        )
    stage = next(name for name, load in plan.stage_loads.items() if load > cracking)
    return Text(
        f"The test would crack the beam at {cracking:.1f} kN, during {stage}; the expected "
        "readings do not hold past that load.",
        f"加载至 {cracking:.1f} kN（{chinese(stage)}）时梁体将开裂；此后的预期读数不再适用。",
    )


def _strength_note(strength: float) -> Text:
    return Text(
        f"The grade's tensile strength of {strength:g} MPa (JTG 3362-2018) is unconfirmed; "
        "bare_beam_test.tensile_strength_MPa overrides it.",
        f"按强度等级取抗拉强度标准值 {strength:g} MPa（JTG 3362-2018），未经原文核实；"
        "可用 bare_beam_test.tensile_strength_MPa 另行指定。",
    )

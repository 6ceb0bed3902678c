"""The force methods for slabs and T-girders that are joined along their edges."""

from collections.abc import Callable
from functools import partial

import numpy as np

from ...models.bridge import Bridge
from ...models.jointing import jointing
from ...models.loads import LoadCase
from ...models.text import Text
from ..decks import assumptions as assumes
from ..experiment import Experiment
from ..method import TEXTBOOK, Assumption, Method
from ..slabs.check import check_slabs
from ..slabs.forms import FORMS, Form, is_sine


def _experiment(form: Form, bridge: Bridge) -> Experiment:
    from ..slabs.experiment import slab_experiment

    return slab_experiment(form, bridge)


def _is_sine_loaded(bridge: Bridge, case: LoadCase | None) -> bool:
    """Without a case it is the traffic that is in question, and wheels are no sine waves."""
    return is_sine(case) if case else bridge.traffic is None


_SINE_LOAD = Assumption(
    Text("the load is a half sine wave along the span", "荷载沿跨径按半波正弦分布"), _is_sine_loaded
)
_HINGES = Assumption(
    Text("the joints pass no moment and do not slip", "铰缝不传递弯矩且不发生错动"),
    lambda bridge, case: bridge.joints is not None and bridge.joints.kind == "hinge",
)
_NO_FLANGES = Assumption(
    Text("each slab is rigid across its width", "板在横向为刚性"),
    lambda bridge, case: not jointing(bridge).flange_length.any(),
)
_SIMPLE_DECK = (
    assumes.NO_SKEW,
    assumes.SINGLE_SPAN,
    assumes.TWIST_FIXED,
    assumes.WHOLE_GIRDERS_CRACKED,
)


def _working(form: Form, bridge: Bridge) -> list[str]:
    """The first slab and the first joint, with the numbers put in."""
    slabs, joints = form.slabs(bridge), form.slabs(bridge).joints
    span, EI, GJ, arm = slabs.span, slabs.EI[0], slabs.GJ[0], joints.arms[0, 0]
    w, twist = slabs.slab_flexibility([1])[0, [0, len(slabs.EI)]]
    gamma = twist * arm**2 / w
    steps = [
        f"G1: w = {span:g}⁴ / (π⁴ × {EI:.5g}) = {w:.4g} m²/kN",
        f"G1: γ = π² × {EI:.5g} × {2 * arm:.4g}² / (4 × {GJ:.5g} × {span:g}²) = {gamma:.4f}",
    ]
    if joints.flange_length.any():
        flange = f"{joints.flange_length[0]:g}³ / (3 × {joints.flange_EI[0]:.5g} × {w:.4g})"
        steps.append(f"J1: β = {flange} = {slabs.flange_flexibility[0] / 2 / w:.4f}")
    if joints.spring_stiffness.any():
        turning = joints.spring_stiffness[0] * joints.depth[0] ** 2 / 8
        steps.append(f"J1: ks = {joints.shear_stiffness[0]:.4g} kN/m²,  kθ = {turning:.4g} kN·m/m")
    ordinates = np.round(form.lines(bridge).at(joints.axes)[0], 9) + 0.0
    return [*steps, f"η1 = {', '.join(f'{each:.3f}' for each in ordinates)}"]


def _method(
    name: str,
    title: str,
    source: str,
    formula: str,
    assumptions: tuple[Assumption, ...],
    applies: Callable[[Bridge], bool],
) -> Method:
    return Method(
        name=name,
        title=title,
        source=source,
        formula=formula,
        assumptions=assumptions + _SIMPLE_DECK,
        applies=applies,
        check=check_slabs,
        lines=FORMS[name].lines,
        working=partial(_working, FORMS[name]),
        experiment=partial(_experiment, FORMS[name]),
    )


METHODS = (
    _method(
        "hinged-slab",
        Text("Hinged slabs", "铰接板法"),
        TEXTBOOK,
        "2(1 + γ) gj − (1 − γ)(gj−1 + gj+1) = pj − pj+1,  γ = π² EI b² / (4 GJ l²)",
        (_SINE_LOAD, _HINGES, _NO_FLANGES),
        lambda bridge: bridge.joints is not None,
    ),
    _method(
        "hinged-t-girder",
        Text("Hinged T-girders", "铰接梁法"),
        TEXTBOOK,
        "2(1 + γ + β) gj − (1 − γ)(gj−1 + gj+1) = pj − pj+1,  β = d³ / (3 E I1 w)",
        (_SINE_LOAD,),
        lambda bridge: bridge.joints is not None and bridge.joints.flange_length_m is not None,
    ),
    _method(
        "spring-hinge",
        Text("Spring hinges", "弹簧铰力法"),
        Text("Xiang et al. (2022), eqs. 6, 8 and 30", "项长生等（2022），式 (6)、(8)、(30)"),
        "Σ δ X + δp = −g / ks,  Σ θ X + θp = −m / kθ,  ks = (1 − D) G h / (1.5 c),  "
        "kθ = E h³ / (32 c)",
        (_SINE_LOAD,),
        lambda bridge: bridge.joints is not None and bridge.joints.kind == "spring",
    ),
    _method(
        "slab-series",
        Text("Force method, summed series", "级数求和力法"),
        Text(
            "Xiang et al. (2022), eqs. 6 and 8, solved for each of 200 waves",
            "项长生等（2022），式 (6)、(8)，对 200 项级数逐项求解",
        ),
        "pn = (2P / l) sin(nπ xP / l),  Mi = Σ Qin (l / nπ)² sin(nπ x / l)",
        (),
        lambda bridge: bridge.joints is not None and len(bridge.spans_m) == 1,
    ),
)

"""A slab deck's joints from a load test: the paper's steps, and a fit that knows about noise."""

import numpy as np

from ...models import limits
from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.errors import InputError
from ...models.readings import Readings
from ...models.text import Text
from ..decks.check import model_record
from ..result import Result
from .acceptance import judge_deck
from .consequences import describe_consequences
from .estimates import describe_joints, joint_estimates
from .fit import Fit, fitter_of
from .gauges import gauge_notes, observations
from .judgement import Judgement, judge
from .paper_steps import describe_paper, mean_degrees, paper_degrees
from .prediction import Prediction
from .records import fit_record, paper_record
from .residuals import describe_fit
from .sentences import damage_sentences, doubt_sentences, fit_sentences, unsettled_sentences

# OpenSees and the fitted model agree when no reading differs by this share of its noise.
_AGREEMENT = 0.5
_MOST_CORRECTIONS = 3
_WRONG_UNIT = 20

_GIVEN_DAMAGE = Text(
    "The diagnosis starts from intact joints, so joints.damage is not used.",
    "诊断从完好铰缝出发并自行识别损伤，未采用 joints.damage。",
)


def diagnose_joints(bridge: Bridge, readings: Readings) -> Result:
    """Each joint's verdict, slip and lost load transfer, and what they mean for the slabs."""
    if (slabs := bridge.require_deck().girders) > limits.DIAGNOSED_SLABS:
        raise InputError(
            f"deck.girders: diagnose takes up to {limits.DIAGNOSED_SLABS} slabs, not {slabs}"
        )
    observed = observations(bridge, readings)
    prediction = Prediction(bridge, observed)
    result = Result(bridge=bridge, notes=tuple(gauge_notes(bridge, readings, observed)))
    if bridge.joints and any(bridge.joints.values("damage", bridge.require_deck())):
        result += Result(bridge=bridge, notes=(_GIVEN_DAMAGE,))
    judgement, intact, checked = _judged_with_opensees(prediction)
    estimates, paper = joint_estimates(judgement), paper_degrees(prediction)

    failures = *damage_sentences(judgement, estimates), *unsettled_sentences(judgement)
    findings = *fit_sentences(judgement, intact), *doubt_sentences(judgement, estimates)
    methods = fit_record(judgement), *([paper_record(prediction, paper)] if paper else [])
    result += Result(bridge=bridge, failures=failures, findings=findings, methods=methods)
    result += judge_deck(bridge, observed, judgement.best.scale)
    result += describe_joints(judgement, estimates, mean_degrees(paper, prediction.joints))
    result += describe_paper(prediction, paper)
    result += describe_consequences(bridge, judgement)
    return result + describe_fit(judgement, intact) + checked


def _judged_with_opensees(prediction: Prediction) -> tuple[Judgement, Fit, Result]:
    """The judgement, the intact deck's fit, and the record of how OpenSees bears them out.

    Where the force method does not describe the deck, OpenSees corrects it: at first as if intact,
    then with the damage that was found, until the two agree.
    """
    bridge, fitter = prediction.bridge, fitter_of(prediction)
    corrected = bool(bridge.skew_deg or bridge.cracks or bridge.spans_m[1:])
    corrected |= bridge.require_deck().bearings == "twist-free"
    if corrected:
        lost = np.zeros(2 * prediction.joints)
        prediction.offset = prediction.by_opensees(lost)[0] - prediction(lost)[0]
    intact = fitter.only([])
    if not intact.scale > 0:
        raise InputError(
            "readings: the slabs move against the loads, or the loads miss the span; downward "
            "loads and deflections are positive"
        )
    if not 1 / _WRONG_UNIT < intact.scale < _WRONG_UNIT:
        raise InputError(
            f"readings: they are {intact.scale:.3g} times what the bridge file gives; check that "
            "they are in mm, and the units of the loads and the section"
        )
    corrections_left = _MOST_CORRECTIONS if corrected else 0
    while True:
        judgement = judge(fitter)
        values, fem = prediction.by_opensees(judgement.settled.lost)
        gaps: Floats = values - prediction(judgement.settled.lost)[0]
        agrees = np.abs(gaps * judgement.best.scale * fitter.weights).max() <= _AGREEMENT
        if agrees or not corrections_left:
            break
        prediction.offset = prediction.offset + gaps
        corrections_left -= 1

    gap = np.ceil(np.abs(gaps).max() * 1e4) / 1e4
    notes = [
        Text(
            f"With the joints as judged, OpenSees is within {gap:.4f} mm of the fitted model at "
            f"every gauge{'' if agrees else ', which is not small beside the noise'}.",
            f"按评定的铰缝状态，有限元与拟合模型在各测点相差不超过 {gap:.4f} mm"
            f"{'' if agrees else '，与测量误差相比不可忽略'}。",
        )
    ]
    if corrected:
        notes.append(
            Text(
                "The fit is corrected by OpenSees for skew, continuity, cracks and bearings; the "
                "slips, lost shares and factors are those of the like right, simple deck.",
                "拟合已按有限元结果修正斜交、连续、开裂和支座的影响；"
                "错动、传力损失和横向分布系数按相应的正交简支桥给出。",
            )
        )
    solved = [fine for fine, _ in fem.solve(prediction.cases)]
    record = model_record(solved[0].model, solved)
    return judgement, intact, Result(bridge=bridge, models=(record,), notes=tuple(notes))

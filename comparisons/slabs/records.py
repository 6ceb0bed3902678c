"""The two methods of a joint diagnosis, as a signed report states them."""

import numpy as np

from ...analytic.damage_degree import DamageDegrees
from ...models.text import Text
from ...models.units import MM_PER_M
from ..result import MethodRecord
from .fit import fits
from .judgement import Judgement
from .prediction import Prediction


def fit_record(judgement: Judgement) -> MethodRecord:
    best, working = judgement.best, []
    for joint in judgement.damaged or [
        int(best.lost[: judgement.fitter.prediction.joints].argmax())
    ]:
        held = judgement.fitter.holding(joint, 0.0, best).chi_squared
        rise = held - best.chi_squared
        working.append(
            f"J{joint + 1}: Δχ² = {held:.1f} − {best.chi_squared:.1f} = {rise:.1f} "
            f"{'>' if rise > judgement.threshold else '≤'} {judgement.threshold:.1f}"
        )
    return MethodRecord(
        name="joint-fit",
        title=Text("Bounded fit of the joints", "铰缝的有界拟合"),
        source=Text(
            "Weighted least squares on the force method of Xiang et al. (2022), eqs. 6 and 8",
            "基于项长生等（2022）力法式 (6)、(8) 的加权最小二乘",
        ),
        formula="χ² = min Σ ((f − s f(u, v)) / σ)²,  0 ≤ u, v ≤ 1,  Δχ² = χ²(uⱼ = 0) − χ²",
        assumptions=(
            (
                Text(
                    "the model fits the readings within their noise", "模型与读数在测量误差内吻合"
                ),
                judgement.whole.freedom > 0 and fits(judgement.whole),
            ),
            (
                Text("the readings leave one explanation standing", "读数仅支持一种解释"),
                not (judgement.rivals or judgement.unplaced),
            ),
        ),
        working=tuple(working),
    )


def paper_record(prediction: Prediction, cases: dict[str, DamageDegrees]) -> MethodRecord:
    """The working is for the joint that slips most in each case, where it has a D."""
    bridge, working = prediction.bridge, []
    shears = np.array([case.shear for case in cases.values()])
    intact_slip = MM_PER_M * np.abs(shears / prediction.intact.joints.shear_stiffness).max()
    for name, case in cases.items():
        joint = int(np.abs(case.slip).argmax())
        if np.isfinite(degree := case.unclipped[joint]):
            slip = MM_PER_M * case.slip[joint]
            working.append(
                f"{name}, J{joint + 1}: D = 1 − ({(1 - degree) * slip:.3g} mm) / ({slip:.3g} mm) "
                f"= {degree:.4f}"
            )
    return MethodRecord(
        name="damage-degree",
        title=Text("Damage degree by six steps", "六步法损伤度"),
        source=Text("Xiang et al. (2022), section 3", "项长生等（2022），第 3 节"),
        formula="D = 1 − (g / k) / Δ",
        assumptions=(
            (
                Text("the span is right and simply supported", "正交简支"),
                not (bridge.skew_deg or bridge.spans_m[1:]),
            ),
            (
                Text("the gauges resolve an intact joint's slip", "测点精度足以分辨完好铰缝的错动"),
                bool(max(each.noise for each in prediction.observed) < intact_slip),
            ),
        ),
        working=tuple(working),
    )

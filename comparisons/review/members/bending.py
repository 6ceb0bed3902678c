"""Flexure at the ultimate limit state."""

from collections.abc import Iterator

import numpy as np

from ....codes.bs5400.combinations import Combination
from ....codes.bs5400.concrete.shear import Values
from ....models.text import Text
from ....models.units import NMM_PER_KNM
from ..actions import Actions, worst_force
from .section import PrestressedSection
from .trial import Check, Trial

SAGGING = Check(Text("flexure, sagging", "正弯矩抗弯"), "6.3.3.1", "kN·m")
HOGGING = Check(Text("flexure, hogging", "负弯矩抗弯"), "6.3.3.1", "kN·m")


def flexure_trials(
    section: PrestressedSection, actions: Actions, combination: Combination
) -> Iterator[Trial]:
    for check, sign in ((SAGGING, 1), (HOGGING, -1)):
        design = worst_force(actions, combination, "moment", sign)
        face = section.face(sagging=sign > 0)
        found = section.flexure(design.forces.tension, sagging=sign > 0)
        inputs: dict[str, Values] = {
            "fcu MPa": section.fcu,
            "Aps mm²": sum(tendon.area for tendon in face.tendons),
            "fpe MPa": section.prestress.effective_stress_MPa * section.developed,
            "N kN": design.forces.tension,
            "x mm": found.neutral_axis,
            "εp/εpy": found.yielding,
            "Mu kN·m": found.moment / NMM_PER_KNM,
        }
        if section.prestress.pretensioned:
            inputs["fp(bond) MPa"] = np.minimum(section.anchored, section.prestress.fpu_MPa)
        yield Trial(
            check, design, np.maximum(design.value, 0), found.capacity / NMM_PER_KNM, inputs
        )

"""Stresses in service and at transfer, in MPa. Tension is positive."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ....codes.bs5400.combinations import Combination
from ....codes.bs5400.concrete import service, tendons
from ....models.arrays import Floats
from ....models.forces import Forces
from ....models.text import Text
from ....models.units import KPA_PER_MPA, MM_PER_M
from ..actions import Action, Actions, worst
from ..girders import Girders
from .section import PrestressedSection
from .trial import Check, Stage, Trial

COMPRESSION = Check(Text("service compression", "使用阶段压应力"), "6.3.2.2", "MPa")
CLASS_1 = Check(Text("service tension, class 1", "使用阶段拉应力（1 级）"), "6.3.2.4", "MPa")
CLASS_2 = Check(Text("service tension, class 2", "使用阶段拉应力（2 级）"), "6.3.2.4", "MPa")
TRANSFER_COMPRESSION = Check(Text("transfer compression", "传力阶段压应力"), "6.3.2.2", "MPa")
TRANSFER_TENSION = Check(Text("transfer tension", "传力阶段拉应力"), "6.3.2.4", "MPa")
JACKING = Check(Text("tendon at the jack", "张拉控制应力"), "6.7.1", "MPa")
ANCHORING = Check(Text("tendon after anchoring", "锚固后预应力筋应力"), "6.7.1", "MPa")

_TRANSFER = Stage(Text("transfer", "传力锚固阶段"), Text("1 dead", "1 结构自重"))
_STRESSING = Stage(Text("stressing", "张拉阶段"), Text("1 prestress", "1 预应力"))


def service_trials(
    section: PrestressedSection, actions: Actions, combination: Combination
) -> Iterator[Trial]:
    """Class 1 allows no tension, so its demand is what pulls and its capacity what presses."""
    girders, given, fcu = section.girders, section.prestress, section.fcu
    service_class = given.service_classes[combination.number - 1]
    limit = service.tension_limit(service_class, fcu, pretensioned=given.pretensioned)
    for level, depth in enumerate(girders.levels.tolist()):
        prestress = _prestress(girders, depth)
        for sign in (-1, 1):
            design = worst(actions, combination, partial(_stress, girders, level, sign))
            loads = sign * design.value / KPA_PER_MPA
            inputs = {
                "z mm": depth * MM_PER_M,
                "M kN·m": design.forces.moment,
                "N kN": design.forces.tension,
                "σq MPa": loads,
                "σp MPa": prestress,
                "fcu MPa": fcu,
            }
            net = loads + prestress
            if sign < 0:
                check, demand, capacity = COMPRESSION, -net, service.compression_limit(fcu)
            elif service_class == 2:
                check, demand, capacity = CLASS_2, net, limit
            else:
                pulling = np.maximum(loads, 0) + np.maximum(prestress, 0)
                check, demand, capacity = CLASS_1, pulling, pulling - net
            yield Trial(check, design, demand, capacity, inputs)


def transfer_trials(section: PrestressedSection, actions: Actions) -> Iterator[Trial]:
    """The prestress before its long-term losses, with the dead load alone."""
    girders, given = section.girders, section.prestress
    if given.transfer is None:
        return
    fci, gain = given.transfer.fci_MPa, (1 - given.transfer.loss) / (1 - given.loss)
    compression = service.transfer_compression_limit(fci, section.fcu)
    moment = Forces(*actions["dead"].forces[0] + gain * actions["prestress"].forces[0]).moment
    for depth in (0.0, girders.review.depth):
        loads = girders.stack.stress(depth, 0.0, moment) / KPA_PER_MPA
        prestress = gain * _prestress(girders, depth)
        inputs = {
            "z mm": depth * MM_PER_M,
            "M kN·m": moment,
            "σq MPa": loads,
            "σp MPa": prestress,
            "fci MPa": fci,
        }
        yield Trial(TRANSFER_COMPRESSION, _TRANSFER, -loads - prestress, compression, inputs)
        yield Trial(
            TRANSFER_TENSION, _TRANSFER, loads + prestress, service.TRANSFER_TENSION_LIMIT, inputs
        )


def tendon_trials(section: PrestressedSection) -> Iterator[Trial]:
    given, everywhere = section.prestress, np.ones_like(section.force)
    stress, fpu = given.stress_MPa * everywhere, given.fpu_MPa
    inputs = {"fpu MPa": fpu}
    yield Trial(JACKING, _STRESSING, stress, tendons.jacking_limit(fpu), inputs)
    if given.transfer:
        limit = tendons.anchoring_limit(fpu, pretensioned=given.pretensioned)
        yield Trial(ANCHORING, _STRESSING, stress * (1 - given.transfer.loss), limit, inputs)


def _prestress(girders: Girders, depth: float) -> Floats:
    """In full even at a girder's end, which so stands for all its transmission length."""
    moment = girders.primary_moment(girders.x, girders.stack.centroid)
    force = girders.tendon_forces.sum(axis=0)[:, None]
    return girders.stack.stress(depth, -force, moment) / KPA_PER_MPA


def _stress(girders: Girders, level: int, sign: int, action: Action) -> Floats:
    forces = Forces(*action.forces.swapaxes(0, 1))
    stress = girders.stack.stress(girders.levels[level], forces.tension, forces.moment)
    return sign * (stress if action.locked is None else stress + action.locked[:, level])

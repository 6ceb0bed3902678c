"""The joints over the piers: their stresses, and the springs that stand for them."""

from typing import Any

import numpy as np

from ...models.arrays import Floats
from ...models.continuity.staging import BAR_MODULUS, Part, Reinforcement, Staging
from ..solver import analyze

# A closed joint is this many times as stiff as a span.
_RIGID = 1e7
_LAYERS = 200
# Which side of a joint, top or bottom, each of `Staging.face_heights` is on.
_SIDES = np.array([[True, False], [False, True], [True, False]])


def _elastic(staging: Staging, parts: list[Part], heights: Floats) -> Floats:
    """Tension in kPa at those heights: per unit of moment, and under the tendons over the pier."""
    area, inertia, height = np.transpose(
        [(p.outline.area, p.outline.inertia, p.outline.centroid) for p in parts]
    )
    centroid = area @ height / area.sum()
    per_moment = (centroid - heights) / (inertia + area * (height - centroid) ** 2).sum()
    force, level = (staging.tendons.force, staging.tendons.height) if staging.tendons else (0, 0)
    return np.array([per_moment, force * ((level - centroid) * per_moment - 1 / area.sum())])


def cracked_stiffness(ops: Any, steel: Reinforcement, depth: float, E: float, sign: int) -> float:
    """EI of a fibre section whose concrete takes no tension, in hogging (−1) or sagging (1)."""
    width = (steel.top if sign > 0 else steel.bottom).width
    inset = steel.bottom.steel_height
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.uniaxialMaterial("Elastic", 1, 1e-9 * E, 0.0, E)
    ops.uniaxialMaterial("Elastic", 2, BAR_MODULUS)
    ops.section("Fiber", 1)
    ops.patch("rect", 1, _LAYERS, 1, 0.0, 0.0, depth, width)
    ops.fiber(inset, 0.0, steel.bottom.steel, 2)
    ops.fiber(depth - inset, 0.0, steel.top.steel, 2)
    for node in (1, 2):
        ops.node(node, 0.0, 0.0)
        ops.fix(node, int(node == 1), 1, int(node == 1))
    ops.element("zeroLengthSection", 1, 1, 2, 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, 0.0, 0.0, float(sign))
    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system("BandGeneral")
    ops.test("NormUnbalance", 1e-7, 100)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    analyze(ops)
    return sign / ops.nodeDisp(2, 3)


class Joints:
    """Springs that are rigid until a face reaches the tensile strength.

    A joint is one concrete, with none of the spans' own prestress. Its `stresses`, `[pier, face]`,
    add up step by step, each on the outline that has cured by then.

    A side that has cracked opens whenever the section as a whole is in tension there, since cracks
    free the stresses that the stages locked in. The spring then gives the rotation that the cracked
    length adds to the uncracked beam's. The concrete between the cracks carries nothing and the
    compression zone does not creep.

    A slab that cures on a cracked joint changes neither its moment nor its kink: see `_harden`.
    `reached` is the greatest stress over strength `[pier, face]` met before that side cracked.
    """

    def __init__(self, staging: Staging, may_crack: bool) -> None:
        self.staging = staging
        self.steel = staging.reinforcement if may_crack else None
        self.moments, self.kinks = np.zeros((2, staging.piers))
        self._cracked, self.gaping = np.zeros((2, staging.piers, 2), dtype=bool)
        girder = staging.girder
        stiffness = girder.material.modulus(girder.start)[0] * girder.outline.inertia
        self.rigid = _RIGID * stiffness / staging.spans.min()
        self.stresses = np.zeros((staging.piers, len(staging.face_heights)))
        self.reached = np.zeros_like(self.stresses)
        # What a late slab leaves: the kink of the closed joint, and a shift of `_opening`.
        self._locked, self._shift = np.zeros(staging.piers), np.zeros((staging.piers, 2))
        self._parts: list[Part] = []
        self._squeezed = False
        self._stiffnesses: dict[int, Floats] = {}

    def begin_step(self, ops: Any, age: float, tendons_arrive: bool) -> None:
        staging, self._age = self.staging, age
        parts = [part for part in staging.parts if part.start <= age]
        if len(parts) != len(self._parts):
            bare = self._opening() if self._cracked.any() else None
            self._parts, top = parts, max(part.outline.top for part in parts)
            self._whole = _elastic(staging, parts, np.array([top, 0.0]))
            self._faces = _elastic(staging, parts, staging.face_heights)
            if len(parts) < len(staging.parts):
                self._faces[:, 0] = 0
            if self.steel and bare is not None:
                self._harden(bare, self._open(ops, self.steel)[1])
        if tendons_arrive:
            self.stresses, self._squeezed = self.stresses + self._faces[1], True

    def end_step(self, moments: Floats, kinks: Floats) -> None:
        self.moments, self.kinks = self.moments + moments, self.kinks + kinks
        self.stresses = self._stresses_after(moments)

    def springs(self, ops: Any, imposed: Floats | float) -> Floats:
        """Each spring's stiffness and unbalanced moment. A closed one has the kink `imposed`."""
        stiffness = np.full(self.staging.piers, self.rigid)
        unbalanced = stiffness * (self.kinks - self._locked - imposed)
        if self.steel and self.gaping.any():
            opened = self.gaping.any(axis=1)
            stiffness[opened] = (self.gaping @ self._open(ops, self.steel))[opened]
            carried = (self.gaping * self._opening()).sum(axis=1)
            carried += stiffness * (self.kinks - self._locked)
            unbalanced[opened] = (carried - self.moments)[opened]
        return np.column_stack([stiffness, unbalanced])

    def settled(self, added: Floats) -> bool:
        """Crack, open or close sides for the moments `added`; whether none had to change."""
        if self.steel is None:
            return True
        sides = _SIDES[: self.stresses.shape[1]]
        whole = (self.reached <= 1) & ~(self._cracked @ sides.T)
        ratios = whole * self._stresses_after(added) / self.staging.face_strengths(self._age)
        self.reached = np.maximum(self.reached, ratios)
        self._cracked |= (ratios > 1) @ sides
        pull = ((self.moments + added)[:, None] - self._opening()) * self._whole[0]
        gaping, self.gaping = self.gaping, self._cracked & (pull > 1e-3)
        # A joint closes before it opens at the other face.
        self.gaping[(gaping & ~self.gaping).any(axis=1)] = False
        return bool((gaping == self.gaping).all())

    def _opening(self) -> Floats:
        """The restraint moment `[pier, side]` beyond which a cracked side gapes."""
        return self._shift - self._whole[1] * self._squeezed / self._whole[0]

    def _harden(self, bare: Floats, sagging_stiffness: float) -> None:
        """A slab cures, free of stress, on joints that opened beyond the moments `bare`.

        It bridges a crack at the top, and holds that kink. The top opens again only once the slab
        itself has cracked, and then under the moment added since. A crack at the bottom stays
        open, and takes further moment with the stiffness of the deeper section.
        """
        opening = np.column_stack([np.minimum(bare[:, 0], self.moments), bare[:, 1]])
        self._shift = (opening - self._opening()) * self._cracked.any(axis=1, keepdims=True)
        elastic = self.gaping[:, 1] * (self.moments - bare[:, 1]) / sagging_stiffness
        self._locked = self.gaping.any(axis=1) * self.kinks - elastic
        self._cracked[:, 0] = self.gaping[:, 0] = False

    def _stresses_after(self, added: Floats) -> Floats:
        return self.stresses + added[:, None] * self._faces[0]

    def _open(self, ops: Any, steel: Reinforcement) -> Floats:
        """Spring stiffness with the top open and with the bottom open, for mature concrete."""
        parts = self._parts
        if len(parts) not in self._stiffnesses:
            mature = self.staging.events[-1] + 28
            E = np.array([part.material.modulus(mature)[0] for part in parts])
            area, inertia, height, top = np.transpose(
                [
                    (p.outline.area, p.outline.inertia, p.outline.centroid, p.outline.top)
                    for p in parts
                ]
            )
            whole = E @ (inertia + area * (height - np.average(height, weights=E * area)) ** 2)
            cracked = np.array(
                [cracked_stiffness(ops, steel, top.max(), E[-1], s) for s in (-1, 1)]
            )
            softening = steel.length * (1 / cracked - 1 / whole)
            self._stiffnesses[len(parts)] = 1 / np.maximum(softening, 1 / self.rigid)
        return self._stiffnesses[len(parts)]

"""A deck model held open in OpenSees, so that each further load costs one back-substitution."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any

import numpy as np

from ..models.arrays import Floats
from ..models.errors import SolverError
from .deck_model import SPARE_TAG, DeckModel, read_freedoms
from .girder_loads import DEFLECTION
from .grillage import Grillage
from .mirrors import MirroredSolves
from .solver import Command, analyze, opensees, run

# A bearing is a spring this many times as stiff as the stiffest girder element. Its reaction is
# then a displacement times a number, like every other effect, and obeys reciprocity.
_BEARING_RATIO = 1e8


class FactorisedDeck:
    """Displacements under any nodal loads. It lives only inside `factorised`."""

    def __init__(self, model: DeckModel, ops: Any) -> None:
        self.model, self._ops = model, ops
        stiffest = (12 * model.EI / np.diff(model.stations) ** 3).max()
        self.bearing_stiffness = float(_BEARING_RATIO * stiffest)
        run(ops, self._commands())
        analyze(ops)
        # A grillage's nodes have equations of their own, which are quick to read.
        self._equations = self._numbered() if isinstance(model, Grillage) else None
        self._moved = np.zeros(ops.systemSize() + 1)

    def solve(self, loads: Floats) -> Floats:
        """Displacements `[girder, station, freedom]` under nodal loads of that shape."""
        with self.model.loaded(self._ops, loads):
            moved = self._read()
        if self._equations is None:
            # Springs on rigid arms lag behind a bearing that has moved, and spoil the next solve.
            self._ops.reset()
        if not np.isfinite(moved).all():
            raise SolverError("OpenSees gave no finite answer; check the units of I_m4 and J_m4")
        return moved

    @cached_property
    def solve_or_recall(self) -> MirroredSolves:
        return MirroredSolves(self.solve, *self.model.node_tags.shape)

    def _read(self) -> Floats:
        if self._equations is None:
            return read_freedoms(self._ops.nodeDisp, self.model.node_tags)
        # Each solve gives the step from the last one. A held freedom, -1, reads the spare zero.
        self._moved[:-1] += np.fromiter(self._ops.printX("-ret"), float, len(self._moved) - 1)
        numbers, signs = self._equations
        return self._moved[numbers] * signs

    def _numbered(self) -> tuple[Any, Floats]:
        """The equation of each freedom, and the sign that makes it the girders' own."""
        tags = self.model.node_tags
        signs = read_freedoms(lambda tag: [1.0] * 6, tags[:1, :1])
        return (read_freedoms(self._ops.nodeDOFs, tags) * signs).astype(np.intp), signs

    def _commands(self) -> Iterator[Command]:
        model = self.model
        bearings = model.node_tags[:, model.bearing_stations].ravel().tolist()
        on_springs = set(bearings)
        for command in model.commands():
            if command[0] == "fix" and command[1] in on_springs:
                command = *command[:4], 0, *command[5:]
            yield command
            if command[0] == "timeSeries":
                yield from self._supports(bearings)

    def _supports(self, bearings: list[int]) -> Iterator[Command]:
        yield "uniaxialMaterial", "Elastic", SPARE_TAG, self.bearing_stiffness
        for tag in bearings:
            ground = SPARE_TAG + tag
            yield "node", ground, *self._ops.nodeCoord(tag)
            yield "fix", ground, 1, 1, 1, 1, 1, 1
            yield "element", "zeroLength", ground, ground, tag, "-mat", SPARE_TAG, "-dir", 3
        yield from self.model.held_in_plane()

    def reactions(self, displacements: Floats) -> Floats:
        """Upward reactions `[..., girder, station]`; nil where there is no bearing."""
        springs = np.zeros(len(self.model.stations))
        springs[self.model.bearing_stations] = self.bearing_stiffness
        return displacements[..., DEFLECTION] * springs


@contextmanager
def factorised(model: DeckModel) -> Iterator[FactorisedDeck]:
    """The model, built and factorised once. Nothing else may use OpenSees inside the block."""
    with opensees() as ops:
        yield FactorisedDeck(model, ops)

"""A vehicle, and the path that it drives."""

from itertools import accumulate, pairwise
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from . import limits
from .arrays import Floats
from .deck import ROUND_OFF_M
from .errors import InputError
from .loading import BESIDE_M, spread
from .spec import Count, Name, Number, Positive, Spec


class Vehicle(Spec):
    """Axles that move together, square to the girders."""

    name: Name = Field(description="Names the vehicle's envelope.")
    axles_kN: tuple[Positive, ...] = Field(
        min_length=1, max_length=limits.AXLES, description="Axle loads, from the front to the rear."
    )
    spacings_m: tuple[Annotated[Positive, Field(le=200)], ...] = Field(
        default=(),
        max_length=limits.AXLES,
        description="Between the axles, from the front to the rear.",
    )
    wheels_m: tuple[Number, ...] = Field(
        default=(-0.9, 0.9),
        min_length=1,
        max_length=limits.WHEELS_PER_AXLE,
        description="y of an axle's wheels from the path; they share its load equally.",
    )

    @model_validator(mode="after")
    def _spacings_fit(self) -> Self:
        if len(self.spacings_m) != len(self.axles_kN) - 1:
            raise ValueError(
                f"spacings_m has {len(self.spacings_m)} values; "
                f"give {len(self.axles_kN) - 1}, one fewer than axles_kN"
            )
        return self

    def wheels(self, skew_slope: float = 0.0, forwards: bool = True) -> Floats:
        """x and y from the middle of the rear axle, and the force, each `[wheel line, axle]`.

        x counts from the bearing line at the wheel's own y, so skew shears the vehicle.
        """
        ahead = np.array([*accumulate(reversed(self.spacings_m), initial=0.0)])[::-1]
        y = np.array(self.wheels_m)[:, None]
        x = (ahead if forwards else -ahead) - y * skew_slope
        return np.array(np.broadcast_arrays(x, y, np.array(self.axles_kN) / len(y)))


class VehiclePath(Spec):
    """Where the middle of the rear axle goes."""

    y_m: Number | None = Field(
        default=None, description="A straight crossing at this y, from entering to leaving."
    )
    points_m: tuple[tuple[Number, Number], ...] | None = Field(
        default=None,
        min_length=2,
        max_length=limits.PATH_POINTS,
        description="Or [x, y] corners, with x always rising or always falling.",
    )
    positions: Count | None = Field(
        default=None,
        ge=2,
        le=limits.POSITIONS,
        description="Even steps in x; if left out, each wheel stops either side of each station.",
    )

    @model_validator(mode="after")
    def _is_one_path(self) -> Self:
        if (self.y_m is None) == (self.points_m is None):
            raise ValueError("give either y_m or points_m")
        steps = {np.sign(end[0] - start[0]) for start, end in pairwise(self.points_m or ())}
        if len(steps) > 1 or 0 in steps:
            raise ValueError("x must always rise or always fall along points_m")
        return self

    @property
    def forwards(self) -> bool:
        return self.points_m is None or self.points_m[1][0] > self.points_m[0][0]

    def corners(self, wheel_x: Floats, length: float) -> Floats:
        """x and y of the corners, by rising x, for wheels at `wheel_x` on a deck that long."""
        if self.points_m is None:
            return np.array([[-wheel_x.max(), length - wheel_x.min()], [self.y_m] * 2])
        return np.array(sorted(self.points_m)).T

    def stops(self, vehicle: Vehicle, stations: Floats, skew_slope: float) -> Floats:
        """The loads `[position, wheel, 5]`. A wheel past an end of the deck has no force."""
        length = stations[-1]
        dx, dy, force = vehicle.wheels(skew_slope, self.forwards).reshape(3, -1)
        corner_x, corner_y = self.corners(dx, length)
        if self.positions:
            rear = np.linspace(corner_x[0], corner_x[-1], self.positions)
        else:
            beside = (stations[:, None] - np.unique(dx))[..., None] + [-BESIDE_M, BESIDE_M]
            rear = np.unique(np.clip(np.append(beside, corner_x), corner_x[0], corner_x[-1]))
        if len(rear) > limits.POSITIONS:
            raise InputError(
                f"path.positions: {vehicle.name!r} would stop {len(rear)} times, past the limit "
                f"of {limits.POSITIONS}; give a number of positions"
            )
        x, y = rear[:, None] + dx, np.interp(rear, corner_x, corner_y)[:, None] + dy
        on_deck = (x >= -ROUND_OFF_M) & (x <= length + ROUND_OFF_M)
        if not on_deck.any():
            raise InputError(
                f"path.positions: none puts {vehicle.name!r} on the deck; give more positions"
            )
        x = np.clip(x, 0.0, length)
        return spread(x, x, y, y, force * on_deck)


class Crossing(Vehicle):
    """A vehicle of the user's own, on its path."""

    path: VehiclePath = Field(description="Where it drives.")

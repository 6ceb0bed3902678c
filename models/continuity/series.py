"""Values against age, typed into the bridge file or read from a table."""

from itertools import pairwise
from pathlib import Path
from typing import Annotated, Any, ClassVar, Self

from pydantic import Field, model_validator

from .. import limits
from ..spec import Name, Positive, Spec

Age = Annotated[float, Field(strict=True, ge=1, le=limits.AGE_D)]


class AgeSeries(Spec):
    """`ages_d` with a list of values. A `file` is read at once and leaves just those lists."""

    # The key of the values, and the headers that their column may have.
    values_key: ClassVar[str]
    headers: ClassVar[tuple[str, ...]]

    ages_d: tuple[Annotated[Positive, Field(le=limits.AGE_D)], ...] = Field(
        default=(),
        max_length=limits.CREEP_READINGS,
        description="Age of the concrete at each reading.",
    )
    file: Name | None = Field(
        default=None, description="A table of the readings, relative to the bridge file."
    )
    file_notes: tuple[Name, ...] = Field(
        default=(), description="What reading the file assumed; filled in when it is read."
    )

    @property
    def values(self) -> tuple[float, ...]:
        return getattr(self, self.values_key)

    @model_validator(mode="before")
    @classmethod
    def _read_file(cls, data: Any) -> Any:
        if not (isinstance(data, dict) and isinstance(data.get("file"), str)):
            return data
        if "ages_d" in data or cls.values_key in data:
            raise ValueError(f"give file, or ages_d and {cls.values_key}, but not both")
        from ..table_file import Column, read_table, units

        known = {
            "microstrain": units.MICROSTRAIN,
            "moments_kNm": units.MOMENT_KNM,
            "moduli_MPa": units.STRESS_MPA,
        }
        columns = [
            Column("age_d", ("age", "ages", "龄期"), units=units.DAYS, required=True),
            Column(cls.values_key, cls.headers, units=known.get(cls.values_key, {}), required=True),
        ]
        table = read_table(Path(data["file"]), columns)
        rows = sorted((row["age_d"], row[cls.values_key]) for row in table.distinct("age_d"))
        return {key: value for key, value in data.items() if key != "file"} | {
            "ages_d": [age for age, _ in rows],
            cls.values_key: [value for _, value in rows],
            "file_notes": list(table.notes),
        }

    @model_validator(mode="after")
    def _pairs_up(self) -> Self:
        if len(self.values) != len(self.ages_d):
            raise ValueError(
                f"ages_d has {len(self.ages_d)} values and {self.values_key} has "
                f"{len(self.values)}; give one for each age"
            )
        if any(later <= age for age, later in pairwise(self.ages_d)):
            raise ValueError("ages_d are out of order; list each once, from young to old")
        return self


def anchor_files(data: Any, folder: Path) -> list[Path]:
    """Make each `file` inside the plain `data` relative to `folder`, in place, and list them."""
    files = []
    if isinstance(data, dict):
        if isinstance(data.get("file"), str):
            files.append(folder / data["file"])
            data["file"] = str(files[0])
        data = list(data.values())
    for item in data if isinstance(data, list) else ():
        files += anchor_files(item, folder)
    return files

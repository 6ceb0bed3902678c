"""From a study file to a job, refused at once if none of its bridges could be built."""

from collections.abc import Iterable
from pathlib import Path

from ...models.bridge import Bridge
from ...models.bridge_file import changed, load_bridge
from ...models.errors import InputError
from ...models.examples import example_path
from ...models.messages import suggestion
from ...models.parsing import parse
from ...models.study import Study
from ...models.toml_file import read_toml
from ...models.variants import resized
from ..own.loading import method_of
from ..own.method import Function
from ..registry import method_named
from .job import Job
from .parameters import DERIVED
from .sampling import Sample, spread

_BRIDGES_TRIED = 200


def read_study(path: Path, methods: Iterable[str | Function]) -> tuple[Job, Sample, Path]:
    """The job with `methods` added to the study's own, its sample, and the base bridge's file."""
    data = read_toml(path)
    try:
        if "spans_m" in data:
            raise InputError('is a bridge file; a study names it, as bridge = "FILE.toml"')
        study = parse(Study, data)
        base = path.parent / study.bridge if study.bridge else example_path(study.example or "")
        names = [
            (method_named(each) if isinstance(each, str) else method_of(each)).name
            for each in (*study.methods, *methods)
        ]
        if not names:
            raise InputError("methods: missing; name at least one, or give --method")
        job = Job(study, _with_set(study, load_bridge(base)), tuple(dict.fromkeys(names)))
        sample = Sample(study)
        _require_known_axes(study)
        _require_a_sound_bridge(job, sample)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return job, sample, base


def _with_set(study: Study, base: Bridge) -> Bridge:
    try:
        if study.move_positions:
            return resized(base, study.fixed, move_tables=False)
        return changed(base, study.fixed)
    except InputError as error:
        raise InputError(f"set: {error}") from None


def _require_known_axes(study: Study) -> None:
    known = [*(each.key for each in study.vary), *DERIVED]
    for number, wanted in enumerate(study.maps, start=1):
        if wanted.x == wanted.y:
            raise InputError(f"maps[{number}]: x and y are both {wanted.x}; give two parameters")
        for axis, key in (("x", wanted.x), ("y", wanted.y)):
            if key not in known:
                mend = suggestion(key, known)
                raise InputError(f"maps[{number}].{axis}: {key} is not varied or derived; {mend}")


def _require_a_sound_bridge(job: Job, sample: Sample) -> None:
    """A misspelt key would otherwise come back as thousands of failed rows."""
    errors = []
    for number in spread(job.study.size, _BRIDGES_TRIED):
        try:
            job.bridge(sample.values(number))
        except InputError as error:
            errors.append(error)
        else:
            return
    raise InputError(f"vary: none of the {len(errors)} bridges tried is sound: {errors[0]}")

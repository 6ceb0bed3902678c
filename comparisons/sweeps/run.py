"""`sweep`: run a study, or what is left of it."""

import hashlib
import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path

import numpy as np

from ...models import limits
from ...models.errors import InputError
from ...models.output_file import write_whole
from ...models.text import Text
from ..own.method import Function
from ..result import Result
from ..versions import versions
from .describe import describe_study
from .job import FAILED, Job, Outcome
from .parcel import code_digest, own_methods, pack
from .runners import Runner, cluster, local, solved, usable_cores
from .sampling import Sample, spread
from .store import Store, opened_store
from .study_file import read_study
from .tidy import write_table

TABLE = "table.csv"
SUMMARY = "summary.json"

_MADE_FROM_ROWS = TABLE, SUMMARY, "worst-*.toml", "map-*.png", "map-*.svg"
_BRIDGES_RECHECKED = 4
_VERSIONS = "the version of girdercheck or OpenSeesPy"
_INHERITED = Text(
    "These rows were solved by another version; --restart solves them afresh.",
    "这些结果由其他版本算得；可用 --restart 重新计算。",
)


def results_folder(study: Path, out: str | PathLike[str] | None) -> Path:
    return Path(f"{study.stem}-results" if out is None else out)


def sweep(
    study: str | PathLike[str],
    *,
    methods: Iterable[str | Function] = (),
    out: str | PathLike[str] | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    restart: bool = False,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Result:
    """Run a study file, and write table.csv and each method's worst bridge into the folder `out`.

    `methods` adds names or functions to the study's own. All cores are used, unless `workers` or
    the address of a Dask `scheduler` is given. Saved rows are taken up, unless `restart` is set.
    The result holds the statistics as tables and the validity maps as charts.
    """
    if workers is not None and scheduler is not None:
        raise InputError("--workers: a Dask cluster has its own; give it or --scheduler, not both")
    if scheduler is not None and not scheduler.strip():
        raise InputError("--scheduler: is empty; give an address such as tcp://127.0.0.1:8786")
    if workers is not None and not 1 <= workers <= limits.WORKERS:
        raise InputError(f"--workers: must be from 1 to {limits.WORKERS} (got {workers})")
    path = Path(study)
    job, sample, base = read_study(path, [methods] if isinstance(methods, str) else methods)
    folder, inputs, size = results_folder(path, out), (path, base), job.study.size
    _refuse_inputs_among_results(folder, inputs)
    parcel, timeout = pack(job), job.study.timeout_s
    with opened_store(folder, restart) as store:
        digests, made_by = _digests(job), store.digests.get(_VERSIONS, "")
        # Rows of two versions are never mixed, but a finished study opens in any later one.
        inherited = store.count == size and made_by != digests[_VERSIONS]
        store.begin(digests | {_VERSIONS: made_by} if inherited else digests)
        store.require_sound(size, len(job.methods))
        done = store.count
        progress(done, size)
        with (
            local(parcel, timeout, workers or usable_cores())
            if scheduler is None
            else cluster(parcel, timeout, scheduler)
        ) as runner:
            if not inherited:
                _recheck_saved_rows(job, sample, store, runner)
            for stale in _made_from_rows(folder):
                stale.unlink()
            missing = (n for n in range(1, size + 1) if not store.holds(n))
            for outcomes in _outcomes(job, sample, runner, missing):
                store.save(outcomes)
                done += len(outcomes)
                progress(done, size)
        with write_whole(folder / TABLE, inputs) as draft:
            columns = write_table(draft, job, sample, store)
        if all(np.isnan(method.agrees).all() for method in columns.methods):
            ((reason, _),) = columns.reasons.most_common(1)
            raise InputError(f"{path}: no bridge gave a result: {reason}")
        result = describe_study(job, sample, columns, folder, inputs)
        return replace(result, notes=(*result.notes, _INHERITED)) if inherited else result


def _outcomes(
    job: Job, sample: Sample, runner: Runner, numbers: Iterable[int]
) -> Iterator[dict[int, Outcome]]:
    for batch in solved(runner, ((number, sample.values(number)) for number in numbers)):
        yield {n: job.failed(each) if isinstance(each, str) else each for n, each in batch.items()}


def _made_from_rows(folder: Path) -> list[Path]:
    return [path for pattern in _MADE_FROM_ROWS for path in folder.glob(pattern) if path.is_file()]


def _refuse_inputs_among_results(folder: Path, inputs: Sequence[Path]) -> None:
    try:
        results = _made_from_rows(folder)
    except OSError as error:
        raise InputError(f"{folder}: cannot be made a folder: {error.strerror}") from None
    for path in results:
        if any(map(path.samefile, inputs)):
            raise InputError(f"{path}: is an input of this run; give another --out")


def _digests(job: Job) -> dict[str, str]:
    """What the rows depend on. A study's name, maps and time limit may change between runs."""
    free = {"name", "maps", "timeout_s", "bridge", "example", "methods"}
    inputs = {
        "the study": job.study.model_dump(mode="json", exclude=free, exclude_defaults=True),
        "the base bridge": job.base.to_dict() | {"name": ""},
        "the list of methods": job.methods,
        "the code of your method": code_digest(own_methods(job)),
        _VERSIONS: versions(),
    }
    return {
        name: hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()
        for name, value in inputs.items()
    }


def _recheck_saved_rows(job: Job, sample: Sample, store: Store, runner: Runner) -> None:
    """Solve a few again: no digest sees a notebook's variables, or a file that a method reads."""
    numbers = store.numbers()
    chosen = [numbers[place - 1] for place in spread(len(numbers), _BRIDGES_RECHECKED)]
    saved = {number: _numbers(store.outcome(number)) for number in chosen}
    for outcomes in _outcomes(job, sample, runner, filter(saved.get, chosen)):
        for number, outcome in outcomes.items():
            before, now = saved[number], _numbers(outcome)
            if not all(np.allclose(before[k], now.get(k, np.nan), atol=1e-6) for k in before):
                raise store.changed(f"the result of bridge {number} changed")


def _numbers(outcome: Outcome | None) -> dict[int, tuple[float, ...]]:
    """Those of each row that has a result."""
    return {
        place: (row.discrepancy or 0.0, row.analytic or 0.0, row.fem or 0.0)
        for place, row in enumerate(outcome.rows if outcome else ())
        if row.verdict != FAILED
    }

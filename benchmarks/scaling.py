"""CPU time and peak memory of each job at its usual size and at ten times that.

Each run has a process of its own. Words on the command line choose the jobs. Some jobs grow as the
square of their size, so the figure to watch is the time per unit of work: about 1, or less.
"""

import multiprocessing
import os
import resource
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from girdercheck.comparisons import explain, verify
from girdercheck.models import Bridge, changed, example_path, load_bridge
from girdercheck.models.readings_file import read_readings
from girdercheck.models.toml_file import toml_text
from openpyxl import Workbook

Work = Callable[[], object]
SPAN = 19.5
RUNS = 3


def example(name: str, changes: dict[str, Any]) -> Bridge:
    return changed(load_bridge(example_path(name)), changes)


def deck(changes: dict[str, Any]) -> Bridge:
    bare = {"traffic": None, "deck.carriageway_m": None, "deck.footways_m": None}
    return example("five-t-girders", bare | changes)


def verifying(bridge: Bridge) -> Work:
    return lambda: verify(bridge)


def along(count: int) -> list[float]:
    return np.linspace(0, SPAN, count + 2)[1:-1].tolist()


def points(count: int) -> list[dict[str, float]]:
    return [{"x_m": x, "y_m": 2.0, "force_kN": 100.0} for x in along(count)]


def cases(count: int) -> list[dict[str, Any]]:
    return [{"name": f"c{n}", "points": [point]} for n, point in enumerate(points(count))]


def slabs(count: int) -> dict[str, Any]:
    return {"deck.girders": count, "joints.damage": None}


def reading_bridge(count: int) -> Work:
    Path("bridge.toml").write_text(toml_text(deck({"load_cases": cases(count)}).to_dict()), "utf-8")
    return lambda: load_bridge("bridge.toml")


def reading_table(count: int, path: str) -> Work:
    rows = [["case", "girder", "gauge", "deflection_mm"]]
    rows += [["edge", n % 5 + 1, f"D{n}", 1 + n % 700 / 7] for n in range(count)]
    if path.endswith(".csv"):
        Path(path).write_text("\n".join(",".join(map(str, row)) for row in rows), "utf-8")
    else:
        book = Workbook()
        for row in rows:
            book.worksheets[0].append(row)
        book.save(path)
    bridge = deck({})
    return lambda: read_readings(path, bridge)


def widened(girders: int) -> dict[str, Any]:
    """With a carriageway that grows too, up to the standard's eight lanes."""
    kerbs = [0.5, min(1.6 * girders - 0.5, 34)]
    return {"deck.girders": girders, "deck.carriageway_m": kerbs, "deck.footways_m": [[0, 0.5]]}


def explaining(bridge: Bridge) -> Work:
    return lambda: explain(bridge)


class Job(NamedTuple):
    """`make` gives the work for a size. It grows as the square if `squared` says why."""

    usual: int
    make: Callable[[int], Work]
    squared: str = ""


LINES, SURFACES = "lines × nodes", "surfaces × nodes"
JOBS = {
    "read a bridge: load cases": Job(50, reading_bridge),
    "read a CSV table: rows": Job(2000, lambda n: reading_table(n, "readings.csv")),
    "read a workbook: rows": Job(2000, lambda n: reading_table(n, "readings.xlsx")),
    "girder deck: girders": Job(5, lambda n: verifying(deck({"deck.girders": n})), LINES),
    "girder deck: spans": Job(3, lambda n: verifying(deck({"spans_m": [SPAN] * n}))),
    "girder deck: cells per span": Job(20, lambda n: verifying(deck({"mesh.cells_per_span": n}))),
    "girder deck: diaphragms": Job(
        5,
        lambda n: verifying(deck({"diaphragms": [{"x_m": x, "I_m4": 0.03} for x in along(n)]})),
    ),
    "girder deck: load cases": Job(10, lambda n: verifying(deck({"load_cases": cases(n)}))),
    "girder deck: loads in a case": Job(
        20,
        lambda n: verifying(deck({"load_cases.1.points": points(n)})),
    ),
    "slab deck: slabs": Job(4, lambda n: verifying(example("ten-slabs", slabs(n))), LINES),
    "slab deck: cells per span": Job(
        20,
        lambda n: verifying(example("ten-slabs", {"mesh.cells_per_span": n})),
    ),
    "explain slabs: spans": Job(
        2, lambda n: explaining(example("ten-slabs", {"spans_m": [16] * n}))
    ),
    "restraint moment: spans": Job(
        2,
        lambda n: verifying(example("made-continuous", {"spans_m": [35] * n})),
    ),
    "JTG traffic: spans": Job(
        1,
        lambda n: verifying(example("five-t-girders", {"spans_m": [SPAN] * n})),
        SURFACES,
    ),
    "JTG traffic: girders": Job(
        5,
        lambda n: verifying(example("five-t-girders", {"deck.girders": n})),
        SURFACES,
    ),
    "JTG traffic: girders and lanes": Job(
        5, lambda n: verifying(example("five-t-girders", widened(n))), SURFACES
    ),
    "JTG traffic: cells per span": Job(
        20,
        lambda n: verifying(example("five-t-girders", {"mesh.cells_per_span": n})),
    ),
}


def forget_results() -> None:
    """Empty the package's caches, so that a second run does the work again."""
    for name, module in list(sys.modules.items()):
        for value in vars(module).values() if name.startswith("girdercheck.") else ():
            if hasattr(value, "cache_clear"):
                value.cache_clear()


def measure(name: str, factor: int) -> tuple[float, float]:
    """Seconds of CPU, after a run at the usual size has done the imports, and peak MB.

    A short job counts by its quickest run, since a busy machine only ever adds time.
    """
    usual, make, _ = JOBS[name]
    make(usual)()
    times: list[float] = []
    while len(times) < RUNS and sum(times) < 10:
        work = make(usual * factor)
        forget_results()
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return min(times), peak / (1e6 if sys.platform == "darwin" else 1e3)


def main() -> None:
    print("| Job | Size | Work | CPU, s | Time per unit of work | Peak memory, MB |")
    print("| --- " * 6 + "|")
    spawn = multiprocessing.get_context("spawn")
    with (
        tempfile.TemporaryDirectory() as folder,
        ProcessPoolExecutor(1, spawn, os.chdir, (folder,), max_tasks_per_child=1) as pool,
    ):
        for name, (usual, _, squared) in JOBS.items():
            if all(word in name for word in sys.argv[1:]):
                (short, small), (long, large) = pool.map(measure, [name] * 2, [1, 10])
                growth, work = (100, f"×100: {squared}") if squared else (10, "×10")
                print(
                    f"| {name} | {usual} → {10 * usual} | {work} | {short:.3f} → {long:.3f} "
                    f"| ×{long / short / growth:.2f} | {small:.0f} → {large:.0f} |",
                    flush=True,
                )


if __name__ == "__main__":
    main()

"""A damaged study, or damaged saved rows, give a finite result or a clear error."""

import json
import random
import shutil
import sqlite3
from contextlib import closing

import pytest
from girdercheck.comparisons import sweep
from girdercheck.comparisons.sweeps.store import opened_store
from girdercheck.comparisons.sweeps.study_file import read_study
from girdercheck.models import load_bridge
from girdercheck.models.toml_file import toml_text
from girdercheck.reports import save_sweep
from mutations import NONSENSE, ROUNDS, bridge_keys, mutated, mutated_bytes, shipped_bridges
from odd_bridges import NAMES
from outcomes import check_csv, check_svg, outcome, require_none, survivor

BRIDGES = shipped_bridges()
COMMON = {"format": 1, "name": "A study", "case": "edge", "set": {"mesh": {"cells_per_span": 4}}}
SPANS = {"key": "spans_m.1", "range": [12, 40], "steps": 3, "scale": "log"}
STUDIES = {
    "grid": COMMON
    | {"example": "nine-slabs", "methods": ["hinged-slab"], "quantity": "moment_kNm"}
    | {"vary": [SPANS, {"key": "skew_deg", "values": [0, 30]}]},
    "sample": COMMON
    | {"example": "five-t-girders", "methods": ["lever-rule", "rigid-cross-beam"]}
    | {"quantity": "moment_share", "sampling": "latin-hypercube", "bridges": 12}
    | {"vary": [SPANS, {"key": "section.J_m4", "range": [0.002, 0.02]}]}
    | {"maps": [{"x": "gamma", "y": "spans_m.1"}]},
}
SEEDS = range(2 * len(ROUNDS))


def written(data, folder):
    (folder / "study.toml").write_text(toml_text(data), encoding="utf-8")
    return folder / "study.toml"


def check_study(mutants, folder):
    def is_small(data):
        return read_study(written(data, folder), ())[0].study.size <= 30

    path, out = written(survivor(mutants, is_small), folder), folder / "results"
    result = outcome(lambda: sweep(path, out=out, workers=1))
    if (out / "table.csv").exists():
        check_csv(out / "table.csv")
        # A failed row gives a reason for users, and never the name of an exception.
        require_none(r"\w(Error|Warning)\b", (out / "table.csv").read_text(encoding="utf-8"))
    for worst in out.glob("worst-*.toml"):
        load_bridge(worst)
    if result:
        assert outcome(lambda: save_sweep(result, out))
        assert json.loads((out / "summary.json").read_bytes())["summary"]
        for chart in result.charts:
            check_svg((out / f"{chart.key}.svg").read_bytes())


@pytest.mark.parametrize("seed", SEEDS)
def test_mutated_study(seed, tmp_path):
    rng, data = random.Random(seed), STUDIES[("grid", "sample")[seed % 2]]
    named = data | {"name": rng.choice(NAMES)}
    check_study([(named, ""), *(mutated(named, rng, "Study") for _ in range(10))], tmp_path)


@pytest.mark.parametrize("seed", SEEDS)
def test_study_that_varies_any_key(seed, tmp_path):
    rng, data = random.Random(seed), STUDIES[("grid", "sample")[seed % 2]]
    keys = bridge_keys(BRIDGES[data["example"]])

    def variant():
        key = rng.choice(list(keys))
        values = [each for each in (keys[key](rng) for _ in range(4)) if "None" not in repr(each)]
        return data | {"vary": [SPANS, {"key": key, "values": values}], "maps": []}, (key, values)

    check_study([(data, ""), *(variant() for _ in range(5))], tmp_path)


@pytest.mark.parametrize("seed", ROUNDS)
def test_damaged_study_file(seed, tmp_path):
    rng, content = random.Random(seed), toml_text(STUDIES["sample"]).encode()

    def read():
        (tmp_path / "study.toml").write_bytes(mutated_bytes(content, rng))
        return read_study(tmp_path / "study.toml", ())

    assert None in [outcome(read) for _ in range(20)]


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = tmp_path_factory.mktemp("finished")
    sweep(written(STUDIES["sample"], folder), out=folder / "results", workers=1)
    return folder


def damage_bytes(path, rng):
    content = bytearray(path.read_bytes())
    used = [at for at, byte in enumerate(content) if byte]
    for at in rng.sample(used[: rng.choice([400, None])], rng.randint(1, 3)):
        content[at] = rng.choice([content[at] ^ 1 << rng.randrange(8), 0, ord("7")])
    path.write_bytes(content)


def cut_short(path, rng):
    content = path.read_bytes()
    path.write_bytes(content[: rng.choice([0, 4096, rng.randrange(len(content))])])


def edit_rows(path, rng):
    with closing(sqlite3.connect(path)) as database, database:
        number, text = rng.choice(
            database.execute("SELECT number, outcome FROM bridges").fetchall()
        )
        saved = json.loads(text)
        holder = rng.choice([saved, saved["derived"], *saved["rows"]])
        holder[rng.choice(list(holder))] = rng.choice([None, 0.123, *NONSENSE])
        change, value = rng.choice(
            [("outcome", json.dumps(saved))] * 3
            + [("outcome", None), ("outcome", text[:50]), ("number", rng.choice([0, -1, 13]))]
        )
        database.execute(f"UPDATE bridges SET {change} = ? WHERE number = ?", (value, number))


def lose_rows(path, rng):
    with closing(sqlite3.connect(path)) as database, database:
        database.execute("DELETE FROM bridges WHERE number % ? = 0", (rng.randint(1, 5),))


DAMAGES = damage_bytes, cut_short, edit_rows, lose_rows


def saved_rows(folder):
    with opened_store(folder) as store:
        store.require_sound(12, 2)
        return dict(store.outcomes())


@pytest.mark.parametrize("seed", ROUNDS)
@pytest.mark.parametrize("damage", DAMAGES)
def test_damaged_rows_are_never_read_as_other_numbers(damage, seed, finished, tmp_path):
    rng, sound = random.Random(seed), saved_rows(finished / "results")
    for _ in range(20):
        shutil.copy(finished / "results/rows.sqlite", tmp_path)
        damage(tmp_path / "rows.sqlite", rng)
        read = outcome(lambda: saved_rows(tmp_path)) or {}
        assert read == {number: sound[number] for number in read}


@pytest.mark.parametrize("seed", SEEDS)
def test_damaged_rows_resume_to_the_same_table_or_restart_does(seed, finished, tmp_path):
    study, out = finished / "study.toml", shutil.copytree(finished / "results", tmp_path / "out")
    damage = DAMAGES[seed % len(DAMAGES)]
    damage(out / "rows.sqlite", random.Random(seed))
    if outcome(lambda: sweep(study, out=out, workers=1)) is None:
        assert damage is not lose_rows
        sweep(study, out=out, workers=1, restart=True)
    assert (out / "table.csv").read_bytes() == (finished / "results/table.csv").read_bytes()

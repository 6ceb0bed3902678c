"""Study files, sampling and statistics: all that needs no worker."""

import numpy as np
import pytest
from girdercheck.comparisons import sweep, verify
from girdercheck.comparisons.sweeps.job import Job
from girdercheck.comparisons.sweeps.maps import validity_map
from girdercheck.comparisons.sweeps.sampling import Sample
from girdercheck.comparisons.sweeps.statistics import predictors, summary_table, worst_bridge
from girdercheck.comparisons.sweeps.study_file import read_study
from girdercheck.comparisons.sweeps.tidy import Columns, MethodColumns
from girdercheck.models import InputError
from girdercheck.models.examples import example_files
from girdercheck.models.parsing import parse
from girdercheck.models.study import Map, Study
from girdercheck.models.toml_file import toml_text
from girdercheck.models.variants import resized
from scipy.stats import spearmanr
from support import example

SPANS = {"key": "spans_m.1", "range": [10, 40], "steps": 3}
STUDY = {
    "format": 1,
    "name": "Test",
    "example": "five-t-girders",
    "methods": ["lever-rule"],
    "vary": [SPANS],
}


def study(**keys):
    return parse(Study, STUDY | keys)


def all_values(of):
    sample = Sample(of)
    return [tuple(sample.values(number).values()) for number in range(1, of.size + 1)]


def test_grid_takes_every_combination():
    grid = study(vary=[SPANS | {"scale": "log"}, {"key": "deck.girders", "values": [4, 5]}])
    assert all_values(grid) == [(10, 4), (10, 5), (20, 4), (20, 5), (40, 4), (40, 5)]


def test_latin_hypercube_fills_each_stratum_once_and_follows_its_seed():
    vary = [{"key": "a", "range": [0, 60]}, {"key": "b", "values": [1, 2, 3]}]
    one, again, other = (
        all_values(study(vary=vary, sampling="latin-hypercube", bridges=60, seed=seed))
        for seed in (1, 1, 2)
    )
    assert sorted(int(a) for a, _ in one) == list(range(60))
    assert np.bincount([b for _, b in one]).tolist() == [0, 20, 20, 20]
    assert one == again != other


def test_positions_follow_the_span_and_the_deck():
    changes = {"spans_m.1": 39, "deck.girders": 6, "deck.spacing_m": 2.0}
    bridge = resized(example("five-t-girders"), changes, move_tables=True)
    assert [beam.x_m for beam in bridge.diaphragms] == [0, 9.8, 19.5, 29.2, 39]
    point = bridge.load_cases[0].points[0]
    assert (point.x_m, point.y_m) == (19.5, 1.0)
    assert bridge.deck.carriageway_m == (0.5, 11.5)
    assert bridge.deck.footways_m == ((-0.25, 0.5), (11.5, 12.25))


def test_positions_that_are_given_stay():
    changes = {"spans_m": [39], "report_x_m": 12, "diaphragms": [{"x_m": 9.75, "I_m4": 1}]}
    for move_tables, x in ((False, 9.75), (True, 19.5)):
        bridge = resized(example("five-t-girders"), changes, move_tables=move_tables)
        assert (bridge.report_x, bridge.diaphragms[0].x_m) == (12, x)


@pytest.mark.parametrize(
    ("base", "method", "case", "quantity"),
    [
        ("five-t-girders", "guyon-massonnet", "design", "design_factor"),
        ("five-t-girders", "lever-rule", "crowd", "crowd_factor"),
        ("five-t-girders", "rigid-cross-beam", "edge", "deflection_mm"),
        ("nine-slabs", "hinged-slab", "2 lanes", "distribution_factor"),
        ("nine-slabs", "slab-series", "edge", "moment_kNm"),
        ("aashto-girders", "aashto-lrfd", "1 lane", "shear_factor"),
    ],
)
def test_a_row_is_what_verify_gives(base, method, case, quantity):
    job = Job(study(case=case, quantity=quantity), example(base), (method,))
    values = {"spans_m.1": 25, "skew_deg": 15 * (base != "nine-slabs"), "mesh.cells_per_span": 4}
    (row,) = job.solve(values).rows
    found = verify(job.bridge(values), methods=[method]).comparison(method, case, quantity)
    at = found.labels.index(found.governing)
    assert (row.verdict, row.governing) == (found.verdict, found.governing)
    assert (row.discrepancy, row.fem) == pytest.approx((found.discrepancy, found.fem[at]), rel=1e-6)


def test_an_unknown_comparison_names_those_that_there_are():
    job = Job(study(case="egde"), example("five-t-girders"), ("lever-rule",))
    assert "'edge' moment_share" in job.solve({}).rows[0].reason


def columns_of(errors, ratios=None):
    errors = np.array(errors, dtype=float)
    ratios = 1 + errors if ratios is None else np.array(ratios)
    unknown = 0 * errors
    agrees, unsafe = (errors <= 0.05) + unknown, ((errors > 0.05) & (ratios < 1)) + unknown
    return MethodColumns("m", errors, ratios, agrees, unsafe, agrees, 1 - agrees)


def test_statistics_by_hand():
    method = columns_of([0.0, 0.1, np.nan, 0.4], [1.0, 0.9, np.nan, 1.4])
    over_all, where_met = summary_table(Columns({}, [method], {})).rows
    scatter = 100 * np.sqrt((0.01 + 0.04 + 0.09) / 2) / 1.1
    assert over_all[2:] == pytest.approx((3, 1.1, scatter, 100 / 3, 100 / 3, 200 / 3, 40))
    assert where_met[2:] == (1, 1.0, None, 100.0, 0.0, 0.0, 0.0)
    assert (worst_bridge(method), worst_bridge(columns_of([0.1, 0.4]))) == (2, 2)


def test_the_true_cause_is_the_best_predictor():
    random = np.random.default_rng(0)
    cause, noise = np.arange(1.0, 101), random.integers(0, 5, 100).astype(float)
    method = columns_of(2.001 / (cause + 0.1))
    best, other = predictors(method, {"noise": noise, "cause": cause, "fixed": np.ones(100)})
    assert best[1:] == ("cause", pytest.approx(-1), "at least", 40, 100)
    assert other.rank_correlation == pytest.approx(spearmanr(noise, method.discrepancy)[0])
    assert other.limit is None


def test_a_cell_of_a_map_shows_its_own_bridges():
    places = {"a": np.array([1.0, 1, 1, 2, 2, 1]), "b": np.array([5.0, 5, 5, 5, 5, 7])}
    method = columns_of([0.01, 0.02, 0.09, 0.3, np.nan, 0.04])
    for statistic, first in (("largest", 9), ("median", 2)):
        wanted = Map(x="a", y="b", statistic=statistic)
        chart = validity_map(study(), wanted, 1, method, Columns(places, [method], {}))
        np.testing.assert_allclose(chart.values, [[first, 30], [4, np.nan]])
        assert (list(chart.x), list(chart.y), chart.contour) == ([1, 2], [5, 7], 5)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"format": 2}, "format 1, not 2"),
        ({"bridge": "b.toml"}, "either bridge"),
        ({"methods": []}, "methods: missing"),
        ({"methods": ["mine.py:share"]}, "needs --method"),
        ({"seed": 3}, "latin-hypercube"),
        ({"sampling": "latin-hypercube"}, "bridges: missing"),
        ({"vary": [{"key": "skew_deg", "range": [0, 9]}]}, r"vary\[1\].steps"),
        ({"vary": [SPANS, SPANS]}, "twice"),
        ({"vary": [SPANS | {"range": [0, 9], "scale": "log"}]}, "above 0"),
        ({"vary": [SPANS | {"key": "deck.spacing"}]}, "did you mean spacing_m"),
        ({"vary": [SPANS | {"key": key, "steps": 101} for key in "abc"]}, "past the limit"),
        ({"vary": [{"key": "skew_deg", "values": [0, 10**400]}]}, "values: numbers must be finite"),
        ({"set": {"spans_m": [float("nan")]}}, "set: numbers must be finite"),
        ({"set": {"deck": {"girders": 1}}}, "set: deck.girders"),
        ({"maps": [{"x": "spans_m.1", "y": "gama"}]}, "did you mean gamma"),
    ],
)
def test_a_bad_study_is_refused_before_anything_runs(keys, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.py").write_text("open('ran', 'w')")
    (tmp_path / "study.toml").write_text(toml_text(STUDY | keys))
    with pytest.raises(InputError, match=message):
        sweep("study.toml")
    assert {path.name for path in tmp_path.iterdir()} == {"mine.py", "study.toml"}


@pytest.mark.parametrize("name", [name for name in example_files() if name.endswith("-study")])
def test_shipped_studies_solve(name):
    job, sample, _ = read_study(example_files()[name], [])
    assert [row.reason for row in job.solve(sample.values(2)).rows] == [None] * len(job.methods)


@pytest.mark.parametrize(
    "keys", [("spans_m.1", "spans_m"), ("diaphragms.2.I_m4", "diaphragms.*.I_m4")]
)
def test_a_key_that_would_overwrite_another_is_refused(keys):
    vary = [{"key": key, "values": [1, 2]} for key in keys]
    with pytest.raises(InputError, match="overwrites"):
        study(vary=vary)
    assert study(vary=vary[::-1]).size == 4

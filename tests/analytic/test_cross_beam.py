import numpy as np
import pytest
from girdercheck.analytic import lever_rule, rigid_cross_beam, torsion_correction
from girdercheck.analytic.continuous_beam import ContinuousBeam
from girdercheck.models.stiffness import StiffnessProfile


@pytest.mark.parametrize("seed", range(10))
def test_rigid_cross_beam_keeps_equilibrium_for_any_damage(seed):
    random = np.random.default_rng(seed)
    y, EI = np.cumsum(random.uniform(1, 3, 6)), random.uniform(0.1, 1, 6)
    loads = np.array([-1.0, 4.2, 19.0])
    shares = rigid_cross_beam(y, EI).at(loads)
    assert shares.sum(axis=0) == pytest.approx(1)
    assert y @ shares == pytest.approx(loads)
    assert rigid_cross_beam(y, EI, 0.8).at(loads).sum(axis=0) == pytest.approx(1)


def test_torsion_correction_of_the_textbook_deck():
    # By hand: 1 / (1 + 0.4 × 19.5² × 5 × 0.002799 / (12 × 25.6 × 0.06628)).
    beta = torsion_correction(1.6 * np.arange(5), [0.06628] * 5, [0.4 * 0.002799] * 5, 19.5)
    assert beta == pytest.approx(0.9053, abs=1e-4)
    assert torsion_correction(1.6 * np.arange(5), 0.06628, 0.4 * 0.002799, 19.5) == pytest.approx(
        beta
    )


def test_lever_rule_lifts_the_second_girder_under_an_overhang_load():
    # Moments about each girder of a 2 m bay with a load 0.5 m outside it.
    assert lever_rule([1, 3, 6]).at(0.5) == pytest.approx([1.25, -0.25, 0])


@pytest.mark.parametrize(
    ("bearings", "span", "factor"),
    [
        ([0, 20], (0, 20), 1),
        # Central load on one of two equal spans: δ = 23 PL³ / 1536 EI.
        ([0, 20, 40], (0, 20), 1536 / 23 / 48),
        # On the middle of three: δ = 11 PL³ / 960 EI.
        ([0, 20, 40, 60], (20, 40), 960 / 11 / 48),
    ],
)
def test_equivalent_stiffness_of_continuous_spans(bearings, span, factor):
    beam = ContinuousBeam(bearings, StiffnessProfile((0, bearings[-1]), (5.0,)))
    assert beam.equivalent_stiffness(*span) == pytest.approx(5 * factor)

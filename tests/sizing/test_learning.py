"""What the search learns from a trial that failed. The expected values are by hand."""

import numpy as np

from rcframe.sizing.choice import Problem, cheapest
from rcframe.sizing.forecast import Forecast
from rcframe.sizing.groups import Group
from rcframe.sizing.lessons import without_repeats
from rcframe.sizing.levels import levels_of
from rcframe.sizing.neighbors import Scope
from rcframe.sizing.readings import RATIO, Key, Reading
from rcframe.sizing.trial import Trial

SHEAR = Key(Scope("pier", (0,)), "shear", RATIO)


def trial(design, value=None):
    readings = {} if value is None else {SHEAR: Reading(value, value > 0, 0)}
    return Trial(design, readings, np.zeros((len(design), 1)), 1.0)


def test_a_ratio_that_is_given_only_where_it_fails_is_met_where_it_is_gone():
    _, ((failed, gone),) = levels_of([trial((0,), 2.3), trial((1,))], (), -1.0)
    assert gone < 0 < failed < 0.1
    _, (levels,) = levels_of([trial((0,), 2.3), trial((1,)), trial((2,), -0.5)], (), -1.0)
    np.testing.assert_array_equal(levels, [2.3, np.nan, -0.5])


def next_after_a_weak_wall(other_kind, relief):
    """The wall misses by 4%. Its next size costs 10, and the other group's costs 1 and is forecast to give `relief`."""
    groups = [Group(kind, kind, np.array([0]), ()) for kind in ("wall", other_kind)]
    change = [np.array([[0.0, -0.2]]), np.array([[0.0, -relief]])]
    forecast = Forecast([SHEAR], np.array([0.04]), np.ones((1, 2)), np.array([[True, False]]), change, [], [], [])
    hopeful = Problem([np.arange(2)] * 2, [np.array([10.0, 20.0]), np.array([1.0, 2.0])], change, np.array([0.0]))
    assert cheapest(hopeful, (), [(0, 0)], is_strict=True) == (0, 1)
    return cheapest(without_repeats(hopeful, groups, forecast, [trial((0, 0), 0.04)], ()), (), [(0, 0)], is_strict=True)


def test_a_weak_wall_is_not_tried_again_beside_another_beam():
    assert next_after_a_weak_wall("beam", 0.03) == (1, 0)


def test_another_wall_may_relieve_it_if_by_enough():
    assert next_after_a_weak_wall("wall", 0.03) == (0, 1)
    assert next_after_a_weak_wall("wall", 0.01) == (1, 0)

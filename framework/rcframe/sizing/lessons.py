"""What a design must do differently from those that failed, before it is worth a run."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

import numpy as np

from rcframe.sizing.choice import Problem
from rcframe.sizing.forecast import Forecast
from rcframe.sizing.groups import Group
from rcframe.sizing.readings import RATIO, Key
from rcframe.sizing.trial import Trial

_MENDED = 0.5  # of a miss
_LEAST_MISS = 0.01


def without_repeats(
    problem: Problem, groups: Sequence[Group], forecast: Forecast, trials: Iterable[Trial], waived: Collection[Key]
) -> Problem:
    """For each check that a trial missed, its own group must change, or others be forecast to mend half the miss.

    Those are the groups that bear on it, or share its load by being of its kind. Else hope would try the same weak
    wall again beside each change to an idle beam.
    """
    numbers = {key: number for number, key in enumerate(forecast.keys) if key not in waived}
    lessons = [(trial, key) for trial in trials for key in sorted(trial.blockers) if key in numbers]
    if not lessons:
        return problem
    checks = np.array([numbers[key] for _, key in lessons])
    designs = np.array([trial.design for trial, _ in lessons])
    misses = np.array([trial.readings[key].value * (key.read_as == RATIO) for trial, key in lessons])
    needed, changes = _MENDED * np.maximum(misses, _LEAST_MISS)[:, None], []
    for group, (offer, change) in enumerate(zip(problem.offer, forecast.change, strict=True)):
        tried = designs[:, group]
        gain = np.clip((change[checks, tried][:, None] - change[checks][:, offer]) / needed, 0.0, 1.0)
        is_own = np.array([group in key.scope.own for _, key in lessons])
        is_alike = np.array([any(groups[own].kind == groups[group].kind for own in k.scope.own) for _, k in lessons])
        gain[~is_alike & ~forecast.bears[checks, group]] = 0.0
        gain[is_own] = offer != tried[is_own, None]
        changes.append(np.vstack([problem.changes[group], -gain]))
    return replace(problem, changes=changes, room=np.append(problem.room, np.full(len(lessons), -1.0)))

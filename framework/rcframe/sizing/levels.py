"""Every check of every trial on one scale, on which it is missed above 0."""

from collections.abc import Collection, Sequence

import numpy as np

from rcframe.model.arrays import Floats
from rcframe.sizing.readings import RATIO, STRESS, Key
from rcframe.sizing.trial import UNSTABLE, Trial

_RAISED, _CLEAR = 0.05, -0.1  # a check that has no number
_CLOSE = 0.04  # a stress that passed and one that failed, with nothing worth trying between them
_UNTRIED = 0.3  # how far above the highest stress that passed, or below the lowest that failed, its limit is put


def levels_of(trials: Sequence[Trial], waived: Collection[Key], low: float) -> tuple[list[Key], Floats]:
    """The checks that are worth following, and their levels by trial. NaN where a trial does not have the check."""
    numbers = {key: n for n, key in enumerate(dict.fromkeys(key for trial in trials for key in trial.readings))}
    keys, values = list(numbers), np.full((len(numbers), len(trials)), np.nan)
    is_blocked = np.zeros(values.shape, dtype=bool)
    for column, trial in enumerate(trials):
        rows = [numbers[key] for key in trial.readings]
        values[rows, column] = [reading.value for reading in trial.readings.values()]
        is_blocked[rows, column] = [reading.is_blocked for reading in trial.readings.values()]
    is_solved = np.array([trial.is_solved for trial in trials])
    alike: dict[tuple[str, str], list[int]] = {}
    for row, key in enumerate(keys):
        if key.read_as == STRESS:
            alike.setdefault((key.scope.kind, key.check), []).append(row)
        elif key.read_as != RATIO:
            values[row] = np.where(is_blocked[row], _RAISED, np.where(is_solved | (key == UNSTABLE), _CLEAR, np.nan))
        elif (is_gone := is_solved & np.isnan(values[row])).any() and np.all(is_blocked[row] | np.isnan(values[row])):
            # A ratio that is given only where it fails, as of a column that buckles, would never be seen to fall.
            values[row] = np.where(is_gone, _CLEAR, np.minimum(values[row], _RAISED))
    for rows in alike.values():
        values[rows] = _against_limits(values[rows], is_blocked[rows])
    for row, key in enumerate(keys):
        if key.scope.kind == "story" and key.read_as != RATIO and key != UNSTABLE and key not in waived:
            _as_limit_on_drift(keys, values, row)
    is_followed = np.nan_to_num(values, nan=-np.inf).max(axis=1, initial=-np.inf) > low
    is_followed &= [key.read_as == RATIO or key not in waived for key in keys]
    return [key for key, is_kept in zip(keys, is_followed, strict=True) if is_kept], values[is_followed]


def _as_limit_on_drift(keys: Sequence[Key], levels: Floats, row: int) -> None:
    """A finding that comes only where the building is flexible is kept off by a tighter limit on a story check."""
    is_raised, is_clear = levels[row] > 0, levels[row] < 0
    families: dict[str, list[int]] = {}
    for number, key in enumerate(keys):
        if key.scope.kind == "story" and key.read_as == RATIO and keys[row].scope.story in ("", key.scope.story):
            families.setdefault(key.check, []).append(number)
    telling = []
    for rows in families.values():
        worst = np.nan_to_num(levels[rows], nan=-np.inf).max(axis=0)
        high, low = worst[is_raised].min(), worst[is_clear].max(initial=-np.inf)
        if low < high:
            telling.append((high, low, rows))
    if telling:
        high, low, rows = max(telling)
        levels[rows] -= min(low + 1e-4 if high - low < _CLOSE else max((low + high) / 2, high - 0.1), 0.0)
        levels[row] = np.nan


def _against_limits(stresses: Floats, fails: np.ndarray) -> Floats:
    """The limit of a stress is not known, but lies between what passed and what failed, in this group or a like one."""
    if not fails.any():
        return np.full(stresses.shape, np.nan)
    passed, failed = np.where(~fails & ~np.isnan(stresses), stresses, -np.inf), np.where(fails, stresses, np.inf)
    levels = np.empty(stresses.shape)
    for row, own in enumerate(stresses):
        high = failed[row].min()
        if np.isinf(high):
            high = failed[failed > passed[row].max()].min(initial=np.inf)
        below = passed if np.isinf(passed[row].max()) or passed[row].max() < high else passed[row]
        low = below[below < high].max(initial=-np.inf)
        if np.isinf(high) or np.isinf(low):
            limit = low + _UNTRIED if np.isinf(high) else high - _UNTRIED
        else:
            limit = low if high - low < _CLOSE else max((low + high) / 2, high - _UNTRIED)
        # Where the stress does not tell the two apart, each trial is still on its true side.
        levels[row] = np.where(fails[row], np.maximum(own - limit, 0.02), np.minimum(own - limit, -1e-4))
    return np.where(np.isfinite(levels), levels, np.nan)

"""The search: forecast, choose, run in full, and learn from the run. Only a design that was run can win."""

from collections import Counter
from collections.abc import Callable, Sequence

import numpy as np

from rcframe.model.arrays import Floats
from rcframe.sizing.buildability import Rule
from rcframe.sizing.choice import Problem, cheapest
from rcframe.sizing.forecast import Forecaster
from rcframe.sizing.groups import Group
from rcframe.sizing.lessons import without_repeats
from rcframe.sizing.properties import I2, I3, A, distance
from rcframe.sizing.readings import RATIO, UNCHECKED, Key
from rcframe.sizing.shortlist import FEW_GROUPS, Step, problem_of
from rcframe.sizing.trial import Design, Trial

_DARING = (0.0, 0.5, 1.0, 1.75, 3.0)
_REACH = 0.7
_WORTH = 0.998  # of the best value, for a design to be worth a run
_WORTH_A_LONG_SHOT = (0.995, 0.98)  # among many groups, and among few
# The daring of each in a row without a gain: among many groups, and among few.
_LONG_SHOTS = ((1.0,) * 3, (1.0, 3.0, 6.0) * 4)
_REPAIRS = 4
_ALIKE = 1.25
_PATIENCE = 40  # trials without a gain


class _Spent(Exception):
    """No trials are left."""


class Search:
    """`values` has each group's weight or cost by candidate, without bars and studs.

    `waived` are the checks that no trial has met. They do not count between designs, but no design passes with them.
    """

    def __init__(
        self,
        groups: Sequence[Group],
        values: Sequence[Floats],
        extra_values: Floats,
        rules: Sequence[Rule],
        run: Callable[[Design], Trial],
        most_trials: int,
    ) -> None:
        self.groups, self._values, self.rules, self._run, self.most_trials = groups, values, rules, run, most_trials
        self._forecaster = Forecaster(groups, extra_values)
        self.trials: dict[Design, Trial] = {}
        self.waived: dict[Key, float] = {}
        self.is_spent = False
        self._last_gain = 0

    @property
    def best(self) -> Trial:
        """The cheapest that passes, or else the one that comes closest."""
        return min(self.trials.values(), key=self._rank)

    def nearest_to(self, targets: Sequence[Floats]) -> Design | None:
        """The design that keeps the rules and has properties most like those of each group's target."""
        gaps = [distance(group.properties, target) for group, target in zip(self.groups, targets, strict=True)]
        design = tuple(int(gap.argmin()) for gap in gaps)
        if all(rule.holds(design) for rule in self.rules):
            return design
        # To keep a rule, raising one group is safer than lowering another.
        costs = [gap * np.where(np.arange(len(gap)) < own, 3, 1) + 1 for gap, own in zip(gaps, design, strict=True)]
        offer = [np.arange(len(gap)) for gap in gaps]
        return cheapest(Problem(offer, costs, [np.zeros((0, len(gap))) for gap in gaps], np.zeros(0)), self.rules)

    def run(self, starts: Sequence[Design], standing: Sequence[Key] = ()) -> None:
        """`standing` are checks that could not be made whatever the sections. The first start keeps the rules."""
        self.waived = dict.fromkeys(standing, 0.0)
        try:
            for start in starts:
                if all(rule.holds(start) for rule in self.rules):
                    self._try(start)
            if not self._passes(self.best):
                self._find_a_pass()
            self._improve()
        except _Spent:
            self.is_spent = True

    def _find_a_pass(self) -> None:
        anchor, closest, since = self.best, self._rank(self.best), 0
        patience = min(max(self.most_trials // 5, 3), 25)
        for number in range(self.most_trials):
            design = self._strongest() if not anchor.is_solved or number == 5 else None
            if design is None:
                daring = (-0.5, -1.0, 1.0)[since % 3]
                step = Step(daring, 2 * _REACH * (1 + since), 0.01 * min(number + 1, 5), is_repair=True)
                design = self._propose(anchor, step)
            if design is None:
                break
            trial = self._try(design)
            if self._passes(best := self.best):
                return
            is_closer = self._rank(best)[0] < 0.95 * closest[0]
            closest, since = self._rank(best), 0 if is_closer else since + 1
            if since >= patience:
                break
            anchor = trial if trial.is_solved and since % 3 != 2 and number != 5 else best
        # What stands in the way is left as it is, so that the other groups can still be sized.
        best = self.best
        self.waived |= {key: best.readings[key].value + 0.02 for key in sorted(best.blockers)}

    def _improve(self) -> None:
        is_few = len(self.groups) <= FEW_GROUPS
        steps = [Step(daring, _REACH * (1 + daring)) for daring in _DARING]
        # A forecast can be wrong about what it has never seen, so the search does not end on its word alone.
        reach = np.inf if is_few else _REACH
        long_shots = [Step(daring, reach, is_long_shot=True) for daring in _LONG_SHOTS[is_few]]
        self._last_gain, left = len(self.trials), steps + long_shots
        while self.best.is_solved and left and len(self.trials) - self._last_gain < _PATIENCE:
            before = self.best
            if not self._passes(before):  # a check that was waived has been met since
                self._find_a_pass()
            elif not self._venture(left[0]):
                left.pop(0)
            elif self.best is not before:
                left = steps + long_shots
            elif left[0].is_long_shot:
                left.pop(0)

    def _venture(self, first: Step) -> bool:
        """Step toward a cheaper design, and mend what then fails. False if the forecast knows of none."""
        best, reach = self.best, first.reach
        anchor, count = best, len(self.trials)
        # Few trials are spent best on long strides, each of which mends some groups while it trims the others.
        for stride in range(3 if len(self.groups) > FEW_GROUPS and not first.is_long_shot else 1):
            if stride and self.most_trials - len(self.trials) <= 2:
                break
            step = first._replace(daring=first.daring - 0.3 * stride)
            below = best.value * (_WORTH_A_LONG_SHOT[len(self.groups) <= FEW_GROUPS] if first.is_long_shot else _WORTH)
            if (design := self._propose(anchor, step, below)) is None:
                break
            if self._passes(anchor := self._try(design)):
                return True
        for number in range(_REPAIRS if anchor is not best and anchor.is_solved else 0):
            step = Step(-0.5 - 0.25 * number, 2 * reach, 0.005 * 2**number, is_repair=True)
            if (design := self._propose(anchor, step, _WORTH * best.value)) is None:
                break
            if self._passes(anchor := self._try(design)):
                break
        return len(self.trials) > count

    def _propose(self, anchor: Trial, step: Step, below: float | None = None) -> Design | None:
        forecast = self._forecaster.forecast(list(self.trials.values()), anchor, self.waived)
        allowed = np.array([self.waived.get(key, 0.0) for key in forecast.keys])
        problem = problem_of(self.groups, self._values, forecast, anchor.design, allowed, step, self._shunned(step))
        if len(self.groups) > FEW_GROUPS:
            problem = without_repeats(problem, self.groups, forecast, self._alike(), self.waived)
        if step.is_long_shot and below is not None:
            return cheapest(problem, self.rules, self.trials, below=below)
        # A repair must give an answer even where its caution leaves none that is sure to pass.
        design = cheapest(problem, self.rules, self.trials, is_strict=not step.is_repair)
        return design if design is None or below is None or problem.value_of(design) <= below else None

    def _shunned(self, step: Step) -> list[list[int]]:
        """By group: the candidates that keep failing its own checks."""
        misses, passed = [Counter[int]() for _ in self.groups], [set[int]() for _ in self.groups]
        for trial in self._alike():
            own = [key for key in trial.blockers - self.waived.keys() if key.scope.kind != "joint" or step.is_long_shot]
            failing = {key.scope.own[0] for key in own if len(key.scope.own) == 1}
            for group, candidate in enumerate(trial.design):
                if group in failing:
                    misses[group][candidate] += 1
                else:
                    passed[group].add(candidate)
        chances = max(2, 2 * step.daring) if len(self.groups) <= FEW_GROUPS else 1 if step.daring > 0 else 2
        chances = 2 if step.is_long_shot else chances
        return [
            [c for c, n in own.items() if n >= chances and c not in ok] for own, ok in zip(misses, passed, strict=True)
        ]

    def _alike(self) -> list[Trial]:
        """A much heavier design had other forces."""
        heaviest = _ALIKE * self.best.value
        return [trial for trial in self.trials.values() if trial.is_solved and trial.value <= heaviest]

    def _strongest(self) -> Design | None:
        targets = [g.properties[g.properties[:, [A, I3, I2]].sum(axis=1).argmax()] for g in self.groups]
        return None if (design := self.nearest_to(targets)) in self.trials else design

    def _try(self, design: Design) -> Trial:
        if len(self.trials) >= self.most_trials:
            raise _Spent
        trial = self._run(design)
        before = self.best if self.trials else None
        self.trials[design] = trial
        if trial.is_solved:
            # A check that some design lets be made is no longer beyond the search.
            for key in [key for key in self.waived if key not in trial.blockers]:
                if trial.blockers <= self.waived.keys() or (key.read_as == UNCHECKED and not self.waived[key]):
                    del self.waived[key]
        if (best := self.best) is not before:
            self._last_gain = len(self.trials)
        for other in self.trials.values():
            if other is not trial and other is not best:
                other.shares = None  # which lets its analysis go
        return trial

    def _passes(self, trial: Trial) -> bool:
        return self._rank(trial)[0] == 0

    def _rank(self, trial: Trial) -> tuple[float, int, float]:
        if not trial.is_solved:
            return np.inf, 0, -trial.value
        missed = sum(
            trial.excess(key)
            for key in sorted(trial.blockers)
            if key not in self.waived or (key.read_as == RATIO and trial.readings[key].value > self.waived[key])
        )
        return missed, len(trial.blockers), trial.value

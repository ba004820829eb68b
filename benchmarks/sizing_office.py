"""`rcframe size` on the ten-story office, beside a plain loop that only raises what fails.

    python benchmarks/sizing_office.py [PROJECT]

Both have the same groups, candidates and rules, and every round of either is a whole run.
"""

import os
import sys
import time
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command line does

from rcframe.sizing.properties import is_no_weaker
from rcframe.sizing.quantities import tons
from rcframe.sizing.trial import Trial
from rcframe.tasks.size.sizing import Sizer

OFFICE = Path(__file__).parent.parent / "examples" / "office" / "project.yaml"


def plain_loop(sizer: Sizer) -> tuple[Trial, int]:
    """From the smallest sections, each group with a failure takes its next stronger one, until nothing fails."""
    groups, rules, rounds = sizer.bench.groups, sizer.rules(), 0
    design = [0] * len(groups)

    def step_up(number: int) -> bool:
        properties, present = groups[number].properties, design[number]
        stronger = (n for n in range(present + 1, len(properties)) if is_no_weaker(properties[n], properties[present]))
        design[number] = next(stronger, present)
        return design[number] != present

    while True:
        while any([step_up(rule.large) for rule in rules if rule.large >= 0 and not rule.holds(design)]):  # noqa: C419
            pass
        trial, rounds = sizer.bench.run(tuple(design)), rounds + 1
        failing = {number for key in trial.blockers for number in key.scope.own}
        if any(not key.scope.own for key in trial.blockers):  # a drift, or a building that buckles
            walls = {number for number, group in enumerate(groups) if group.is_wall}
            failing |= walls or set(range(len(groups)))
        if not any([step_up(number) for number in failing]):  # noqa: C419
            return trial, rounds


def main(path: Path) -> None:
    start = time.process_time()
    sized = Sizer(path).size()
    middle = time.process_time()
    plain, rounds = plain_loop(Sizer(path))
    unit, size = ("in cost", 1.0) if sized.settings.is_for_cost else tons(sized.original.building.units)
    print(f"{sized.original.title}: {len(sized.groups)} groups, {sized.before.value / size:,.0f} {unit} as drawn")
    for name, trial, runs, seconds in (
        ("rcframe size", sized.after, sized.trials, middle - start),
        ("plain loop", plain, rounds, time.process_time() - middle),
    ):
        state = "does not pass" if trial.blockers else "passes"
        print(f"{name}: {trial.value / size:,.0f} {unit}, {state}, {runs} runs, {seconds:.0f} s of CPU")
    if not (plain.blockers or sized.after.blockers):
        print(f"saving against the plain loop: {1 - sized.after.value / plain.value:.1%}")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else OFFICE)

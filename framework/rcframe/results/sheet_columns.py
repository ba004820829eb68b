"""Many sheets at once: each formula is kept once, with its values as columns."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from typing import NamedTuple, Protocol, runtime_checkable

import numpy as np

from rcframe.model.arrays import Bools, Floats, Ints
from rcframe.model.units import Dimension, Units
from rcframe.results.figures import BulkFigure
from rcframe.results.sheet import Formula, Sheet, Step


class Headings(NamedTuple):
    texts: Sequence[str]
    is_aside: Bools


@dataclass(frozen=True, eq=False)
class StepColumn:
    """One step on many sheets. Its arrays have an entry for each line, and `slots` a row for each of its inputs.

    `step` has the words and the formula. `sheet` is each line's row of the results, `order` rises down a sheet,
    and `heading` is a place in the list of headings.
    """

    step: Step
    sheet: Ints
    order: Ints
    heading: Ints
    value: Floats
    slots: Floats

    def where(self, lines: Ints) -> "StepColumn":
        sheet, order, heading = self.sheet[lines], self.order[lines], self.heading[lines]
        return StepColumn(self.step, sheet, order, heading, self.value[lines], self.slots[:, lines])

    def line(self, number: int, headings: Headings) -> Step:
        step, slots = self.step, self.slots[:, number].tolist()
        with np.errstate(all="ignore"):
            formula = step.formula and with_values(step.formula, slots)
        inputs = tuple(with_values(given, slots) for given in step.inputs)
        value = float(self.value[number])
        heading = headings.texts[self.heading[number]], bool(headings.is_aside[self.heading[number]])
        return Step(step.symbol, step.title, value, step.dimension, step.clause, formula, inputs, *heading)


@dataclass(frozen=True, eq=False)
class SheetColumns:
    """The sheets of one code, in its units. Each of the `figures` comes with the sheets that it has values for."""

    units: Units
    headings: Headings
    columns: Sequence[StepColumn]
    figures: Sequence[tuple[Ints, BulkFigure]]

    def steps(self, sheet: int) -> list[Step]:
        """A step that a rule takes twice with the same result is given once."""
        lines = [(column, at) for column in self.columns for at in np.flatnonzero(column.sheet == sheet).tolist()]
        steps: dict[tuple[str, str, str, str], Step] = {}
        for column, at in sorted(lines, key=lambda line: line[0].order[line[1]]):
            step = column.line(at, self.headings)
            steps.setdefault((step.heading, step.symbol, step.title, repr(step.value + 0.0)), step)
        return list(steps.values())

    def figures_of(self, sheet: int) -> Iterator[BulkFigure]:
        for sheets, figure in self.figures:
            yield from map(figure.of_sheet, np.flatnonzero(sheets == sheet).tolist())


@runtime_checkable
class SheetSource(Protocol):
    """Makes the sheets of the results' rows."""

    def __call__(self, row: int) -> Sheet: ...

    def in_bulk(self, rows: Ints) -> Iterator[SheetColumns]: ...


def in_bulk(source: Callable[[int], Sheet], rows: Ints) -> Iterator[SheetColumns]:
    """The sheets of those rows. A source that has no faster way makes them one by one."""
    if isinstance(source, SheetSource):
        yield from source.in_bulk(rows)
        return
    for row, sheet in zip(rows.tolist(), map(source, rows.tolist()), strict=True):
        columns = [
            StepColumn(step, *np.array([[row], [n], [n]]), np.array([own.value]), np.reshape(slots, (-1, 1)))  # type: ignore[call-arg]
            for n, own in enumerate(sheet.steps)
            for step, slots in [shared(own)]
        ]
        headings = Headings([own.heading for own in sheet.steps], np.array([own.is_aside for own in sheet.steps], bool))
        yield SheetColumns(sheet.units, headings, columns, ())


def with_values(formula: Formula, slots: Sequence[float]) -> Formula:
    """A shared formula as it stands on one sheet."""
    if formula.slot is not None:
        return Formula(formula.operation, slots[formula.slot], (), formula.name, None, formula.dimension)
    if not formula.operands:
        return formula
    operands = tuple(with_values(operand, slots) for operand in formula.operands)
    values = [operand.value for operand in operands]
    if formula.operation == "case":
        return Formula("case", values[0], operands)
    function = getattr(np, formula.operation)
    return Formula(formula.operation, float(reduce(function, values) if values[1:] else function(*values)), operands)


def shared(step: Step) -> tuple[Step, list[float]]:
    """The reverse: a step without its values, and those of its slots."""
    slots: list[float] = []

    def emptied(formula: Formula) -> Formula:
        if formula.operation == "symbol":
            slots.append(formula.value)
            return replace(formula, value=0.0, slot=len(slots) - 1)
        if not formula.operands:
            return formula
        return Formula(formula.operation, 0.0, tuple(map(emptied, formula.operands)))

    formula, inputs = step.formula and emptied(step.formula), tuple(map(emptied, step.inputs))
    return Step(step.symbol, step.title, 0.0, step.dimension, step.clause, formula, inputs), slots


def slot_symbol(name: str, slot: int, dimension: Dimension | None = None) -> Formula:
    return Formula("symbol", 0.0, name=name, slot=slot, dimension=dimension)

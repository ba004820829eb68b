"""The hooks' checks, gathered into one table in the project's units."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from rcframe.checking.checks import Checks
from rcframe.checking.closing import RESULT, with_closing_lines
from rcframe.checking.draft import Draft
from rcframe.checking.explaining import entries_in, write_postponed, write_sheets
from rcframe.checking.tracing import groups_of
from rcframe.host.discovery import blamed_on
from rcframe.model.arrays import Bools, Ints, texts
from rcframe.model.building import Building
from rcframe.model.errors import PluginError
from rcframe.model.units import FORCE, LENGTH, MOMENT, NUMBER, Units
from rcframe.results.sheet import Sheet, Step
from rcframe.results.sheet_columns import SheetColumns, SheetSource
from rcframe.results.table import STATUSES, CheckTable

UNEXPLAINED = "The steps of this check cannot be shown"
_BATCH = 40_000  # sheets whose lines are held at once


class Found(NamedTuple):
    checks: Checks
    code: str
    units: Units


def tabulate(found: Sequence[Found], building: Building, designed: Bools) -> tuple[CheckTable, SheetSource]:
    """The rows of the designed members by member, check and station; and what makes their sheets."""
    parts = [_columns(part, building) for part in found]
    member = np.concatenate([part.checks.member for part in found])
    part = np.repeat(np.arange(len(found)), [len(part.checks) for part in found])
    entry = np.concatenate([np.arange(len(part.checks)) for part in found])
    order = np.argsort(member, kind="stable")
    order = order[np.append(designed, True)[member[order]]]  # the member -1 is the building
    table = CheckTable(**{name: np.concatenate([own.pop(name) for own in parts])[order] for name in [*parts[0]]})
    return table, _Sheets(found, part[order], entry[order])


@dataclass(frozen=True, eq=False)
class _Sheets:
    """By row of the table: the `part` of what was found that it comes from, and its `entry` there."""

    found: Sequence[Found]
    part: Ints
    entry: Ints
    _latest: dict[bytes, list[SheetColumns]] = field(default_factory=dict)  # the page and the PDF ask for the same

    def __call__(self, row: int) -> Sheet:
        row, draft = range(len(self.part))[row], Draft(is_single=True)
        columns = self._written(draft, np.array([row]))
        return Sheet(columns.units, entries_in(columns, draft, row))

    def in_bulk(self, rows: Ints) -> Iterator[SheetColumns]:
        """One for each code, or several where the rows are too many to hold at once."""
        written = (self._written(Draft(), rows[own]) for own in self._batches(self.part[rows]))
        if len(rows) > _BATCH:
            return written
        if (key := rows.tobytes()) not in self._latest:
            self._latest.clear()
            self._latest[key] = list(written)
        return iter(self._latest[key])

    def _batches(self, part: Ints) -> Iterator[Ints]:
        """A part stays whole, since its rule would have to run again for each piece."""
        codes: dict[tuple[str, Units], int] = {}
        code = np.array([codes.setdefault((own.code, own.units), len(codes)) for own in self.found], np.intp)
        counts = np.bincount(part, minlength=len(code))
        batch = (np.cumsum(counts) - counts) // _BATCH
        yield from groups_of((batch * len(codes) + code)[part])

    def _written(self, draft: Draft, rows: Ints) -> SheetColumns:
        parts = [(self.found[self.part[rows[own[0]]]].checks, self.entry[rows[own]], rows[own])
                 for own in groups_of(self.part[rows])]  # fmt: skip
        for checks, entries, sheets in parts:
            count = len(draft.lines)
            try:
                with blamed_on(checks.source, f"to explain {checks.name}"):
                    write_sheets(checks.explain, draft, entries, sheets)
                    write_postponed(draft)
            except PluginError as error:
                if draft.is_single:
                    raise
                # The results stand without this check's sheets, so the report is still written.
                del draft.lines[count:], draft.postponed[:]
                step = Step("steps", f"{UNEXPLAINED}: {error}", 0.0, NUMBER)
                draft.add(step, sheets, np.full(len(sheets), np.nan))
        draft.heading_number(RESULT)
        columns, headings = draft.columns(), draft.heading_list()
        columns = with_closing_lines(columns, headings, parts)
        return SheetColumns(self.found[self.part[rows[0]]].units, headings, columns, draft.figures)


def _columns(found: Found, building: Building) -> dict[str, Any]:
    checks, units, members = found.checks, building.units, building.members
    dimensions = {"station": LENGTH, "P": FORCE, "M2": MOMENT, "M3": MOMENT, "required": checks.required_unit}
    dimensions |= {"demand": checks.unit, "capacity": checks.unit}
    is_member = checks.member >= 0

    def where(holds: Any, text: str) -> Any:
        return texts(["", text])[np.broadcast_to(holds, len(checks)).astype(np.intp)]

    return {
        **{name: getattr(checks, name) * found.units.factor(units, size) + 0.0 for name, size in dimensions.items()},
        **{name: getattr(checks, name) for name in ("story", "combination", "step", "ratio", "clause", "message")},
        "member": np.append(members.label, "")[checks.member],
        "kind": np.where(is_member, np.append(members.kind, "")[checks.member], where(checks.story != "", "story")),
        "check": where(True, checks.name),
        "unit": where(~np.isnan(checks.demand) | ~np.isnan(checks.capacity), units.label(checks.unit)),
        "required_unit": where(~np.isnan(checks.required), units.label(checks.required_unit)),
        "status": texts(STATUSES)[checks.severity],
        "code": where(True, found.code),
    }

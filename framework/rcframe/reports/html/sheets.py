"""Every check's calculation sheet, for the page: each formula is typeset once, and its values are columns."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from rcframe.model.arrays import Floats, Ints
from rcframe.model.units import AREA, FORCE, LENGTH, STRESS, Units
from rcframe.reports.content.notation import shown_unit
from rcframe.reports.content.sheet_lines import shown_numbers, written_out
from rcframe.reports.html.mathml import MathML
from rcframe.reports.html.packing import narrowed
from rcframe.results.figures import BulkFigure, RatioParts
from rcframe.results.results import Results
from rcframe.results.sheet import Formula
from rcframe.results.sheet_columns import SheetColumns, StepColumn, in_bulk

_SLOT = re.compile(r'<mn data-slot="\d+"></mn>')


class _WithSlots(MathML):
    """Leaves an empty number for the page to fill, marked with the kinds of number that need parentheses there."""

    def slot(self, number: int) -> str:
        return f'<mn data-slot="{number}"></mn>'

    def operand(self, text: str, fenced: Sequence[str]) -> str:
        return text.replace(">", f' data-fence="{" ".join(fenced)}">', 1) if fenced and _SLOT.fullmatch(text) else text


def sheets_content(results: Results, rows: Ints) -> dict[str, Any]:
    project = results.building.units
    content: dict[str, list[Any]] = {"headings": [], "asides": [], "steps": [], "ratioParts": [], "strained": []}
    for sheets in in_bulk(results._sheet, rows):
        content["steps"] += _steps(sheets, project, len(content["headings"]))
        content["headings"] += sheets.headings.texts
        content["asides"] += sheets.headings.is_aside.tolist()
        parts: dict[str, list[tuple[Ints, Floats]]] = {}
        for own, figure in sheets.figures:
            if isinstance(figure, RatioParts):
                terms = np.column_stack([figure.axial, figure.major, figure.minor])
                parts.setdefault(figure.equation, []).append((own, terms))
            else:
                content["strained"].append({"rows": own, **_strained(figure, sheets.units, project)})
        for equation, pieces in parts.items():
            own, terms = map(np.concatenate, zip(*pieces, strict=True))
            content["ratioParts"].append({"equation": equation, "rows": own, "terms": terms})
    units = {
        name: shown_unit(size, project)[0] for name, size in (("length", LENGTH), ("area", AREA), ("stress", STRESS))
    }
    stress, area, force = (shown_unit(size, project)[1] for size in (STRESS, AREA, FORCE))
    return {
        **content,
        "asides": np.array(content["asides"], np.intp),
        "units": units,
        "forceFactor": force / stress / area,
    }


def _steps(sheets: SheetColumns, project: Units, first_heading: int) -> Iterator[dict[str, Any]]:
    notation, alike = _WithSlots(), dict[Any, list[StepColumn]]()
    for column in sheets.columns:
        alike.setdefault(column.step, []).append(column)
    for step, columns in alike.items():
        row, order, heading, value, slots = (
            np.concatenate([getattr(column, name) for column in columns], axis=-1)
            for name in ("sheet", "order", "heading", "value", "slots")
        )
        shown = shown_numbers(step, value, slots, sheets.units, project)
        sides, remarks = written_out(step, notation, _unfilled)
        has_values = len(sides) > 2 or bool(step.inputs)
        results = shown.results if has_values else shown.results[-1:]
        yield {
            "title": step.title,
            "clause": step.clause,
            "sides": sides,
            "remarks": remarks,
            "units": shown.units * has_values,
            "results": [(notation.words(f" {unit}") * bool(unit), factor) for unit, factor in results],
            "row": narrowed(row),
            "order": narrowed(order),
            "heading": narrowed(heading + first_heading),
            "value": _rounded(shown.value),
            "slots": _rounded(shown.slots),
        }


def _unfilled(formula: Formula) -> Formula:
    return formula


def _strained(figure: BulkFigure, code: Units, project: Units) -> dict[str, Any]:
    assert not isinstance(figure, RatioParts)
    length, area, stress = (shown_unit(size, project, code)[1] for size in (LENGTH, AREA, STRESS))
    return {
        "regions": [(layer, [(length * ring).tolist() for ring in rings]) for layer, rings in figure.regions],
        "bars": figure.bars * [length, length, area],
        "steel": figure.steel,
        "angle": figure.angle,
        "depth": figure.depth * length,
        "strains": _rounded(figure.strains),
        "stresses": _rounded(figure.stresses * stress),
    }


def _rounded(values: Floats) -> Floats:
    """To 20 bits, a digit more than a sheet shows. What is cut off would not compress."""
    with np.errstate(over="ignore"):
        bits = values.astype(np.float32).view(np.uint32)
    return np.where(np.isfinite(values), ((bits + 4) & 0xFFFFFFF8).view(np.float32), bits.view(np.float32))

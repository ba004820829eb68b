"""A project's own combinations, against the forces that those of its load standard would give."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from rcframe.checking.job import Job
from rcframe.checking.outcome import Outcome
from rcframe.checking.stations import Loading, Stations
from rcframe.demands.combining import DesignCase, design_cases, flatten
from rcframe.demands.companions import with_companions
from rcframe.model.arrays import Floats, group_max
from rcframe.model.doubts import Doubt
from rcframe.model.forces import Component
from rcframe.model.kinds import WALL_KINDS

_COMPONENTS: tuple[Component, ...] = ("P", "M3", "M2")
_LEVER = 0.05  # of a member's length: it puts axial forces on the scale of moments
_ARM = 0.4  # of a depth: about where the concrete resists an axial force, from the center
_SHORT = 0.05  # of a member's largest force
_IDLE = 0.1  # of the largest force in its section: a member with less is of no account
_MARK = " (standard)"  # so that none is taken for one of the project's, which may have a P-delta load of its own


def review_own_combinations(job: Job) -> Iterator[Doubt]:
    """After the members are checked. Forces are compared, not factors, so a combination that never governs may lack."""
    standard = job.load_basis.standard
    if standard is None or not job.building.combinations or job.settings.default_combinations:
        return
    at = Stations(job, np.flatnonzero(job.building.families[job.forces.member] == job.code.material))
    if not len(at) or any(case.is_factored for case in job.cases) or not (usual := _standard_cases(job)):
        return
    count = len(job.building.members)
    own, asked = _envelopes(at, job.cases), _envelopes(at, usual)
    size = np.maximum(own, asked)[: len(_COMPONENTS)].max(axis=(0, 1))
    section = job.building.members.section
    is_loaded = size > _IDLE * group_max(section + 1, size, section.max() + 2)[section + 1]
    is_short = (asked - own > _SHORT * size) & is_loaded & (size > 0)
    if not is_short.any():
        return
    # A ratio tells of a reserve only in steel: concrete gets just the bars that its forces need.
    growth = np.where(is_short, asked / np.maximum(own, 1e-6 * size + 1e-30), 0.0).max(axis=(0, 1))
    ratio = np.zeros(count)
    for checks in job.checks:
        is_rated = (checks.member >= 0) & np.isfinite(checks.ratio)
        ratio = np.maximum(ratio, group_max(checks.member[is_rated], checks.ratio[is_rated], count))
    has_reserve = (job.code.material == "steel") & (ratio > 0) & (ratio * growth <= job.settings.utilization_limit)
    is_at_risk = is_short.any(axis=(0, 1)) & ~has_reserve
    excess = np.where(is_short & (is_at_risk | ~is_at_risk.any()), (asked - own) / np.maximum(size, 1e-30), 0.0)
    component, sense, member = np.unravel_index(excess.argmax(), excess.shape)
    worst = at.where(at.member == member)
    governing = max(usual, key=lambda case: _envelopes(worst, [case])[component, sense, member])
    message = (
        f"The project's combinations give {is_short.any(axis=(0, 1)).sum()} {job.code.material} members less force "
        f"than those of {standard.title}. For one, none loads {job.building.members.name(int(member))} as "
        f"{governing.name.removesuffix(_MARK)} does. Add what is lacking, or set `default_combinations: true`. If you "
        "rely on an option of the standard, state it under `load_standard`."
    )
    yield Doubt("model.combinations", message, could_fail=bool(is_at_risk.any()))


def _standard_cases(job: Job) -> list[DesignCase]:
    """Those of cases in use. Members are not designed for them, so what the standard says of them is dropped."""
    assert job.load_basis.standard is not None
    said = dict(job.assumptions), dict(job.warnings), dict(job.doubts)
    method = "allowable_stress" if job.code.is_allowable_stress(job) else "strength"
    given = job.load_basis.standard.combinations_for(job, method) or []
    job.assumptions, job.warnings, job.doubts = said
    cases = job.building.load_cases
    forms = flatten(with_companions([replace(one, name=one.name + _MARK) for one in given], cases), cases)
    used = set(job.used_cases)
    kept = {name.replace(_MARK, "") + _MARK: form for name, form in forms.items() if form.cases <= used}
    return design_cases(kept, job.forces)


def _envelopes(at: Stations, cases: Sequence[DesignCase]) -> Floats:
    """Shaped (components + 1, 2, members): the largest force in each sense, as a moment; and what the bars take."""
    building = at.job.building
    envelopes = np.zeros((len(_COMPONENTS) + 1, 2, len(building.members)))
    is_wall = np.isin(at.kind, WALL_KINDS)
    for part in filter(len, (at.where(is_wall), at.where(~is_wall))):  # some combinations are for walls alone
        for number, component in enumerate(_COMPONENTS):
            force, lever = part.extremes(component, cases), _LEVER * part.length if component == "P" else 1.0
            for sense, values in enumerate((force.largest, -force.smallest)):
                np.fmax.at(envelopes[number, sense], part.member, values * lever)
        if at.job.code.material == "concrete":
            _add_left_to_bars(part.where(np.isin(part.kind, ("column", "pier"))), cases, envelopes[-1])
    # A column, brace or pier is as strong bent one way as the other.
    is_even = ~np.isin(building.members.kind, ("beam", "spandrel"))
    envelopes[1:-1, :, is_even] = envelopes[1:-1, :, is_even].max(axis=1, keepdims=True)
    return envelopes


def _add_left_to_bars(at: Stations, cases: Sequence[DesignCase], largest: Floats) -> None:
    """By axis and member, the moment beyond what the axial force holds down. Too much dead load hides it."""

    def note(under: Loading) -> Outcome:
        sizes = under.section(lambda section: section.depth), under.section(lambda section: section.width)
        for own, moment, size in zip(largest, _COMPONENTS[1:], sizes, strict=True):
            left = under.force(moment).magnitude + _ARM * size * under.force("P").largest
            np.fmax.at(own, under.member, left.max(axis=0))
        return Outcome(clause="", applies=False)

    at.check("moment left to the bars", note, under=cases)

"""Which rows of a force table are design forces, which are load cases to combine, and which are neither."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from enum import IntEnum
from typing import NamedTuple

from shapecheck.codes.asce7.cases import KINDS, LATERAL, kind_called
from shapecheck.codes.asce7.combinations import asce7
from shapecheck.errors import Place, Problems, suggest
from shapecheck.job.own_combinations import own_combinations, with_D_and_L
from shapecheck.job.reading import Reading
from shapecheck.job.roster import Roster
from shapecheck.job.schema import Job
from shapecheck.job.table_options import ForcesOptions
from shapecheck.mechanics.beams.loading import LoadCombination
from shapecheck.readers.tables.headers import fold
from shapecheck.readers.tables.phrases import phrase
from shapecheck.readers.tables.wildcards import wildcard

IGNORE = "ignore"
_LOAD_WORD = (
    r"(?:s?dl?|sidl|ll?|lr|llr|rll?|sl?|r|wl?|el?|eq|sw|dead|superdead|live|snow|rain|wind|seismic|earthquake|quake"
    r"|selfweight|rooflive|superimposeddead|temp|temperature|notional|loadcase|rs|spec)"
)
_BARE_NAME = phrase(rf"{_LOAD_WORD}(?:loads?)?(?:[xyz]|ns|ew|pos|neg|dir|direction|[0-9]{{1,2}})*")
_SUM = phrase(r"[a-z0-9)] ?\+ ?(?![xyz]\b|ve\b)[a-z0-9(+-]", re.IGNORECASE)  # D + L, but not WIND +X
_COMBINED = phrase(
    r"[0-9][.,][0-9]|comb|cmb|\(c\)|lrfd|asd|uls|ultimate|strength|factored|generated|env|dstl"
    r"|^(?:u|c|co|lc)? ?[0-9]+$",
    re.IGNORECASE,
)
_BOUND_IN_NAME = phrase(r"(.+?)[ _(]+(max|min)\)?|()(max|min)", re.IGNORECASE)
# Robot's extremes of a code's combinations, in its several languages.
_ROBOT_BOUND = phrase(
    r"((?:[0-9]+ )?(?:ULS|SLS|ALS|ACC|FIRE|EL[USA]|SG[NU]|GZ[TG]|SL[UE]|ENV)\b[\w:/ ]*?) ?([+-])(?: \(C\))?"
)
_FACTORS_IN_NAME = phrase(r"[0-9][.,][0-9]+ ?\*? ?\(?[a-z]|comb|\buls|lrfd|dstl", re.IGNORECASE)
_PERMUTATION = phrase(r"(.+)-([0-9]+)")
_MODE_IN_NAME = phrase(r"(?:modal|mode)[0-9]*")
_NUMBERED = phrase(r"([0-9]+):? (.+)")
_MOST_NAMED = 12


class Role(IntEnum):
    DROPPED = 0
    DESIGN = 1
    ENVELOPE = 2
    LOAD_CASE = 3


class Spread(IntEnum):
    """What a row says about the value of each force."""

    EXACT = 0
    BOUND = 1  # one of several values: a Max, a Min or a step
    EITHER_SIGN = 2  # a response spectrum gives magnitudes


class Verdict(NamedTuple):
    role: Role
    code: int = 0  # of a load case, its index in `Cases.load_cases`; otherwise the roster's code for the combination
    spread: Spread = Spread.EXACT
    is_least: bool = False  # a Min row


def listed(names: Iterable[str], most: int = _MOST_NAMED) -> str:
    every = [name[:60] for name in names]
    more = f" and {len(every) - most:,} more" if len(every) > most else ""
    return ", ".join(every[:most]) + more


class Cases:
    def __init__(self, options: ForcesOptions, job: Job, roster: Roster, problems: Problems, place: Place) -> None:
        self._options = options
        self._job = job
        self._roster = roster
        self._problems = problems
        self._place = place
        self.load_cases: dict[str, str] = {}  # the kind of each that has been met
        self.nonlinear: dict[int, int] = {}  # for each such case's code as an envelope, its code as it stands
        self._own_cases = {case for _, factors in _own_combinations(job) for case in factors}
        self._kinds = {name.casefold(): self._kind(kind) for name, kind in options.cases.items()}
        self._permutations: dict[str, dict[int, None]] = defaultdict(dict)
        self._seen: dict[str, None] = {}
        self._guessed: dict[str, None] = {}  # dropped as load cases for their names alone
        self._answered: set[str] = set()  # the entries of `cases` and `combinations` that a row has matched
        self._design: dict[str, str] = {}  # by name: "stated", "combination", "bare" or "untyped"
        self._bounds: dict[str, set[str]] = defaultdict(set)
        self._dropped: dict[str, Counter[str]] = defaultdict(Counter)
        for name, kind in options.cases.items():
            if self._kind(kind) not in (*KINDS, IGNORE) and not job.combinations:
                cause = f"{kind!r} is not a kind of load."
                problems.add(cause, suggest(kind, (*KINDS, IGNORE)), place.at(f"forces.cases.{name}"))

    def _kind(self, typed: str) -> str:
        return typed if typed in self._own_cases else kind_called(typed) or typed

    def judge(self, name: str, case_type: str, step: str, number: str, *, count: int, of_design: bool) -> Verdict:
        """For `count` rows with these cells; those that a table lacks are empty. `of_design`: a Design Forces table."""
        kind = fold(case_type)
        step = fold(step)
        if not step and not kind:
            name, step = _without_bound(name)
        kind = kind or ("combination" if of_design else "")
        numbered = _NUMBERED.fullmatch(name)
        aliases = [name, *(numbered.groups() if numbered else ())]
        if (
            step == "mode"
            or kind.startswith(("linmod", "modal", "linbuck"))
            or (not kind and _MODE_IN_NAME.fullmatch(fold(aliases[-1])))
        ):
            return self._drop("mode shapes", name, count)
        self._seen[name] = None
        bounded = step.startswith(("max", "min"))
        spread = Spread.EITHER_SIGN if "spec" in kind else Spread.BOUND if bounded else Spread.EXACT
        if stated := next((alias.casefold() for alias in aliases if alias.casefold() in self._kinds), None):
            self._answered.add(stated)
            if self._kinds[stated] == IGNORE:
                return self._drop("cases that the job ignores", name, count)
            self.load_cases.setdefault(name, self._kinds[stated])
            if bounded and not kind and self._kinds[stated] == "E":  # may be a response spectrum
                spread = Spread.EITHER_SIGN
            return Verdict(Role.LOAD_CASE, list(self.load_cases).index(name), spread or Spread(bool(number)))

        named_bare = bool(_BARE_NAME.fullmatch(fold(aliases[-1]))) and not _SUM.search(name)
        # Nonlinear results cannot be added up, so such a case holds a whole combination, unless it is called DEAD.
        is_nonlinear = bool(re.match("non.*static|staged", kind)) and not _is_a_bare_nonlinear_case(name)
        is_factored = "static" in kind and bool(_FACTORS_IN_NAME.search(name))
        bare = not (kind.startswith("comb") or is_nonlinear or is_factored) if kind else named_bare
        asked = [text for text in self._options.combinations if any(map(wildcard(text).match, aliases))]
        self._answered.update(asked)
        if not asked and (bare or self._options.combinations or (self._kinds and not kind)):
            if bare and not kind and not self._options.combinations:
                self._guessed[name] = None
            unplaced = bare or not (kind or self._options.combinations)
            return self._drop("load cases" if unplaced else "combinations that the job does not name", name, count)
        self._design[name] = "bare" if bare else "stated" if asked or not name else "combination" if kind else "untyped"
        if (is_nonlinear or is_factored) and not asked:
            self._design[name] = "static"
        return self._as_design(name, step, number, spread, is_nonlinear=is_nonlinear, of_design=of_design)

    def _as_design(
        self, name: str, step: str, number: str, spread: Spread, *, is_nonlinear: bool, of_design: bool
    ) -> Verdict:
        if spread:
            self._bounds[name] |= {"max", "min"} if spread is Spread.EITHER_SIGN else {step[:3]}
            code = self._roster.combo(envelope_name(name))
            if is_nonlinear:
                self.nonlinear[code] = self._roster.combo(name)
            return Verdict(Role.ENVELOPE, code, spread, step.startswith("min"))
        code = self._roster.combo(f"{name}, step {number}" if number else name or None)
        if of_design and (numbered := _PERMUTATION.fullmatch(name)):
            self._permutations[numbered[1]][code] = None
        return Verdict(Role.DESIGN, code)

    def permutations(self) -> list[int]:
        """ETABS designs for an envelope as NAME-1, NAME-2 and so on, whose rows make no moment diagram."""
        return [code for codes in self._permutations.values() if len(codes) > 1 for code in codes]

    def halves(self) -> list[str]:
        """The envelopes that have only their Max or only their Min rows."""
        return [name for name, bounds in self._bounds.items() if len(bounds) < 2]

    def names(self) -> list[str]:
        """Of the combinations that are checked as they are."""
        return list(self._design)

    def report(self, reading: Reading, file: str) -> None:
        """Once every row has been judged."""
        for what, counts in self._dropped.items():
            reading.note(f"{counts.total():,} rows of {what} were dropped: {listed(counts)}.")
        warn = self._roster.warnings.append
        bare = list(self._dropped.get("load cases", ()))
        bare += self._report_static(reading, beside_load_cases=bool(bare))
        bare += self._report_untyped(file)
        if named := [name for name, how in self._design.items() if how == "bare"]:
            warn(f"As the job asks, these load cases are taken as design forces, with no factors: {listed(named)}.")
        if halves := self.halves():
            warn(
                f"{file} has only the Max or only the Min rows of "
                f"{listed(name or 'its envelope' for name in halves)}; the other extreme is unseen."
            )
        for option, names in (("cases", self._options.cases), ("combinations", self._options.combinations)):
            for name in names:
                if not {name, name.casefold()} & self._answered and self._options.cases.get(name) != IGNORE:
                    mend = suggest(name, list(self._seen)[:200])
                    self._problems.add(f"{file} has no case {name!r}.", mend, self._place.at(f"forces.{option}"))
        if bare and self.load_cases and not self._options.combinations:
            self._problems.add(
                f"{file} has load cases that `cases` does not mention: {listed(bare)}.",
                f'Give each its kind ({", ".join(KINDS)}) or "{IGNORE}".',
                self._place.at("forces.cases"),
            )
        elif not self._design and not self.load_cases and self._dropped and not self._problems:
            self._refuse_without_design_forces(file, bare)

    def _report_static(self, reading: Reading, *, beside_load_cases: bool) -> list[str]:
        """Returns those that turn out to be load cases: beside DEAD and LIVE alone, PDELTA or PUSH is one more."""
        static = [name for name, how in self._design.items() if how == "static"]
        doubtful = [name for name in static if not reads_as_combination(name)]
        if beside_load_cases and len(doubtful) == len(self._design):
            self._design.clear()
            return doubtful
        if static:
            reading.note(f"These static cases hold whole combinations, and are checked as they are: {listed(static)}.")
        if doubtful:
            self._roster.warnings.append(
                f"These nonlinear cases are taken as {self._job.method} design forces: {listed(doubtful)}. Name the "
                "cases to be checked under `combinations` to confirm that."
            )
        return []

    def _report_untyped(self, file: str) -> list[str]:
        """Returns those that turn out to be load cases: beside DEAD and LIVE alone, CRANE is one more."""
        untyped = [name for name, how in self._design.items() if how == "untyped"]
        if untyped:
            self._roster.warnings.append(
                f"{file} does not say which cases are combinations. These are taken as {self._job.method} design "
                f"forces: {listed(untyped)}. Name them under `combinations` to confirm that."
            )
        if not self._guessed:
            return []
        self._roster.warnings.append(
            f"By their names, these are load cases and are not checked: {listed(self._guessed)}. If any is a "
            "combination, name all the combinations under `combinations`."
        )
        if len(untyped) < len(self._design) or any(map(reads_as_combination, untyped)):
            return []
        self._design.clear()
        return untyped

    def combinations(self) -> tuple[LoadCombination, ...]:
        return combinations_for(self.load_cases, self._job, self._problems, self._place)

    def _drop(self, what: str, name: str, count: int) -> Verdict:
        self._dropped[what][name] += count
        return Verdict(Role.DROPPED)

    def _refuse_without_design_forces(self, file: str, bare: list[str]) -> None:
        modes = self._dropped["mode shapes"].total()
        held = [f"the load cases {listed(bare)}"] * bool(bare) + [f"{modes:,} rows of mode shapes"] * bool(modes)
        example = ", ".join(f'"{name}" = "{kind}"' for name, kind in zip(bare or ["Dead"], "DL", strict=False))
        self._problems.add(
            f"The table has no load combination{', only ' + ' and '.join(held) if held else ' that the job uses'}. "
            "Bare load cases are not design forces.",
            "Export the combinations. Or, under [forces] in a job file, have the cases combined with cases = "
            f'{{ {example} }}, or name those that are already factored with combinations = ["NAME"].',
            Place(file),
        )


def combinations_for(
    cases: Mapping[str, str], job: Job, problems: Problems, place: Place
) -> tuple[LoadCombination, ...]:
    """`cases` has the kind of each load case."""
    if not job.combinations:
        return asce7(cases, job.loads_code, job.method, SDS=job.SDS)
    given = []
    for (name, usual), typed in zip(_own_combinations(job), job.combinations, strict=True):
        # A factor on a kind of gravity load serves all cases of that kind.
        by_kind = {case: usual[kind] for case, kind in cases.items() if kind in usual and kind not in LATERAL}
        given.append((name, by_kind | typed.factors))
    found = own_combinations(given, cases)
    if unused := [name for name in cases if not any(name in each.factors for each in found)]:
        mend = f'Give it a factor, or make its kind "{IGNORE}".'
        problems.add(f"No combination of the job has {listed(unused)}.", mend, place.at("combinations"))
    return found


def _own_combinations(job: Job) -> list[tuple[str | None, dict[str, float]]]:
    return with_D_and_L([(each.name, each.factors) for each in job.combinations])


def _without_bound(name: str) -> tuple[str, str]:
    """`ENV Max` and `ULS+` each give a name and a step."""
    if suffixed := _BOUND_IN_NAME.fullmatch(name):
        return suffixed[1] or "", (suffixed[2] or suffixed[4]).lower()
    if signed := _ROBOT_BOUND.fullmatch(name):
        return re.sub("^[0-9]+ ", "", signed[1]), "max" if signed[2] == "+" else "min"
    return name, ""


def _is_a_bare_nonlinear_case(name: str) -> bool:
    plain = re.sub("nonlinear|nonlin|nl|pdelta|pd$", "", fold(name))
    is_numbered = re.fullmatch("[a-z][0-9]+", plain)  # S1 may be snow, or the first for strength
    return (
        bool(_BARE_NAME.fullmatch(plain))
        and not is_numbered
        and not _SUM.search(name)
        and not _FACTORS_IN_NAME.search(name)
    )


def reads_as_combination(name: str) -> bool:
    numbered = _NUMBERED.fullmatch(name)
    return bool(_SUM.search(name) or _COMBINED.search(numbered[2] if numbered else name))


def envelope_name(name: str) -> str:
    return f"{name} (envelope)" if name else "envelope"

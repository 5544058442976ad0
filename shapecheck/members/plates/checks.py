"""The two checks of a plate under one member, in one shape or in many at once.

Each array is [shape, 1], or [shape, size] where several sizes of plate are tried.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from shapecheck.calc import Citation, Term, Values, cite, explain, given, provision, step
from shapecheck.codes.aisc360 import families
from shapecheck.codes.aisc360.batch import Basis, ShapeTable
from shapecheck.codes.aisc360.j8_concrete_bearing import Footprint, available_bearing
from shapecheck.codes.aisc360.j8_plate_bending import ON_BASE_PLATES, ON_BEARING_PLATES, PART_14, required_thickness
from shapecheck.codes.aisc360.member import ratio_step
from shapecheck.codes.aisc360.properties import Section
from shapecheck.engine.rating import Ratings
from shapecheck.job.rows import Indices
from shapecheck.job.steel import Steel
from shapecheck.members.plates.reading import PlateInput
from shapecheck.results.check import CheckResult
from shapecheck.results.plates import BASE_PLATE, TITLES, AnchorLoad, PlateResult
from shapecheck.units import LENGTH, STRESS, System
from shapecheck.units.kinds import usual_kind

_OUTLINES = {families.RECTANGULAR_HSS: ("Ht", "B"), families.ROUND_HSS: ("OD",)}
_A36 = {"us": 36.0, "si": 250 * STRESS.size("si")}


class Sizes(NamedTuple):
    N: Values
    B: Values
    t: Values


class Compared(NamedTuple):
    name: str
    title: str
    required: Term
    available: Term
    ratio: Term
    cited: Term  # whichever of the first two has the formula


def by_family(name: str, steels: Sequence[Steel]) -> Iterator[tuple[str, Indices, Section]]:
    """Of the steels that this sort of plate is checked under: each family, their places, and their properties."""
    places: dict[str, list[int]] = defaultdict(list)
    for place, steel in enumerate(steels):
        if why_not_covered(name, steel) is None:
            places[steel.family].append(place)
    for family, of_family in places.items():
        table = ShapeTable([steels[place].shape for place in of_family])
        yield family, np.array(of_family, dtype=np.intp), Section(table, np.arange(len(of_family))[:, None])


def why_not_covered(name: str, steel: Steel) -> str | None:
    """Why there is no check of this sort of plate under the shape, if there is none."""
    lead = f"The {TITLES[name].lower()} is not checked"
    if steel.family not in (ON_BASE_PLATES if name == BASE_PLATE else ON_BEARING_PLATES):
        return f"{lead}: there is no rule for one under a {steel.family}."
    needed = _OUTLINES.get(steel.family, ("d", "bf", "tf", "tw"))
    if lacking := [column for column in needed if column not in steel.shape.properties]:
        return f"{lead}: the table of {steel.shape.name} has no {', '.join(lacking)}."
    return None


def yield_stress(plate: PlateInput, system: System) -> Term:
    return given("F_y,p", plate.Fy or _A36[system], STRESS, "Yield stress of the plate")


@dataclass(frozen=True)
class LoadedPlate:
    """A plate with its force, whatever its sizes."""

    given: PlateInput
    basis: Basis
    force: Term
    Fy: Term
    cantilever: Callable[[Footprint, Term], Term]  # given the concrete's available strength

    def needs(self, N: Values, B: Values) -> tuple[Term, Term]:
        """The available strength of the concrete, and the thickness that is required."""
        pedestal = None
        if self.given.pedestal is not None:
            along_N, along_B = self.given.pedestal
            pedestal = (
                given("N_2", along_N, LENGTH, "Pedestal along N"),
                given("B_2", along_B, LENGTH, "Pedestal along B"),
            )
        plate = Footprint(
            N=given("N", N, LENGTH, "Length of the plate"),
            B=given("B_p", B, LENGTH, "Width of the plate"),
            fc=given("f_c", self.given.fc, STRESS, "Strength of the concrete under the plate"),
            pedestal=pedestal,
        )
        Pc = available_bearing(plate, self.basis.method)
        return Pc, required_thickness(plate, self.Fy, self.cantilever(plate, Pc), self.force, self.basis.method)

    def compared(self, sizes: Sizes) -> tuple[Compared, Compared]:
        Pc, t_min = self.needs(sizes.N, sizes.B)
        t = given(
            "t_p", sizes.t, LENGTH, "Thickness of the flange" if self.given.is_flange else "Thickness of the plate"
        )
        in_bearing = ratio_step(self.force / Pc, Pc)
        with provision(PART_14, "Plate bending"):
            in_bending = step("ratio", t_min / t, note="of thicknesses; the ratio of moments is its square")
        title = "Flange as a bearing plate" if self.given.is_flange else f"{TITLES[self.given.name]} thickness"
        return (
            Compared("concrete_bearing", "Bearing on concrete", self.force, Pc, in_bearing, cited=Pc),
            Compared(self.given.name, title, t_min, t, in_bending, cited=t_min),
        )

    def greatest_ratio(self, sizes: Sizes) -> float:
        return max(check.ratio.in_row(0) for check in self.compared(sizes))

    def rate(self, sizes: Sizes, ratings: Ratings, trials: Indices) -> None:
        for check in self.compared(sizes):
            ratio = np.broadcast_to(check.ratio.value, (len(trials), 1)).ravel()
            ratings.include(check.name, check.title, trials, ratio)
            ratings.barred[trials] |= ~np.isfinite(ratio)

    def checks(
        self, sizes: Sizes, combo: str | None, station: float | None, inputs: Mapping[str, float], *, worked: bool
    ) -> dict[str, CheckResult]:
        """Of one shape."""
        checks = {}
        for check in self.compared(sizes):
            citation: Citation = cite(check.cited).item(0)
            checks[check.name] = CheckResult(
                name=check.name,
                title=check.title,
                required=check.required.in_row(0),
                available=check.available.in_row(0),
                ratio=check.ratio.in_row(0),
                kind=usual_kind(check.required.dim),
                equation=citation.equation,
                limit_state=citation.heading.title if citation.heading else None,
                combo=combo,
                station=station,
                inputs=inputs,
                working=explain([check.ratio], 0, self.basis.units) if worked else None,
            )
        return checks

    def result(self, sizes: Sizes, anchor_loads: Sequence[AnchorLoad], supports: Sequence[int] = ()) -> PlateResult:
        plate = self.given
        return PlateResult(
            name=plate.name,
            units=self.basis.units,
            N=sizes.N.item(),
            B=sizes.B.item(),
            t=sizes.t.item(),
            Fy=self.Fy.in_row(0),
            fc=plate.fc,
            pedestal=plate.pedestal,
            typed=plate.typed,
            designed=plate.designed,
            is_flange=plate.is_flange,
            supports=tuple(supports),
            anchor_loads=tuple(anchor_loads),
        )


def assumptions_of(plate: PlateInput) -> Iterator[str]:
    if plate.Fy is None and not plate.is_flange:
        yield "The plate is of A36."
    if plate.pedestal is None:
        yield "Without a pedestal, the concrete around the plate is not counted on (A2 = A1)."
    else:
        yield "The plate is centered on its pedestal, and any grout is at least as strong as the concrete there."
    yield "The pressure under the plate is uniform. Its anchors and welds, and the concrete below, are not checked."


def for_compression_alone(checks: Mapping[str, CheckResult]) -> dict[str, CheckResult]:
    """So that they are not read as a verdict on a plate that has other forces too."""
    return {name: replace(check, title=f"{check.title}, compression only") for name, check in checks.items()}


def for_the_anchors(forces: str, loads: Sequence[AnchorLoad], system: System) -> str:
    listed = "; ".join(load.in_words(system) for load in loads)
    return f"The plate and its anchors are not checked for {forces}. Design them for: {listed}."

"""A revision's inputs, arranged for comparing. Every field is among them unless it is set aside here."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator
from typing import Any, NamedTuple, TypeAlias

from shapecheck.job.declaring import fields_of
from shapecheck.job.member import AnyMember, Member
from shapecheck.job.schema import MEMBER_MODELS, MEMBER_TABLES, Job
from shapecheck.job.shape_forms import OwnShape
from shapecheck.results.changes import input_text
from shapecheck.revisions.agreement import Json
from shapecheck.revisions.quantities import Converter, Input, inner_models
from shapecheck.revisions.snapshot import Snapshot
from shapecheck.units import System

Inputs: TypeAlias = dict[str, Input]  # by the name that a change in one is listed under

_PRESENTATION = {"detail", "project"}
_MATCHED_BY = {"id", "combo", "station"}  # these say which member or row it is
_COMPARED_ONE_BY_ONE = {*MEMBER_TABLES, "columns", "shapes", "sections"}


class _Entries(NamedTuple):
    """All that a job has under one id."""

    model: type[AnyMember]
    rows: list[Json]


class RevisionInputs:
    """Quantities are given in `system`. The fields named in `unrecorded` are left out."""

    def __init__(self, snapshot: Snapshot, system: System, unrecorded: Collection[str]) -> None:
        self.snapshot = snapshot
        self._converter = Converter(snapshot.units, system)
        self._left_out = {*_PRESENTATION, *unrecorded}
        self._entries: dict[str, _Entries] = {}
        for model in MEMBER_MODELS:
            for row in snapshot.job.get(model.TABLE, ()):
                self._entries.setdefault(row["id"], _Entries(model, [])).rows.append(row)

    def of_job(self) -> Inputs:
        """What holds for the job as a whole, and the program that checked it."""
        typed = self.snapshot.job | {"method": self.snapshot.results.get("method")}  # even if it was only assumed
        left_out = self._left_out | _COMPARED_ONE_BY_ONE
        header = {name: typed.get(name) for name in fields_of(Job) if name not in left_out}
        return self._converter.inputs(Job, header) | {"program": Input(self.snapshot.program)}

    def of_member(self, member_id: str, *, with_tabulated: bool) -> Inputs:
        """All that does not belong to one row. `with_tabulated` adds the many properties of an imported shape."""
        result = self.snapshot.results_by_member.get(member_id)
        if result is None:
            return {}
        inputs = {}
        if member_id in self._entries:
            model, rows = self._entries[member_id]
            described = {name: typed for name, typed in rows[0].items() if not _is_per_row(model, name)}
            inputs = self._compared(model, described)
        inputs["shape"] = Input(result["shape"])  # as it was found or sized, however it was spelt
        return inputs | dict(self._of_own_shape(result["shape"], with_tabulated))

    def of_rows(self, member_id: str) -> dict[str, Inputs]:
        """By combination and station: each row's forces, and whatever else differs from the first row."""
        rows = self.snapshot.rows_by_member.get(member_id, [])
        by_label = {}
        times_seen = Counter[str]()
        for row in rows:
            label = self._label_of(row)
            times_seen[label] += 1
            if times_seen[label] > 1:
                label = f"{label} row {times_seen[label]}".strip()
            particular = {
                name: typed for name, typed in row.items() if _is_per_row(Member, name) or typed != rows[0].get(name)
            }
            by_label[label] = self._compared(Member, particular)
        return by_label

    def _compared(self, model: type[AnyMember], table: Json) -> Inputs:
        left_out = self._left_out | _MATCHED_BY
        return self._converter.inputs(model, {name: typed for name, typed in table.items() if name not in left_out})

    def _label_of(self, row: Json) -> str:
        """Such as `1.2D + 1.6L at 15 ft`; empty if the row has neither part."""
        parts = []
        if row.get("combo"):
            parts.append(row["combo"])
        if row.get("station") is not None:
            station = self._converter.inputs(Member, {"station": row["station"]})["station"]
            parts.append(f"at {input_text(station.value, station.unit)}")
        return " ".join(parts)

    def _of_own_shape(self, shape: str, with_tabulated: bool) -> Iterator[tuple[str, Input]]:
        """What the job says of a shape, each under a name such as `G1 web`. Nothing, for one from the catalog."""
        forms: dict[str, Any] = self.snapshot.job.get("shapes", {}).get(shape, {})
        for form_name, form in forms.items():
            if "properties" in form and not with_tabulated:
                continue
            model = inner_models(OwnShape).get(form_name, OwnShape)
            for name, typed in form.items():
                if name == "properties":
                    yield from ((f"{shape} {key} (US units)", Input(number)) for key, number in typed.items())
                else:
                    yield f"{shape} {name}", Input(self._converter.with_units(model, name, typed))


def _is_per_row(model: type[AnyMember], name: str) -> bool:
    """Only a member with given forces has rows. On any other kind, such a field holds for the whole."""
    field = fields_of(model).get(name)
    return model is Member and field is not None and field.per_row

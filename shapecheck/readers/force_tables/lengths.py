"""The lengths, K and Cb that a model gives a member, through its overwrites and its joints."""

from __future__ import annotations

import math
from collections.abc import Mapping

from shapecheck.catalog import Shape
from shapecheck.codes.aisc360.adverse import SWAY_K
from shapecheck.codes.aisc360.fields import LEAST_K
from shapecheck.job.roster import Entry
from shapecheck.readers.force_tables.assignments import Frame
from shapecheck.readers.force_tables.cases import listed
from shapecheck.readers.force_tables.model_joints import Run
from shapecheck.units import SPAN, System, format_quantity

AT_EVERY_JOINT = (
    "The model's joints are not given, so each frame is taken as braced at both of its ends, and a pass rests on "
    "that. Export the joints, the connectivity and the restraints too, or give the lengths."
)
_AMPLIFIERS = ("B1 major", "B1 minor", "B2 major", "B2 minor")
_CAPACITIES = ("Pnc", "Pnt", "Mn3", "Mn2", "Vn2", "Vn3")
_NOT_APPLIED = (*_AMPLIFIERS, *_CAPACITIES)
_LESS_FAVOURABLE = "The job's {} is used, though the model's is less favourable."


class ModelLengths:
    """For one member. What the job itself gives stands, and `values` has what the model adds to that."""

    def __init__(
        self,
        entry: Entry,
        frame: Frame,
        run: Run | None,
        stated: Mapping[str, float],
        of_job: Mapping[str, float],
        units: System,
    ) -> None:
        """`stated` are the fields of its entry, and `of_job` those that the job states once."""
        self.values: dict[str, float] = {}
        self.follows_run = False  # its moment diagram is that of the whole run
        self._entry = entry
        self._frame = frame
        self._run = run
        self._stated = stated
        self._of_job = of_job
        self._units = units
        self._L = stated.get("L", frame.length)
        self._own = max(self._L, frame.length) if frame.length > 0 else self._L
        self._whole = max(run.length, self._L) if run and len(run.frames) > 1 else self._L

    def take(self, shape: Shape | None, *, is_turned: bool) -> None:
        """`is_turned`: the model's major axis is the shape's y."""
        entry = self._entry
        overwrites = self._frame.overwrites
        if self._L > 0:
            for axis, name in zip("yx" if is_turned else "xy", ("major", "minor"), strict=True):
                self._for_buckling(axis, name)
            self._for_bending()
            self._remark_on_joints()
        elif any(name.startswith(("length", "K")) for name in overwrites):
            entry.unchecked += ("The model overwrites its length ratios or K, and its length is not given. Give L.",)
        if "Cb" in overwrites:
            self.values["Cb"] = min(overwrites["Cb"], 5)
        if shape and overwrites.get("net area", 1) < 1:
            self.values["An"] = overwrites["net area"] * shape["A"]
        self._remark_on_overwrites()

    def _remark_on_overwrites(self) -> None:
        entry = self._entry
        overwrites = self._frame.overwrites
        applied = [f"{name} = {value:.4g}" for name, value in overwrites.items() if name not in (*_NOT_APPLIED, "Fy")]
        if applied:
            entry.assumptions += (
                f"The model's overwrites are taken where the job gives no value: {', '.join(applied)}.",
            )
        idle = [name for name in _AMPLIFIERS if overwrites.get(name, 1) > 1]
        idle += [name for name in _CAPACITIES if name in overwrites]
        idle += [name for name in ("K major", "K minor") if overwrites.get(name, 1) < LEAST_K]
        if idle:
            entry.unchecked += (
                f"The model overwrites {listed(idle)}, which is not applied. Allow for it in the forces, give the "
                'lengths in the job, and add disregard = ["overwrites"] under [forces].',
            )
        for name in (name for name in self.values if name in self._stated):
            of_model = self.values[name]
            of_entry = self._stated[name]
            if of_model < of_entry if name in ("Cb", "An") else of_model > 1.01 * of_entry:
                entry.warnings += (_LESS_FAVOURABLE.format(name),)

    def _for_buckling(self, axis: str, name: str) -> None:
        K = f"K{axis}"
        Lc = f"Lc{axis}"
        ratio = self._frame.overwrites.get(f"length {name}")
        length = self._whole if ratio is None else ratio * self._own
        factor = self._effective_length_factor(K, name)
        if math.isclose(length, self._L) and (factor is None or factor >= 0.5):
            if factor is not None and not self._stated.keys() & {K, Lc}:
                self.values[K] = factor
            elif factor is not None and Lc in self._stated and factor > 1 and K not in self._stated:
                self.values[Lc] = factor * length  # only to be compared
            return
        self.values[Lc] = (factor or 1) * length
        if Lc not in self._stated:
            self.values[K] = math.nan  # it is in Lc
            is_direct = self._stated.get("stability_method", self._of_job.get("stability_method")) == 0
            if factor is None and not is_direct:
                self._entry.assumed += ("Kx" if axis == "x" else "Ky",)

    def _effective_length_factor(self, K: str, name: str) -> float | None:
        """The entry's; or else the greater of the model's and the job's. None if nobody gives one."""
        overwrites = self._frame.overwrites
        of_model = overwrites.get(f"K {name}", 0)
        if overwrites.get(f"K1 {name}", 0) > 1:  # K1 serves only B1, and is seldom over 1
            of_model = max(of_model, overwrites[f"K1 {name}"])
        # A length ratio of 2 is another way to say that it is a cantilever.
        if not of_model and overwrites.get(f"length {name}", 1) < 2 and self._run and self._run.free_end:
            of_model = SWAY_K
        if K in self._stated:
            if of_model > self._stated[K]:
                self._entry.warnings += (_LESS_FAVOURABLE.format(K),)
            return self._stated[K]
        of_job = self._of_job.get(K, 0)
        return (max(of_model, of_job) if of_job > 1 else of_model or of_job) or None

    def _for_bending(self) -> None:
        overwrites = self._frame.overwrites
        ratio = overwrites.get("length LTB")
        K = max(overwrites.get("K LTB", 1), 1)
        length = K * (self._whole if ratio is None else ratio * self._own)
        if self._run and self._run.free_end and "Cb" not in overwrites:
            self.values["Cb"] = 1.0
        if math.isclose(length, self._L):
            return
        self.follows_run = ratio is None and K == 1
        self.values["Lb"] = length
        is_shorter = length < self._own
        if is_shorter and ("Lb" in self._stated or self._whole > self._L):
            # The ratio is then no word on the bottom flange, which runs from brace to brace.
            self.values |= {"Lb_bottom": self._whole} if self._whole > self._L else {}
        elif "Lb_bottom" not in self._stated:
            self.values["Lb_bottom"] = length
            self._entry.assumed += ("Lb_bottom",) if is_shorter else ()
        Lcy = self._stated.get("Lcy", self.values.get("Lcy", self.values.get("Ky", 1) * self._L))
        if length > max(Lcy, self._L):
            self.values["Lcz"] = length

    def _remark_on_joints(self) -> None:
        entry = self._entry
        run = self._run
        if run and len(run.frames) > 1:
            length = format_quantity(run.length, SPAN, self._units, trim=True)
            entry.assumptions += (
                f"Nothing braces it at joint {listed(run.bare_joints)}, so frames {listed(run.frames)} are one member, "
                f"{length} long, for each length that is not given.",
            )
        if run and run.free_end:
            entry.assumptions += (
                f"Nothing holds it at joint {run.free_end}, so it is a cantilever: K = {SWAY_K} and Cb = 1, unless "
                "given.",
            )
        is_settled = {"length major", "length minor", "length LTB"} <= self._frame.overwrites.keys()
        if "L" not in self._stated and not is_settled and (run is None or run.has_doubtful_end):
            entry.assumed += ("joints",)

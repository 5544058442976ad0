"""The lengths, K and Cb that a model gives a member, through its overwrites and its joints."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Literal, NamedTuple

from shapecheck.catalog import Shape
from shapecheck.codes.aisc360.adverse import SWAY_K
from shapecheck.codes.aisc360.fields import LEAST_K
from shapecheck.fields import Origin
from shapecheck.job.roster import Entry
from shapecheck.readers.force_tables.model.assignments import Frame
from shapecheck.readers.force_tables.model.runs import StraightRun
from shapecheck.readers.force_tables.model.settings import AMPLIFIERS, CAPACITIES
from shapecheck.readers.force_tables.wording import listed
from shapecheck.units import SPAN, System, format_quantity

TAKEN_AWAY = math.nan  # in the place of a value: the member's own is not to be used either

_LENGTH_RATIOS = {"length major", "length minor", "length LTB"}
_GREATEST_CB = 5
_FIXED_ENDS_K = 0.5  # a lesser K stands for braces between the ends, and is given as a length
_CANTILEVER_RATIO = 2  # a length ratio of so much is another way to say that it is a cantilever
_CLEARLY_LONGER = 1.01
_DIRECT_ANALYSIS = 0  # among the choices of `stability_method`


class _Axis(NamedTuple):
    """The fields for buckling about one of the shape's axes."""

    K: Literal["Kx", "Ky"]
    Lc: str


_X = _Axis("Kx", "Lcx")
_Y = _Axis("Ky", "Lcy")


class ModelLengths:
    """For one member. What the job itself gives stands, and `values` has what the model adds to that."""

    def __init__(
        self,
        entry: Entry,
        frame: Frame,
        run: StraightRun | None,
        typed: Mapping[str, float],
        of_job: Mapping[str, float],
        units: System,
    ) -> None:
        """`typed` are the fields of its entry, and `of_job` those that the job states once."""
        self.values: dict[str, float] = {}
        self.follows_run = False  # its moment diagram is that of the whole run
        self._taken_from_job: set[str] = set()

        self._entry = entry
        self._overwrites = frame.overwrites
        self._run = run
        self._typed = typed
        self._of_job = of_job
        self._units = units

        self._L = typed.get("L", frame.length)
        self._frame_length = max(self._L, frame.length) if frame.length > 0 else self._L
        self._run_length = max(run.length, self._L) if run and len(run.frames) > 1 else self._L
        self._is_cantilever = bool(run and run.free_end)

    def take(self, shape: Shape | None, *, is_turned: bool) -> None:
        """Fills `values`, and adds the remarks that explain them. `is_turned`: the model's major axis is y."""
        overwrites = self._overwrites
        if self._L > 0:
            self._for_buckling(_Y if is_turned else _X, "major")
            self._for_buckling(_X if is_turned else _Y, "minor")
            self._for_bending()
            self._remark_on_joints()
        elif any(name.startswith(("length", "K")) for name in overwrites):
            reason = "The model overwrites its length ratios or K, and its length is not given. Give L."
            self._entry.unchecked += (reason,)

        if "Cb" in overwrites:
            self.values["Cb"] = min(overwrites["Cb"], _GREATEST_CB)
        if shape and overwrites.get("net area", 1) < 1:
            self.values["An"] = overwrites["net area"] * shape["A"]
        self._remark_on_overwrites()
        self._refuse_unapplied_overwrites()
        self._compare_with_typed()

    def origin_of(self, name: str) -> Origin:
        """Of one of the `values`."""
        return Origin.JOB if name in self._taken_from_job else Origin.MODEL

    def _unbraced_length(self, overwrite: str) -> float:
        """A length ratio is of the frame alone. Without one, it runs from brace to brace."""
        ratio = self._overwrites.get(overwrite)
        return self._run_length if ratio is None else ratio * self._frame_length

    def _for_buckling(self, axis: _Axis, model_axis: str) -> None:
        length = self._unbraced_length(f"length {model_axis}")
        K_of_model = self._K_of_model(model_axis)
        K = self._governing_K(axis, K_of_model)
        if not math.isclose(length, self._L) or (K is not None and K < _FIXED_ENDS_K):
            self._give_effective_length(axis, length, K)
            return
        if K is None or axis.K in self._typed:
            return
        if axis.Lc not in self._typed:
            self.values[axis.K] = K
            if K != K_of_model:
                self._taken_from_job.add(axis.K)
        elif K > 1:
            self.values[axis.Lc] = K * length  # only to be compared with the typed one

    def _give_effective_length(self, axis: _Axis, length: float, K: float | None) -> None:
        self.values[axis.Lc] = (K or 1) * length
        if axis.Lc in self._typed:
            return
        self.values[axis.K] = TAKEN_AWAY  # it is in Lc
        method = self._typed.get("stability_method", self._of_job.get("stability_method"))
        if K is None and method != _DIRECT_ANALYSIS:
            self._entry.assumed += (axis.K,)

    def _K_of_model(self, model_axis: str) -> float:
        """0 if it gives none."""
        K = self._overwrites.get(f"K {model_axis}", 0)
        K1 = self._overwrites.get(f"K1 {model_axis}", 0)
        if K1 > 1:  # K1 serves only B1, and is seldom over 1
            K = max(K, K1)
        if not K and self._is_cantilever and self._overwrites.get(f"length {model_axis}", 1) < _CANTILEVER_RATIO:
            return SWAY_K
        return K

    def _governing_K(self, axis: _Axis, of_model: float) -> float | None:
        """The entry's; or else the model's, unless the job's is over 1 and greater. None if nobody gives one."""
        if axis.K in self._typed:
            if of_model > self._typed[axis.K]:
                self._warn_of_less_favourable(axis.K)
            return self._typed[axis.K]
        of_job = self._of_job.get(axis.K, 0)
        if of_job > 1:
            return max(of_model, of_job)
        return of_model or of_job or None

    def _for_bending(self) -> None:
        K = max(self._overwrites.get("K LTB", 1), 1)
        Lb = K * self._unbraced_length("length LTB")
        if self._is_cantilever and "Cb" not in self._overwrites:
            self.values["Cb"] = 1.0
        if math.isclose(Lb, self._L):
            return
        self.follows_run = "length LTB" not in self._overwrites and K == 1
        self.values["Lb"] = Lb
        self._for_bottom_flange(Lb)

        Lcy_of_model = self.values.get("Lcy", self.values.get("Ky", 1) * self._L)
        if Lb > max(self._typed.get("Lcy", Lcy_of_model), self._L):  # it is free to twist over a greater length
            self.values["Lcz"] = Lb

    def _for_bottom_flange(self, Lb: float) -> None:
        is_braced_within_frame = Lb < self._frame_length
        runs_on = self._run_length > self._L
        if is_braced_within_frame and (runs_on or "Lb" in self._typed):
            # The ratio is then no word on the bottom flange, which runs from brace to brace.
            if runs_on:
                self.values["Lb_bottom"] = self._run_length
        elif "Lb_bottom" not in self._typed:
            self.values["Lb_bottom"] = Lb
            if is_braced_within_frame:
                self._entry.assumed += ("Lb_bottom",)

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
        are_lengths_given = "L" in self._typed or _LENGTH_RATIOS <= self._overwrites.keys()
        if not are_lengths_given and (run is None or run.has_doubtful_end):
            entry.assumed += ("joints",)

    def _remark_on_overwrites(self) -> None:
        told_elsewhere = (*AMPLIFIERS, *CAPACITIES, "Fy")
        applied = [f"{name} = {value:.4g}" for name, value in self._overwrites.items() if name not in told_elsewhere]
        if applied:
            self._entry.assumptions += (
                f"The model's overwrites are taken where the job gives no value: {', '.join(applied)}.",
            )

    def _refuse_unapplied_overwrites(self) -> None:
        overwrites = self._overwrites
        unapplied = [name for name in AMPLIFIERS if overwrites.get(name, 1) > 1]
        unapplied += [name for name in CAPACITIES if name in overwrites]
        unapplied += [name for name in ("K major", "K minor") if overwrites.get(name, 1) < LEAST_K]
        if unapplied:
            self._entry.unchecked += (
                f"The model overwrites {listed(unapplied)}, which is not applied. Allow for it in the forces, give the "
                'lengths in the job, and add disregard = ["overwrites"] under [forces].',
            )

    def _compare_with_typed(self) -> None:
        for name, of_model in self.values.items():
            if name not in self._typed:
                continue
            typed = self._typed[name]
            more_is_better = name in ("Cb", "An")
            is_less_favourable = of_model < typed if more_is_better else of_model > _CLEARLY_LONGER * typed
            if is_less_favourable:
                self._warn_of_less_favourable(name)

    def _warn_of_less_favourable(self, name: str) -> None:
        self._entry.warnings += (f"The job's {name} is used, though the model's is less favourable.",)

"""A section document's materials: their moduli, which Fy holds for each, and what has no effect."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from shapecheck.errors import InputError, Place, suggest
from shapecheck.job.section import SectionDocument, SectionMaterial
from shapecheck.job.section_request import checked_stress
from shapecheck.mechanics.sections.geometry.parts import E_OVER_G, STEEL, Material
from shapecheck.readers.sections.reading import SectionReading
from shapecheck.units import STRESS, format_quantity


class Materials:
    """Reads them as it is made. `callers_Fy` is that of the command line or the function call."""

    def __init__(self, reading: SectionReading, document: SectionDocument, callers_Fy: float | None) -> None:
        self._reading = reading
        self._document = document
        self._by_name: dict[str, Material] = {}

        shared_Fy = None
        if document.Fy is not None:
            with reading.problems.catching():
                shared_Fy = self._stress(document.Fy, "Fy")
        for name, given in document.materials.items():
            self._by_name[name] = Material(name)  # if it is faulty, the parts that name it are not faulted too
            with reading.problems.catching(Place(item=f"materials.{name}")):
                self._by_name[name] = self._material(name, given)
        if not self._by_name:
            self._by_name[STEEL.name] = STEEL

        in_use = {wall.material for wall in document.walls} | {solid.material for solid in document.solids}
        in_use.add(self.reference.name)
        self._note_default_moduli()
        self._warn_of_unused(in_use)
        if callers_Fy or shared_Fy:
            self._share_yield_stress(callers_Fy, shared_Fy, in_use)

    @property
    def reference(self) -> Material:
        """The first, which a part has unless it names another."""
        return next(iter(self._by_name.values()))

    def named(self, name: str | None) -> Material:
        if name is None:
            return self.reference
        if name not in self._by_name:
            mend = f"{suggest(name, self._by_name)} Or define it under materials."
            raise InputError.of(f"There is no material {name!r}.", mend, Place(field="material"))
        return self._by_name[name]

    def note_idle_moduli(self, *, is_solid: bool) -> None:
        """Properties and stresses depend only on the ratios of the moduli, and a solid's not on G at all."""
        assumptions = self._reading.assumptions
        is_alone = len(self._by_name) == 1
        for name, given in self._document.materials.items():
            if given.E is not None and is_alone:
                assumptions.append(
                    f"The E of {name} has no effect on properties or stresses, as there is one material. "
                    "It sets only the deformations under forces."
                )
            if given.G is not None and is_solid:
                assumptions.append(f"The G of {name} has no effect: the solid model has no torsion or shear areas.")
            elif given.G is not None and is_alone:
                assumptions.append(
                    f"The G of {name} has no effect on properties or stresses, as there is one material. "
                    "It sets only the twist under a torque."
                )

    def _material(self, name: str, given: SectionMaterial) -> Material:
        E = STEEL.E if given.E is None else self._stress(given.E, "E")
        G = E / E_OVER_G if given.G is None else self._stress(given.G, "G")
        Fy = None if given.Fy is None else self._stress(given.Fy, "Fy")
        # G is from E/3 to E/2 in an isotropic material. It is less in timber, or in a wall that stands for a truss.
        if not E / 100 <= G <= E / 2:
            self._reading.warnings.append(
                f"G = {self._show(G)} is unlikely for {name}, with E = {self._show(E)}. Check both, and their units."
            )
        return Material(name, E, G, Fy)

    def _stress(self, value: object, where: str) -> float:
        return checked_stress(self._reading.number(value, STRESS, where), Place(field=where))

    def _show(self, stress: float) -> str:
        return format_quantity(stress, STRESS, self._reading.system)

    def _note_default_moduli(self) -> None:
        document = self._document
        modulus_matters = document.forces or document.elastoplastic or len(self._by_name) > 1
        if not modulus_matters:
            return
        for name in self._by_name:
            if name not in document.materials or document.materials[name].E is None:
                self._reading.assumptions.append(f"E of {name} is {self._show(STEEL.E)}.")

    def _warn_of_unused(self, in_use: set[str | None]) -> None:
        for name in self._by_name:
            if name not in in_use:
                self._reading.warnings.append(f'The material {name} is not used: no part has material = "{name}".')

    def _share_yield_stress(self, callers_Fy: float | None, shared_Fy: float | None, in_use: set[str | None]) -> None:
        """`shared_Fy` is the one at the top of the file. The caller's replaces it, and a sole material's own too."""
        warnings = self._reading.warnings
        lacking = [name for name, material in self._by_name.items() if material.Fy is None]
        served = list(self._by_name) if callers_Fy and len(self._by_name) == 1 else lacking
        if in_use.isdisjoint(served):
            warnings.append("The Fy given for all is not used, since each material has its own.")
            return
        if shared_Fy and not lacking:
            warnings.append("The Fy at the top of the file is not used, since the material has its own.")
        if callers_Fy:
            self._warn_of_overruled(callers_Fy, shared_Fy, served)
        for name in served:
            self._by_name[name] = replace(self._by_name[name], Fy=callers_Fy or shared_Fy)

    def _warn_of_overruled(self, callers_Fy: float, shared_Fy: float | None, served: Sequence[str]) -> None:
        """Where the caller's Fy and the file's differ, say which holds."""
        warnings = self._reading.warnings
        for name, material in self._by_name.items():
            in_file = material.Fy or shared_Fy
            if in_file is None or in_file == callers_Fy:
                continue
            if name in served:
                warning = f"The Fy given replaces the file's {self._show(in_file)}."
            else:
                warning = f"The Fy given does not apply to {name}, which keeps its own {self._show(in_file)}."
            if warning not in warnings:
                warnings.append(warning)

"""A section document's materials: their moduli, which Fy holds for each, and what has no effect."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from shapecheck.errors import InputError, Place, Problems, suggest
from shapecheck.job.section import SectionDocument
from shapecheck.mechanics.sections.geometry.parts import E_OVER_G, STEEL, Material
from shapecheck.mechanics.sections.request import checked_stress
from shapecheck.units import STRESS, Kind, System, format_quantity


@dataclass
class Materials:
    """It reads numbers as the document's reader does, and adds to that reader's problems and notes."""

    system: System
    number: Callable[[object, Kind, str], float]
    problems: Problems
    warnings: list[str]
    assumptions: list[str]
    by_name: dict[str, Material] = field(default_factory=dict)

    @property
    def reference(self) -> Material:
        """The first, which a part has unless it names another."""
        return next(iter(self.by_name.values()))

    def _stress(self, value: object, where: str) -> float | None:
        return None if value is None else checked_stress(self.number(value, STRESS, where), Place(field=where))

    def read(self, document: SectionDocument, Fy: float | None) -> None:
        shared_Fy = None
        if document.Fy is not None:
            with self.problems.catching():
                shared_Fy = self._stress(document.Fy, "Fy")
        for name, given in document.materials.items():
            self.by_name[name] = Material(name)
            with self.problems.catching(Place(item=f"materials.{name}")):
                E = self._stress(given.E, "E") or STEEL.E
                G = self._stress(given.G, "G") or E / E_OVER_G
                self.by_name[name] = Material(name, E, G, self._stress(given.Fy, "Fy"))
                self._doubt_shear_modulus(self.by_name[name])
        self.by_name = self.by_name or {STEEL.name: STEEL}
        several = len(self.by_name) > 1
        for name in self.by_name if document.forces or document.elastoplastic or several else ():
            if name not in document.materials or document.materials[name].E is None:
                self.assumptions.append(f"E of {name} is {format_quantity(STEEL.E, STRESS, self.system)}.")
        named = {wall.material for wall in document.walls} | {solid.material for solid in document.solids}
        reference, *others = self.by_name
        for name in others:
            if name not in named:
                self.warnings.append(f'The material {name} is not used: no part has material = "{name}".')
        if Fy or shared_Fy:
            self._share_yield_stress(Fy, shared_Fy, in_use=named | {reference})

    def note_idle_moduli(self, document: SectionDocument, *, is_solid: bool) -> None:
        """Properties and stresses depend only on the ratios of the moduli, and a solid's not on G at all."""
        is_alone = len(self.by_name) == 1
        for name, given in document.materials.items():
            if given.E is not None and is_alone:
                self.assumptions.append(
                    f"The E of {name} has no effect on properties or stresses, as there is one material. "
                    "It sets only the deformations under forces."
                )
            if given.G is not None and is_solid:
                self.assumptions.append(
                    f"The G of {name} has no effect: the solid model has no torsion or shear areas."
                )
            elif given.G is not None and is_alone:
                self.assumptions.append(
                    f"The G of {name} has no effect on properties or stresses, as there is one material. "
                    "It sets only the twist under a torque."
                )

    def _doubt_shear_modulus(self, material: Material) -> None:
        """G is from E/3 to E/2 in an isotropic material. It is less in timber, or a wall that stands for a truss."""
        if not material.E / 100 <= material.G <= material.E / 2:
            G, E = (format_quantity(modulus, STRESS, self.system) for modulus in (material.G, material.E))
            self.warnings.append(f"G = {G} is unlikely for {material.name}, with E = {E}. Check both, and their units.")

    def _share_yield_stress(self, given: float | None, shared: float | None, in_use: set[str | None]) -> None:
        """`given` is the caller's Fy, and `shared` the one at the top of the file."""
        lacking = [name for name, material in self.by_name.items() if material.Fy is None]
        served = list(self.by_name) if given and len(self.by_name) == 1 else lacking
        if in_use.isdisjoint(served):
            self.warnings.append("The Fy given for all is not used, since each material has its own.")
            return
        if shared and not lacking:
            self.warnings.append("The Fy at the top of the file is not used, since the material has its own.")
        if given:
            self._note_overruled(given, shared, served)
        self.by_name |= {name: replace(self.by_name[name], Fy=given or shared) for name in served}

    def _note_overruled(self, given: float, shared: float | None, served: Sequence[str]) -> None:
        """Where the caller's Fy and the file's differ, say which holds."""
        for name, material in self.by_name.items():
            in_file = material.Fy or shared
            if in_file is None or in_file == given:
                continue
            shown = format_quantity(in_file, STRESS, self.system)
            if name not in served:
                self.warnings.append(f"The Fy given does not apply to {name}, which keeps its own {shown}.")
            elif (replaced := f"The Fy given replaces the file's {shown}.") not in self.warnings:
                self.warnings.append(replaced)

    def named(self, name: str | None) -> Material:
        if name is not None and name not in self.by_name:
            mend = f"{suggest(name, self.by_name)} Or define it under materials."
            raise InputError.of(f"There is no material {name!r}.", mend, Place(field="material"))
        return self.reference if name is None else self.by_name[name]

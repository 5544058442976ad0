"""The properties of each row's shape, as terms."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shapecheck.calc import Mask, Term, Values, given, pick, step
from shapecheck.calc.runs import Runs
from shapecheck.calc.steps import Choice, Named
from shapecheck.calc.terms import Applied, Condition, Extreme, Node
from shapecheck.codes.aisc360.batch import ShapeTable
from shapecheck.units import AREA, INERTIA, LENGTH, MODULUS, RATIO, WARPING, Kind


class UsedProperty(NamedTuple):
    column: str
    symbol: str
    kind: Kind
    meaning: str


PROPERTIES = {
    "Ag": UsedProperty("A", "A_g", AREA, "Gross area"),
    "d": UsedProperty("d", "d", LENGTH, "Depth"),
    "bf": UsedProperty("bf", "b_f", LENGTH, "Flange width"),
    "tf": UsedProperty("tf", "t_f", LENGTH, "Flange thickness"),
    "tw": UsedProperty("tw", "t_w", LENGTH, "Web thickness"),
    "h": UsedProperty("h", "h", LENGTH, "Clear depth of the web"),
    "k": UsedProperty("kdes", "k", LENGTH, "Flange face to the toe of the fillet"),
    "ho": UsedProperty("ho", "h_o", LENGTH, "Distance between flange centroids"),
    "bf_2tf": UsedProperty("bf/2tf", "b_f/2t_f", RATIO, "Flange slenderness"),
    "h_tw": UsedProperty("h/tw", "h/t_w", RATIO, "Web slenderness"),
    "bf_top": UsedProperty("bf_top", "b_f,top", LENGTH, "Top flange width"),
    "tf_top": UsedProperty("tf_top", "t_f,top", LENGTH, "Top flange thickness"),
    "bf_bottom": UsedProperty("bf_bottom", "b_f,bottom", LENGTH, "Bottom flange width"),
    "tf_bottom": UsedProperty("tf_bottom", "t_f,bottom", LENGTH, "Bottom flange thickness"),
    "t": UsedProperty("t", "t", LENGTH, "Thickness"),
    "b": UsedProperty("b", "b", LENGTH, "Width of an outstanding leg"),
    "b_long": UsedProperty("b", "b_l", LENGTH, "Vertical (long) leg"),
    "b_short": UsedProperty("d", "b_s", LENGTH, "Horizontal (short) leg"),
    "Ht": UsedProperty("Ht", "H", LENGTH, "Overall depth"),
    "B": UsedProperty("B", "B", LENGTH, "Overall width"),
    "D": UsedProperty("OD", "D", LENGTH, "Outside diameter"),
    "tdes": UsedProperty("tdes", "t", LENGTH, "Design wall thickness"),
    "D_t": UsedProperty("D/t", "D/t", RATIO, "Wall slenderness"),
    "x": UsedProperty("x", "x", LENGTH, "Centroid from the back of the web or vertical leg"),
    "y": UsedProperty("y", "y", LENGTH, "Centroid from the face of the flange or horizontal leg"),
    "yp": UsedProperty("yp", "y_p", LENGTH, "Plastic neutral axis from the top"),
    "yo": UsedProperty("yo", "y_o", LENGTH, "Shear center above the centroid"),
    "eo": UsedProperty("eo", "e_o", LENGTH, "Shear center from the back of the web"),
    "ro": UsedProperty("ro", "r_o", LENGTH, "Polar radius of gyration about the shear center"),
    "H": UsedProperty("H", "H", RATIO, "Flexural constant"),
    "rts": UsedProperty("rts", "r_ts", LENGTH, "Effective radius of gyration"),
    "ri": UsedProperty("ri", "r_i", LENGTH, "Least radius of gyration of one angle"),
    "J": UsedProperty("J", "J", INERTIA, "Torsional constant"),
    "Cw": UsedProperty("Cw", "C_w", WARPING, "Warping constant"),
    "C": UsedProperty("C", "C", MODULUS, "HSS torsional constant"),
    "tan_alpha": UsedProperty("tan(α)", "tan alpha", RATIO, "Slope of the principal axes"),
    "Sx_top": UsedProperty("Sx_top", "S_x,top", MODULUS, "Elastic modulus to the top"),
    "Sx_bottom": UsedProperty("Sx_bottom", "S_x,bottom", MODULUS, "Elastic modulus to the bottom"),
    "SwA": UsedProperty("SwA", "S_wA", MODULUS, "Elastic modulus about w, to the short toe"),
    "SwB": UsedProperty("SwB", "S_wB", MODULUS, "Elastic modulus about w, to the heel"),
    "SwC": UsedProperty("SwC", "S_wC", MODULUS, "Elastic modulus about w, to the long toe"),
    "SzA": UsedProperty("SzA", "S_zA", MODULUS, "Elastic modulus about z, to the short toe"),
    "SzC": UsedProperty("SzC", "S_zC", MODULUS, "Elastic modulus about z, to the long toe"),
    **{
        f"I{axis}": UsedProperty(f"I{axis}", f"I_{axis}", INERTIA, f"Moment of inertia about {axis}") for axis in "xywz"
    },
    **{f"S{axis}": UsedProperty(f"S{axis}", f"S_{axis}", MODULUS, f"Elastic modulus about {axis}") for axis in "xyz"},
    **{f"Z{axis}": UsedProperty(f"Z{axis}", f"Z_{axis}", MODULUS, f"Plastic modulus about {axis}") for axis in "xy"},
    **{f"r{axis}": UsedProperty(f"r{axis}", f"r_{axis}", LENGTH, f"Radius of gyration about {axis}") for axis in "xyz"},
}


class Section:
    """`s.Ix` is the moment of inertia in every row, NaN where the shape has none."""

    def __init__(self, table: ShapeTable, shape: NDArray[np.intp], runs: Runs | None = None) -> None:
        self.table = table
        self.shape = shape
        self._runs = runs
        self._gaps: dict[Node, tuple[str, Mask]] = {}
        self._completed: dict[str, Term] = {}

    def __getattr__(self, name: str) -> Term:
        if name not in PROPERTIES:
            raise AttributeError(name)
        term = self._tabulated(name)
        if (blank := np.isnan(term.value)).any():
            self._gaps[term.node] = PROPERTIES[name].column, blank
        setattr(self, name, term)
        return term

    def __getitem__(self, name: str) -> Term:
        term: Term = getattr(self, name)
        return term

    def or_else(self, name: str, formula: Callable[[], Term], equation: str = "") -> Term:
        """The tabulated value, or the formula where the table has a blank."""
        if name not in self._completed:
            term = self._tabulated(name)
            if (blank := np.isnan(term.value)).any():
                symbol = PROPERTIES[name].symbol
                meaning = PROPERTIES[name].meaning
                term = pick(blank, step(symbol, formula(), equation, meaning[0].lower() + meaning[1:]), term)
            self._completed[name] = term
        return self._completed[name]

    def by_row(self, of_shapes: Values) -> Values:
        """From one value for each shape of the table, one for each row."""
        if self._runs:
            repeated: Values = self._runs.repeat(of_shapes.take(self.shape[self._runs.starts]))
            return repeated
        return np.asarray(of_shapes[self.shape[0]]) if self.shape.size == 1 else of_shapes.take(self.shape)

    @property
    def overall_depth(self) -> Values:
        """Whatever the family calls it; an angle's is its longer leg."""
        depths = np.fmax.reduce([self.table.column(name) for name in ("d", "Ht", "OD", "b")])
        return self.by_row(depths)

    def name(self, row: int) -> str:
        return self.table.shapes[int(self.shape[row])].name

    def _tabulated(self, name: str) -> Term:
        column, symbol, kind, meaning = PROPERTIES[name]
        return given(symbol, self.by_row(self.table.column(column)), kind, meaning, role="property")

    def lacking(self, term: Term) -> dict[str, Mask]:
        """Each blank property that the term depends on, with the rows in which it does.

        A finite result is no proof: a blank in a condition is false, and would quietly choose another branch.
        """
        return _Gaps(self._gaps).within(term.node) if self._gaps else {}


class _Gaps:
    def __init__(self, blanks: dict[Node, tuple[str, Mask]]) -> None:
        self.found: dict[Node, dict[str, Mask]] = {leaf: {name: rows} for leaf, (name, rows) in blanks.items()}

    def within(self, node: Node) -> dict[str, Mask]:
        if node not in self.found:
            gaps: dict[str, Mask] = {}
            for part, rows in self._parts(node):
                for name, blank in self.within(part).items():
                    gaps[name] = gaps.get(name, np.False_) | (blank & rows)
            self.found[node] = gaps
        return self.found[node]

    def _parts(self, node: Node) -> list[tuple[Node, Mask | bool]]:
        """What the node is made of, and the rows in which each part counts."""
        match node:
            case Named():
                return [(node.formula, True)]
            case Applied():
                return [(argument, True) for argument in node.arguments]
            case Extreme():
                return [(term.node, True) for term in node.terms]
            case Choice():
                parts: list[tuple[Node, Mask | bool]] = []
                undecided: Mask = np.array(True)
                for branch, term in zip(node.branches, node.terms, strict=True):
                    parts += [(compared.node, undecided) for compared in _compared(branch.condition)]
                    if term is not None:
                        parts.append((term.node, undecided & branch.condition.value))
                    undecided = undecided & ~branch.condition.value
                return parts
        return []


def _compared(condition: Condition) -> list[Term]:
    return [*condition.terms, *(term for part in condition.parts for term in _compared(part))]

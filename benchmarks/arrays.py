"""A million distinct W beam-columns on arrays, against pyaisc360's check of one at a time."""

from __future__ import annotations

import sys
from types import SimpleNamespace

import numpy as np
from pyaisc360 import A992, Axis
from pyaisc360 import chapter_b as b
from pyaisc360 import chapter_e as e
from pyaisc360 import chapter_f as f
from pyaisc360 import chapter_g as g
from pyaisc360 import chapter_h as h
from timing import best_time, report

from shapecheck.catalog import family
from shapecheck.codes.aisc360.batch import Basis, Batch, ShapeTable
from shapecheck.codes.aisc360.families import ROLLED_I
from shapecheck.codes.aisc360.members import check_batch
from shapecheck.engine.evaluate import BATCH

ROWS, PEER_ROWS = 1_000_000, 3_000

shapes = family("W")
table = ShapeTable(shapes)
random = np.random.default_rng(1)
shape = random.integers(len(shapes), size=ROWS)
fields = {
    "Fy": np.full(ROWS, 50.0),
    "Fu": np.full(ROWS, 65.0),
    "L": random.uniform(48, 360, ROWS),
    "Cb": random.uniform(1, 2, ROWS),
    "P": random.uniform(0.01, 20, ROWS) * table.column("A")[shape],
    "Mx": random.uniform(0.01, 20, ROWS) * table.column("Zx")[shape],
    "My": random.uniform(0.01, 10, ROWS) * table.column("Zy")[shape],
    "Vy": random.uniform(1, 50, ROWS),
}


def on_arrays(rows: int = ROWS) -> np.ndarray:
    """The governing ratio of each row."""
    worst = np.zeros(rows)
    for start in range(0, rows, BATCH):
        part = slice(start, min(start + BATCH, rows))
        given = {name: values[part] for name, values in fields.items()}
        batch = Batch(Basis(), ROLLED_I, table, shape[part], given, np.zeros(len(shape[part]), dtype=bool))
        for check in check_batch(batch).checks:
            np.maximum(worst[part], np.where(check.applies, check.ratio.value, 0), out=worst[part])
    return worst


sections = [SimpleNamespace(name=each.name, Ag=each["A"], **each.properties) for each in shapes]
peer_rows = [
    (
        shapes[shape[row]],
        sections[shape[row]],
        *(float(fields[name][row]) for name in ("L", "Cb", "P", "Mx", "My", "Vy")),
    )
    for row in range(PEER_ROWS)
]


def with_peer() -> list[float]:
    worst = []
    for w, section, L, Cb, P, Mx, My, Vy in peer_rows:
        lam, h_tw = w["bf/2tf"], w["h/tw"]
        elements = [
            e.SlenderElement("flange", b.AxialElement.ROLLED_I_FLANGE, w["bf"] / 2, w["tf"], 4, lam),
            e.SlenderElement("web", b.AxialElement.I_WEB, h_tw * w["tw"], w["tw"], 1, h_tw),
        ]
        Pc = e.compressive_strength(e.CompressionMember(section, A992, L, L, elements=elements)).available
        verdict, lam_pf, lam_rf = b.classify_flexural(b.FlexuralElement.ROLLED_I_FLANGE, lam, A992.E, A992.Fy)
        flange = {"flange_class": verdict, "lam": lam, "lam_pf": lam_pf, "lam_rf": lam_rf}
        web, _, _ = b.classify_flexural(b.FlexuralElement.I_WEB, h_tw, A992.E, A992.Fy)
        beam = f.FlexuralMember(section, A992, Lb=L, Cb=Cb)
        Mcx = f.flexural_strength(beam, web_class=web, h_over_tw=h_tw, **flange).available
        Mcy = f.flexural_strength(f.FlexuralMember(section, A992, axis=Axis.MINOR), **flange).available
        Vc = g.shear_strength(g.ShearMember(section, A992, h_over_tw=h_tw)).available
        combined = float(h.combined_axial_flexure(P, Pc, Mx, Mcx, My, Mcy))
        worst.append(max(P / Pc, Mx / Mcx, My / Mcy, Vy / Vc, combined))
    return worst


if __name__ == "__main__":
    difference = np.abs(on_arrays(PEER_ROWS) / with_peer() - 1).max()
    ours, theirs = best_time(on_arrays) / ROWS, best_time(with_peer) / PEER_ROWS
    print(f"shapecheck: {ours * 1e6:.3f} µs a row, over {ROWS:,} rows")
    print(f"pyaisc360:  {theirs * 1e6:.1f} µs a row, over {PEER_ROWS:,}; ratios differ by up to {difference:.2%}")
    print(f"One row alone: {best_time(lambda: on_arrays(1), 50) * 1e3:.2f} ms")
    sys.exit(not report("Times faster", theirs / ours, at_least=100))

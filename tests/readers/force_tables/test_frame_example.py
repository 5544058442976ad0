"""The example's workbook, held to statics: a slip of sign or axis between the analysis and the check would show."""

import pytest

import shapecheck
from tests.paths import REPORTS

FOLDER = REPORTS / "frame"


def test_the_frame_passes():
    result = shapecheck.check(FOLDER / "job.toml")
    assert result.counts == {"pass": 4 * (12 + 9 + 8 + 4), "fail": 0, "unchecked": 0}
    assert result.warnings == ()


def test_a_pinned_beam_sags_by_its_load_and_a_column_is_in_compression():
    job = {"forces": {"file": str(FOLDER / "forces.xlsx"), "combinations": ["1.4D"]}}
    members = {member.note.split()[0]: member for member in shapecheck.check(job).members}
    beam = members["Story1/B1"].checks["flexure_x"]
    assert beam.inputs["Mx"] == pytest.approx(1.4 * (4 * 0.075 + 0.026) * 25**2 / 8 * 12, rel=0.01)
    assert (beam.station, beam.inputs["Cb"]) == pytest.approx((150, 12.5 / 11), rel=1e-3)
    carried = 1.4 * (3 * 0.075 + 0.035) * 30 * 25
    assert members["Story1/C5"].checks["compression"].required == pytest.approx(carried, rel=0.1)

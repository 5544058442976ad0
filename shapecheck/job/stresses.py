"""A steel's Fy and Fu, where a job gives only some of what names it."""

from __future__ import annotations

import numpy as np

from shapecheck.calc import Mask, Values

# The least Fu among the ASTM structural grades of each Fy, in ksi. No grade has less than 1.1·Fy.
_LEAST_FU = {36: 58, 42: 58, 46: 58, 50: 62, 55: 70, 60: 75, 65: 80, 70: 85}
_LEAST_FU_OVER_FY = 1.1
_SAME_STRESS = 0.01  # 345 MPa stands for 50 ksi


def same_stress(one: Values | float, other: Values | float) -> Mask:
    return np.asarray(np.abs(one / other - 1) <= _SAME_STRESS)


def tensile_strength(Fy: Values, grade_Fy: Values, grade_Fu: Values) -> Values:
    """Fu where only Fy is given: the grade's if Fy is the grade's, and otherwise a lower bound."""
    bound = _LEAST_FU_OVER_FY * Fy
    for usual_Fy, least_Fu in _LEAST_FU.items():
        bound = np.where(same_stress(Fy, usual_Fy), least_Fu, bound)
    return np.where(same_stress(Fy, grade_Fy), grade_Fu, bound)

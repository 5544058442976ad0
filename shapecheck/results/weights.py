"""Weights are held in pounds, and given in lb or kg."""

from __future__ import annotations

from shapecheck.units import System

_KG_PER_POUND = 0.45359237
_METRES_PER_FOOT = 0.3048


def total_weight(pounds: float, system: System) -> float:
    return pounds if system == "us" else pounds * _KG_PER_POUND


def linear_weight(pounds_per_foot: float, system: System) -> float:
    return pounds_per_foot if system == "us" else pounds_per_foot * _KG_PER_POUND / _METRES_PER_FOOT


def weight_unit(system: System) -> str:
    return "lb" if system == "us" else "kg"


def linear_weight_unit(system: System) -> str:
    return "lb/ft" if system == "us" else "kg/m"

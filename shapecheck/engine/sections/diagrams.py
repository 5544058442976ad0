"""Samples the solvers for a section's pictures: ω, shear flow, and the elastic and plastic stresses."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from shapecheck.engine.sections.outlines import MANY_EDGES, outline, smooth_runs, thinned
from shapecheck.engine.sections.solving import JoinedParts
from shapecheck.mechanics.sections.centerline.thin_wall import ThinWall
from shapecheck.mechanics.sections.geometry.body import Body
from shapecheck.mechanics.sections.geometry.edges import Floats, dot
from shapecheck.mechanics.sections.geometry.parts import Material
from shapecheck.mechanics.sections.plastic import Profile
from shapecheck.mechanics.sections.records import PartlyPlastic, Stresses
from shapecheck.mechanics.sections.solid.cuts import Cuts
from shapecheck.mechanics.sections.stress_fields import SolidField, WallField
from shapecheck.results.section.analysis import SectionResult
from shapecheck.results.section.pictures import (
    Axes,
    NormalStress,
    Pictures,
    PlasticStress,
    ShearFlow,
    StressBlock,
    StressDiagram,
    Trace,
)
from shapecheck.units import FORCE, System

_FEW_EDGES = 60
_SHEAR_SAMPLES = 80  # over the depth of a solid
_STEEP = 1e9  # a fully plastic stress passes from -Fy to Fy within the section's size over this
# A share of the greatest value that is rounding error, and is drawn as zero:
_NO_TRACE = 1e-8
_NO_SHEAR = 1e-5


class _Band(NamedTuple):
    """A range of levels, from the centroid, that one material occupies."""

    low: float
    high: float


def pictures(result: SectionResult, assembly: JoinedParts, field: SolidField | WallField | None) -> Pictures:
    body = assembly.body
    walls = assembly.walls
    inertia = body.inertia
    return Pictures(
        outline=outline(body),
        axes=Axes(inertia.Ix, inertia.Iy, inertia.Ixy, inertia.I1, inertia.I2, inertia.theta),
        sectorial=_wall_traces(walls, walls.omega) if walls and walls.Cw else (),
        shear_flow=_shear_flow(walls, field, result.units) if walls else None,
        normal_stress=_normal_stress(field, result.stress) if field and result.stress else None,
        shear_stress=tuple(map(_shear_diagram, field.cuts)) if isinstance(field, SolidField) else (),
        has_several_moduli=body.mixed,
        plastic_stress=_plastic_stress(body, result),
    )


def _shear_flow(walls: ThinWall, field: SolidField | WallField | None, system: System) -> ShearFlow | None:
    """Under the given forces if they cause any, or else under a unit Vy."""
    if isinstance(field, WallField) and not field.no_tau and field.flow.any():
        return ShearFlow(_wall_traces(walls, field.flow), is_of_given_forces=True)
    if walls.body.inertia.resists(1j):
        return ShearFlow(_wall_traces(walls, walls.shear_flow(1j * FORCE.size(system))), is_of_given_forces=False)
    return None


def _wall_traces(walls: ThinWall, at_gauss_points: Floats) -> tuple[Trace, ...]:
    u = _stations(walls.body)
    return _traces(walls.body, u, walls.rule.interpolate(at_gauss_points, u))


def _stations(body: Body) -> Floats:
    """A row of u for each edge: the more edges, the fewer on each."""
    edges = len(body.edges)
    if edges <= _FEW_EDGES:
        stations = 25
    elif edges <= MANY_EDGES:
        stations = 7
    else:
        stations = 2
    return np.tile(np.linspace(0, 1, stations), (edges, 1))


def _traces(body: Body, u: Floats, values: Floats) -> tuple[Trace, ...]:
    edges = body.edges
    points = edges.column.at(u)
    heading = edges.column.velocity(u) / edges.length[:, None]
    values = np.where(np.abs(values) > _NO_TRACE * np.abs(values).max(), values, 0)

    # A wall through the centroid has no outside. Seen from a little below and to the left, it is the top or the right.
    viewpoint = body.inertia.centroid - 1e-4 * edges.size * (1 + 1.1j)
    outside_of_straight = np.sign(dot(1j * edges.chord, edges.start - viewpoint))
    outside = np.where(edges.sweep == 0, outside_of_straight, -np.sign(edges.sweep))  # 1 for left, -1 for right
    outward = 1j * heading * outside[:, None]
    return tuple(
        Trace(_samples(points[run]), _samples(heading[run]), _samples(outward[run]), _samples(values[run]))
        for run in smooth_runs(body)
    )


def _samples(by_edge: NDArray[Any]) -> NDArray[Any]:
    samples = thinned(by_edge.ravel())
    samples.setflags(write=False)
    return samples


def _normal_stress(field: SolidField | WallField, stress: Stresses) -> NormalStress | None:
    if not (stress.sigma_max or stress.sigma_min):
        return None
    body = field.body
    axis = stress.neutral_axis
    is_near = axis is not None and abs(axis.point - body.inertia.centroid) < body.edges.size
    if isinstance(field, WallField):
        u = _stations(body)
        return NormalStress(is_near, traces=_traces(body, u, field.along(np.arange(len(u)), u).sigma))

    toward_tension = field.gradient / abs(field.gradient) if axis else None
    up = toward_tension or 1j
    points_down_or_left = (up.imag, up.real) <= (0, 0)
    diagram = _elastic_diagram(field, -up if points_down_or_left else up)
    return NormalStress(is_near, diagram=diagram, toward_tension=toward_tension, is_mean_compressive=field.mean < 0)


def _elastic_diagram(field: SolidField, up: complex) -> StressDiagram:
    body = field.body

    def stress(material: Material, level: float) -> float:
        in_reference = float(field.plane(np.asarray(body.inertia.centroid + level * up)))
        return material.E / body.reference.E * in_reference

    # Materials of one modulus have one elastic stress, and share a block.
    by_modulus = {material.E: material for material in body.materials}
    merged = replace(body, materials=tuple(by_modulus[material.E] for material in body.materials))
    blocks = [
        StressBlock((low, high), (stress(material, low), stress(material, high)))
        for material, bands in _bands(merged, up).items()
        for low, high in bands
    ]
    return StressDiagram(up, tuple(blocks))


def _bands(body: Body, up: complex) -> dict[Material, list[_Band]]:
    """Where each material lies along a direction, from the lowest up."""
    profile = Profile.of(body, up)
    lows = profile.edges.start.imag.tolist()
    highs = profile.edges.end.imag.tolist()
    parts = body.part[profile.parent].tolist()
    by_material: dict[Material, list[_Band]] = {}
    for low, high, part in sorted(zip(lows, highs, parts, strict=True)):
        bands = by_material.setdefault(body.materials[part], [])
        if bands and low <= bands[-1].high + profile.hair:
            bands[-1] = _Band(bands[-1].low, max(high, bands[-1].high))
        else:
            bands.append(_Band(low, high))
    return by_material


def _shear_diagram(cuts: Cuts) -> StressDiagram:
    """The size of VQ/(Ib) in the reference material."""
    centroid = cuts.profile.body.inertia.centroid
    depths = cuts.ceilings - cuts.floors
    shares = np.ceil(_SHEAR_SAMPLES * depths / depths.sum()).astype(int)
    counts = np.maximum(2, shares | 1)  # odd, so that one sample is at the middle of the slab
    slabs = zip(cuts.floors, cuts.ceilings, counts, strict=True)
    slab_levels = np.concatenate([np.linspace(floor, ceiling, count) for floor, ceiling, count in slabs])
    slab_stresses = np.abs(cuts.stress(centroid + cuts.up * slab_levels, np.repeat(np.arange(len(counts)), counts)))

    # Where two slabs share only part of their width, the stress has a spike.
    necks = cuts.necks
    levels = np.concatenate([slab_levels, cuts.turned(necks.edges.start).imag])
    stresses = np.concatenate([slab_stresses, np.abs(necks.flow) / necks.width])
    stresses[stresses < _NO_SHEAR * stresses.max()] = 0
    rising = np.argsort(levels, kind="stable")
    return StressDiagram(cuts.up, (StressBlock(tuple(levels[rising].tolist()), tuple(stresses[rising].tolist())),))


def _plastic_stress(body: Body, result: SectionResult) -> PlasticStress | None:
    plastic_center = result.properties.plastic_center
    if not result.properties.Sx or plastic_center is None:
        return None
    state = result.elastoplastic
    axis_y = state.neutral_axis_y if state else plastic_center.imag
    core_top = state.core_top if state else plastic_center.imag
    core_bottom = state.core_bottom if state else plastic_center.imag
    hair = body.edges.hair
    blocks = [
        _plastic_block(body, material, band, axis_y, state)
        for material, bands in _bands(body, 1j).items()
        for band in bands
    ]
    return PlasticStress(
        diagram=StressDiagram(1j, tuple(blocks)),
        has_yield_stress=body.Fy is not None,
        core_top=core_top,
        core_bottom=core_bottom,
        neutral_axis_y=axis_y,
        is_neutral_axis_in_core=axis_y is not None and core_bottom - hair <= axis_y <= core_top + hair,
    )


def _plastic_block(
    body: Body, material: Material, band: _Band, axis_y: float | None, state: PartlyPlastic | None
) -> StressBlock:
    """A straight line of stress, capped at ±Fy. Unless every material has its Fy, each counts as 1."""
    Fy = 1.0 if body.Fy is None or material.Fy is None else material.Fy
    if state and state.strain is not None and state.curvature is not None:
        slope = material.E * state.curvature
        at_centroid = material.E * state.strain
    else:
        assert axis_y is not None
        sense = state.sense if state else 1
        slope = sense * Fy * _STEEP / body.edges.size
        at_centroid = slope * (body.inertia.centroid.imag - axis_y)

    yield_levels = sorted((limit - at_centroid) / slope for limit in (-Fy, Fy)) if slope else []
    levels = (band.low, *(level for level in yield_levels if band.low < level < band.high), band.high)
    return StressBlock(levels, tuple(max(-Fy, min(Fy, at_centroid + slope * level)) for level in levels))

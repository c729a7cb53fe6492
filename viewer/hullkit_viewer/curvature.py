"""Gaussian curvature, by which a hull is judged fair and its plates developable."""

from dataclasses import replace

import numpy as np

from hullkit_geometry.numbers import Floats
from hullkit_viewer import palette
from hullkit_viewer.meshes import Mesh, area_vectors, unit


def gaussian_curvature(mesh: Mesh) -> Floats:
    """In 1/m² at each vertex of a smooth mesh: the area that its normals sweep out, over its own."""
    assert mesh.normals is not None
    areas = area_vectors(mesh)
    swept = (area_vectors(Mesh(mesh.normals, mesh.cells)) * unit(areas)).sum(axis=1)
    swept_sum, area_sum = (
        np.bincount(mesh.cells.ravel(), np.repeat(values, 3), len(mesh.vertices))
        for values in (swept, np.linalg.norm(areas, axis=1))
    )
    return swept_sum / np.maximum(area_sum, 1e-300)


def shaded_by_curvature(mesh: Mesh) -> tuple[Mesh, list[tuple[str, str]]]:
    """The coloured mesh and its key. The scale is logarithmic either side of zero, and set by the hull's size."""
    decade = 10.0 ** np.floor(np.log10(10 / np.ptp(mesh.vertices, axis=0).max() ** 2))
    steps = decade * np.array([-100, -10, 0, 10, 100])
    curvature = gaussian_curvature(mesh)
    colours = np.array([palette.rgb(colour) for colour in palette.CURVATURE])
    channels = [np.interp(np.arcsinh(curvature / decade), np.arcsinh(steps / decade), ramp) for ramp in colours.T]
    labels = ("Saddle, ≤ {:g} /m²", "Saddle, {:g} /m²", "Developable", "Dome, {:g} /m²", "Dome, ≥ {:g} /m²")
    key = [
        (label.format(step).replace("-", "−"), colour)
        for label, step, colour in zip(labels, steps, palette.CURVATURE, strict=True)
    ]
    return replace(mesh, colours=np.column_stack(channels).round().astype(np.uint8)), key

"""Random hulls over each form's range. In full this is 18,000 CadQuery cuts, which take about 45 minutes."""

from collections.abc import Iterator

import numpy as np

import hullkit as hk
from hullkit_geometry.cad.solids import solid_volume
from hullkit_geometry.mesh import unmatched_edges
from hullkit_geometry.regions.cutter import Cutter
from validation import Row
from validation.hull_samples import RANGES, random_particulars, thirty_spaces

TITLE = "Parametric hulls over their ranges"
ORDER = 12
HULLS = 200


def hull_misses(form: str, seed: int) -> tuple[float, float, float, float]:
    """Faults (open edges, an invalid solid, a point outside the moulded box); misses in volume, Cb and LCB."""
    keys = random_particulars(form, seed)
    hull = hk.Hull.parametric(form, **keys)
    (_, starboard, keel), (_, port, _) = hull.body.bounds
    outside = (starboard, port, keel) != (-hull.beam / 2, hull.beam / 2, 0)
    faults = len(unmatched_edges(hull.body.faces)) + (not hull.solid.isValid()) + outside
    floating = hk.hydrostatics(hull)
    volume = solid_volume(hull.solid) / hull.body.volume - 1
    return faults, 100 * abs(volume), abs(floating.cb - keys["cb"]), 100 * abs(floating.lcb - keys["lcb"]) / hull.lpp


def cut_misses(form: str, seed: int) -> list[float]:
    """For each space, the % by which its smooth solid differs from its mesh; NaN if there is no such solid."""
    cutter = Cutter(hk.Hull.parametric(form, **random_particulars(form, seed)))
    misses = []
    for region in thirty_spaces(cutter.hull):
        body = cutter.body(cutter.manifold(region))
        solid = body and cutter.smooth_solid(region, body)
        misses.append(100 * abs(solid_volume(solid) / body.volume - 1) if body and solid else np.nan)
    return misses


def rows(full: bool) -> Iterator[Row]:
    for place, form in enumerate(RANGES):
        seeds = range(HULLS if full else 4)
        faults, volume, cb, lcb = np.array([hull_misses(form, seed) for seed in seeds]).T
        case = f"{len(seeds)} {form} hulls"
        yield Row(f"{case}: open edges, invalid solids, hulls outside B or the baseline", 0, faults.sum(), 0)
        yield Row(f"{case}: worst solid against mesh", 0, volume.max(), 0.05, "%", "OpenCascade")
        yield Row(f"{case}: worst miss in Cb", 0, cb.max(), 0.0005, source="the request")
        yield Row(f"{case}: worst miss in LCB", 0, lcb.max(), 0.01, "% of Lpp", "the request")
        cuts = np.ravel([cut_misses(form, seed) for seed in (seeds if full else [place])])
        case = f"{len(cuts)} spaces in {form} hulls"
        yield Row(f"{case}: cuts that fail in CadQuery", 0, np.isnan(cuts).sum(), 0)
        yield Row(f"{case}: worst solid against mesh", 0, np.nanmax(cuts), 0.5, "%", "OpenCascade")

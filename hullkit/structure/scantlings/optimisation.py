"""The lightest section: Sisci and Ventura's last step, with discrete sizes and free spacings."""

from __future__ import annotations

from dataclasses import replace
from functools import cache

import numpy as np
from scipy.optimize import differential_evolution

from hullkit.model.ship import Ship, as_ship
from hullkit.structure.loads.rule_loads import RuleSet, design_loads
from hullkit.structure.scantlings.framing import Layout
from hullkit.structure.scantlings.midship_section import Midship, Site
from hullkit.structure.scantlings.sizing import FLANGE_PARTS, USUAL_SHARES, Sizer
from hullkit.structure.section.properties import STEEL_DENSITY, parts
from hullkit.structure.steel.transverse import web_frame_mass
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats, items, within

SPACING_STEP = 0.025
SHARE_STEP, SHARE_STEPS = 0.25, (2, 6)  # each part of the upper flange takes 0.5 to 1.5 of the common thickness
POPULATION = 16
INFEASIBLE = 1e6


def optimise_midship(
    ship: Ship | Hull,
    *,
    x: float | None = None,
    spacing: tuple[float, float] = (0.55, 1.0),
    generations: int = 15,
    seed: int = 0,
    rules: RuleSet | None = None,
) -> Midship:
    """The passing section of least mass per metre that differential evolution finds.

    It varies the stiffener spacings of the bottom, the side and the deck within `spacing` (m), and how the steel
    that the hull girder needs is shared between deck, coaming, sheer strake, bulkheads and inner bottom. Every
    candidate is sized from the catalogues. The same `seed` gives the same section.
    """
    ship = as_ship(ship)
    closest, widest = items("spacing", spacing, 2, "(least, greatest) in metres")
    closest = within("The least spacing (m)", closest, 0.2, 2)
    widest = within("The greatest spacing (m)", widest, closest, 2)
    rounds, seed = int(within("generations", generations, 0, 1000)), int(within("seed", seed, 0, 2**32))
    site = Site(ship, design_loads(ship, rules), x)
    usual = np.clip([site.layout.spacing, site.layout.side_spacing, site.layout.deck_spacing], closest, widest)

    @cache
    def laid_out(steps: tuple[int, ...]) -> tuple[Layout, Sizer, float]:
        bottom, side, deck = np.clip(usual + SPACING_STEP * np.array(steps), closest, widest).round(6).tolist()
        layout = replace(site.layout, spacing=bottom, side_spacing=side, deck_spacing=deck)
        sizer = site.sizer(layout)
        return layout, sizer, web_frame_mass(sizer.members, site.cut, layout) / layout.web_spacing

    def design(genes: Floats) -> tuple[Layout, Sizer, float, dict[str, float]]:
        whole = genes.round().astype(int).tolist()
        return *laid_out(tuple(whole[:3])), {
            part: SHARE_STEP * n for part, n in zip(FLANGE_PARTS, whole[3:], strict=True)
        }

    def mass(genes: Floats) -> float:
        _, sizer, webs, shares = design(genes)
        sizes, usage = sizer.size(shares)
        return (
            STEEL_DENSITY * parts(sizer.section.elements, sizes).area.sum()
            + webs
            + INFEASIBLE * usage * (usage > 1 + 1e-9)
        )

    bounds = [(np.floor((closest - at) / SPACING_STEP), np.ceil((widest - at) / SPACING_STEP)) for at in usual]
    bounds += [(0, 4) if part == "inner bottom" else SHARE_STEPS for part in FLANGE_PARTS]
    random = np.random.default_rng(seed)
    low, high = np.transpose(bounds)
    population = random.uniform(low, high, (POPULATION, len(bounds)))
    population[0] = [0, 0, 0, *(USUAL_SHARES.get(part, 1.0) / SHARE_STEP for part in FLANGE_PARTS)]
    best = differential_evolution(
        mass, bounds, maxiter=rounds, init=population, integrality=[True] * len(bounds), tol=0, polish=False, rng=random
    )
    layout, sizer, _, shares = design(best.x)
    return site.assessed(sizer.built(sizer.size(shares)[0]), layout)

"""The lightest section: Sisci and Ventura's last step, with discrete sizes and free spacings."""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import differential_evolution

from hullkit.model.ship import Ship, as_ship
from hullkit.structure.loads.rule_loads import design_loads
from hullkit.structure.rules.rule_sets import RuleSet
from hullkit.structure.scantlings.framing import Layout
from hullkit.structure.scantlings.midship_section import Midship, Station
from hullkit.structure.scantlings.sizing import USUAL_SHARES, FlangeShares, Sizer
from hullkit.structure.scantlings.transverse import web_frame_mass
from hullkit.structure.section.properties import STEEL_DENSITY, parts
from hullkit_geometry.hull import Hull
from hullkit_geometry.numbers import Floats, items, within

SPACING_STEP = 0.025  # m
SHARE_STEP = 0.25
UPPER_FLANGE_STEPS = (2, 6)  # each of its parts takes 0.5 to 1.5 of the common thickness
INNER_BOTTOM_STEPS = (0, 4)
POPULATION = 16
INFEASIBLE = 1e6  # t/m added to a section that fails, times its usage


class Framing(NamedTuple):
    """One choice of spacings, ready to size, with its web frames' mass in t/m."""

    layout: Layout
    sizer: Sizer
    web_frames: float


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

    It varies the stiffener spacings of the bottom, the side and the deck, and how the steel that the hull girder needs
    is shared between deck, coaming, sheer strake, bulkheads and inner bottom. Every candidate is sized from the
    catalogues. If none passes, the result is the one that comes nearest, and it fails.

    Parameters
    ----------
    ship
        The ship, or a bare hull with a design draught. Its own panels under `[structure]` are not used.
    x
        Where to cut the ship [m]. By default it is where `midship` cuts it.
    spacing
        The minimum and the maximum stiffener spacing to try, between 0.2 and 2 [m].
    generations
        How many rounds of 16 candidates follow the first, from 0 to 1,000.
    seed
        Of the search. The same seed gives the same section.
    rules
        "dnv2004", "sheltered", or a class of rules: `Dnv2004`, `ShelteredWater` or a subclass of your own. By default
        it follows `service` under `[structure]`, and without that the type of ship.

    Returns
    -------
    Midship
        The lightest section found, with its checks.
    """
    ship = as_ship(ship)
    closest, widest = items("spacing", spacing, 2, "(least, greatest) in metres")
    closest = within("The least spacing (m)", closest, 0.2, 2)
    widest = within("The greatest spacing (m)", widest, closest, 2)
    rounds = int(within("generations", generations, 0, 1000))
    seed = int(within("seed", seed, 0, 2**32))
    station = Station(ship, design_loads(ship, rules), x)
    start = station.layout
    usual = np.clip([start.spacing, start.side_spacing, start.deck_spacing], closest, widest)

    @cache
    def framing_at(steps: tuple[int, ...]) -> Framing:
        bottom, side, deck = np.clip(usual + SPACING_STEP * np.array(steps), closest, widest).round(6).tolist()
        layout = replace(start, spacing=bottom, side_spacing=side, deck_spacing=deck)
        sizer = station.sizer(layout)
        return Framing(layout, sizer, web_frame_mass(sizer.members, station.cut, layout) / layout.web_spacing)

    def decode(genes: Floats) -> tuple[Framing, FlangeShares]:
        """The genes count steps: those of the three spacings from the usual ones, and then those of the shares."""
        bottom, side, deck, *shares = genes.round().astype(int).tolist()
        return framing_at((bottom, side, deck)), FlangeShares(*(SHARE_STEP * steps for steps in shares))

    def mass(genes: Floats) -> float:
        framing, shares = decode(genes)
        sizes, usage = framing.sizer.size(shares)
        penalty = INFEASIBLE * usage if usage > 1 + 1e-9 else 0.0
        return STEEL_DENSITY * parts(framing.sizer.section.elements, sizes).area.sum() + framing.web_frames + penalty

    bounds = [(np.floor((closest - at) / SPACING_STEP), np.ceil((widest - at) / SPACING_STEP)) for at in usual]
    bounds += [INNER_BOTTOM_STEPS if part == "inner_bottom" else UPPER_FLANGE_STEPS for part in FlangeShares._fields]
    random = np.random.default_rng(seed)
    low, high = np.transpose(bounds)
    population = random.uniform(low, high, (POPULATION, len(bounds)))
    population[0] = [0, 0, 0, *(share / SHARE_STEP for share in USUAL_SHARES)]
    best = differential_evolution(
        mass, bounds, maxiter=rounds, init=population, integrality=[True] * len(bounds), tol=0, polish=False, rng=random
    )
    (layout, sizer, _), shares = decode(best.x)
    return station.assess(sizer.section_with(sizer.size(shares).sizes), layout)

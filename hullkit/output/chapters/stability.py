"""Intact stability: each loading with its weights, levers and criteria, then the limits of the hull."""

from __future__ import annotations

import math
from collections.abc import Iterator

from hullkit.compliance.stability import sunk_verdict, verdict_title
from hullkit.core.blocks import Block, Facts, Heading, Picture, Table, Text, Verdicts
from hullkit.core.tables import table
from hullkit.flotation.condition import for_levers
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship
from hullkit.stability.criteria.intact import IntactCriteria, chosen_criteria, judged
from hullkit.stability.criteria.weather import Weather
from hullkit.stability.cross_curves import cross_curves
from hullkit.stability.levers import Levers
from hullkit.stability.limiting_kg import LimitingKg, limits_of
from hullkit.stability.loading_summary import LoadingSummary, loading_summary
from hullkit_geometry.errors import NoEquilibrium

TITLE = "Intact stability"
ORDER = 60


def blocks(ship: Ship) -> Iterator[Block]:
    criteria, basis = chosen_criteria(ship)
    yield Text(basis)
    if not ship.loadings:
        yield Text("The ship has no loading to check. Add one under [loadings] in the ship file.")
    windages = {}
    for name, loading in ship.loadings.items():
        yield Heading(f"Loading: {name}")
        try:
            result = judged(for_levers(ship, loading), criteria)
        except NoEquilibrium as lost:
            yield Text(str(lost))
            yield sunk_verdict(name, lost)
            continue
        windages[name] = result.windage.area
        yield from loading_blocks(ship, loading, result, pictures=True)
        if ship.type == "container" and ship.hull.lpp > 100 and "container" not in criteria:
            frame = judged(for_levers(ship, loading), ["container"]).table()
            shown = frame[["name", "clause", "required", "actual", "unit", "verdict"]]
            yield Table(f"For information: B 2.3, which a flag state may accept in place of A 2.2: {name}", shown)
    yield Heading("Limits and cross curves")
    windiest = max(windages, key=windages.__getitem__, default=None)
    if windiest:
        yield Text(f"The limits take the windage of the loading that has most, {windiest}.")
    cargo = ship.loadings[windiest] if windiest else None
    limits, curves = LimitingKg(tuple(limits_of(ship, None, [0], criteria, cargo)), basis), cross_curves(ship)
    yield Picture("Limiting KG and GM", limits.plot())
    yield from limit_blocks(limits)
    yield Picture("Cross curves", curves.plot())
    yield Table("Cross curves, with free trim", curves.table())


def loading_blocks(ship: Ship, loading: Loading, result: IntactCriteria, pictures: bool = False) -> Iterator[Block]:
    name = loading.name
    try:
        summary = loading_summary(ship, loading)
    except NoEquilibrium as lost:
        yield Text(str(lost))
    else:
        yield Table(f"Weights: {name}", summary.table())
        yield _floating(summary)
        if pictures:
            yield Picture(f"Profile: {name}", summary.plot())
    if pictures:
        yield Picture(f"Righting levers: {name}", result.plot())
    levers = getattr(result.curve, result.side)
    rows = [{"heel": heel, "gz": levers.gz(heel), "area": levers.area(0, heel)} for heel in range(0, 61, 5)]
    yield Table(f"Righting levers to {result.side}: {name}", table(rows, {"heel": "°", "gz": "m", "area": "m·rad"}))
    yield _features(levers)
    if result.weather:
        yield _weather(result.weather, result.windage.area, result.windage.lever)
    yield Verdicts(verdict_title(ship, name), result)


def limit_blocks(limits: LimitingKg) -> Iterator[Block]:
    yield Table("Limiting KG and GM", limits.table().drop(columns="note"))
    if noted := [f"{limit.draft:.2f}" for limit in limits.limits if limit.note and not math.isnan(limit.max_kg)]:
        drafts = ", ".join(dict.fromkeys(noted))
        yield Text(f"At draughts of {drafts} m the weather criterion's roll angle is used outside its range (A 2.3.5).")


def _floating(summary: LoadingSummary) -> Facts:
    rows = (
        ("Displacement", summary.displacement, "t"),
        ("Deadweight", summary.deadweight, "t"),
        ("Water density", summary.density, "t/m³"),
        ("Draught aft", summary.draft_aft, "m"),
        ("Draught amidships", summary.draft, "m"),
        ("Draught forward", summary.draft_fwd, "m"),
        ("Trim by the stern", f"{summary.trim:z.3f}", "m"),
        ("Heel to starboard", f"{summary.heel:z.2f}", "°"),
        ("LCG", summary.lcg, "m"),
        ("TCG", f"{summary.tcg:z.3f}", "m"),
        ("KG", summary.kg, "m"),
        ("GM, solid", summary.gm_solid, "m"),
        ("Free-surface correction", f"{summary.free_surface_correction:z.3f}", "m"),
        ("GM, fluid", summary.gm, "m"),
        ("Roll period", summary.roll_period, "s"),
    )
    return Facts(
        f"Floating position: {summary.name}",
        tuple(row for row in rows if isinstance(row[1], str) or not math.isnan(row[1])),
    )


def _features(levers: Levers) -> Facts:
    opening = f" ({levers.downflooding_opening})" if levers.downflooding_opening else ""
    angles = (
        ("Angle of maximum GZ", levers.angle_of_max),
        ("Deck edge immerses", levers.deck_edge_angle),
        (f"Downflooding{opening}", levers.downflooding_angle),
        ("Vanishing angle", levers.vanishing_angle),
    )
    rows = [(label, "none", "") if angle is None else (label, angle, "°") for label, angle in angles]
    return Facts(f"The curve to {levers.side}", (("Maximum GZ", levers.max_gz, "m"), *rows))


def _weather(weather: Weather, area: float, lever: float) -> Facts:
    roll = weather.roll
    rows = (
        ("Windage area A", area, "m²"),
        ("Lever Z", lever, "m"),
        ("Steady wind lever", weather.steady_lever, "m"),
        ("Gust lever", weather.gust_lever, "m"),
        ("X1, X2, k, r, s", ", ".join(f"{factor:.3f}" for factor in (roll.x1, roll.x2, roll.k, roll.r, roll.s)), ""),
        ("Roll to windward", roll.angle, "°"),
        ("Area b ends at", weather.last_angle, "°"),
    )
    return Facts(f"Wind and rolling, heeling to {weather.side}", rows)

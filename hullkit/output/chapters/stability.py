"""Intact stability: each loading condition with its weights, levers and criteria, then the limits of the hull."""

from __future__ import annotations

from collections.abc import Iterator

from hullkit.compliance.stability import sunk_verdict
from hullkit.core.blocks import Block, Heading, Picture, Table, Text
from hullkit.core.results import blocks_of
from hullkit.flotation.condition import for_levers
from hullkit.model.loading import Loading
from hullkit.model.ship import Ship
from hullkit.stability.criteria.intact import apply_criteria
from hullkit.stability.criteria.registry import criteria_sets
from hullkit.stability.criteria.selection import Selection, select_criteria
from hullkit.stability.cross_curves import cross_curves
from hullkit.stability.limiting_kg import find_limits
from hullkit.stability.loading_summary import loading_summary
from hullkit_geometry.errors import NoEquilibrium

TITLE = "Intact stability"
ORDER = 60


def blocks(ship: Ship) -> Iterator[Block]:
    selection = select_criteria(ship)
    selection.warn_of_scope()
    yield Text(selection.basis)
    if not ship.loadings:
        yield Text("The ship has no loading to check. Add one under [loadings] in the ship file.")
    windages = {}
    for name, loading in ship.loadings.items():
        yield Heading(f"Loading: {name}")
        try:
            result = apply_criteria(for_levers(ship, loading), selection)
        except NoEquilibrium as lost:
            yield Text(str(lost))
            yield sunk_verdict(name, lost)
            continue
        windages[name] = result.windage.area
        yield from _summary_blocks(ship, loading)
        yield Picture(f"Righting levers: {name}", result.plot())
        yield from (block for block in blocks_of(result) if not _is_said(block, selection.basis))
        yield from _advisory_tables(selection, loading)
    yield from _limit_blocks(selection, max(windages, key=windages.__getitem__, default=None))


def _is_said(block: Block, basis: str) -> bool:
    """The remarks that hold for every loading condition stand at the head of the chapter."""
    return isinstance(block, Text) and block.text in basis


def _summary_blocks(ship: Ship, loading: Loading) -> Iterator[Block]:
    try:
        summary = loading_summary(ship, loading)
    except NoEquilibrium as lost:
        yield Text(str(lost))
    else:
        yield from blocks_of(summary)
        yield Picture(f"Profile: {loading.name}", summary.plot())


def _advisory_tables(selection: Selection, loading: Loading) -> Iterator[Block]:
    ship = selection.ship
    for criteria_set in criteria_sets().values():
        if criteria_set not in selection.sets and (reason := criteria_set.advisory(ship)):
            checks = apply_criteria(for_levers(ship, loading), Selection(ship, (criteria_set,))).table()
            shown = checks[["name", "clause", "required", "actual", "unit", "verdict"]]
            yield Table(f"For information: {reason}: {loading.name}", shown)


def _limit_blocks(selection: Selection, windiest: str | None) -> Iterator[Block]:
    ship = selection.ship
    yield Heading("Limits and cross curves")
    if windiest:
        yield Text(f"The limits take the windage of the loading that has most, {windiest}.")
    limits = find_limits(selection, drafts=None, trims=[0], cargo=ship.loadings[windiest] if windiest else None)
    yield Picture("Limiting KG and GM", limits.plot())
    yield from blocks_of(limits)
    curves = cross_curves(ship)
    yield Picture("Cross curves", curves.plot())
    yield from blocks_of(curves)

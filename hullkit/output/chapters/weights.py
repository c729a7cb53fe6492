"""Lightship estimates and the weight balance."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import hullkit as hk
from hullkit.core.blocks import Block, Facts, Picture, Table, Text
from hullkit.core.results import blocks_of
from hullkit.measures.deadweight import lightship_mass

if TYPE_CHECKING:
    from hullkit.model.ship import Ship

TITLE = "Weights"
ORDER = 85


def blocks(ship: Ship) -> Iterator[Block]:
    yield from weight_blocks(ship, {}, pictures=True)


def weight_blocks(ship: Ship, keys: dict[str, Any], pictures: bool) -> Iterator[Block]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", hk.HullkitWarning)  # the comparison's notes give them
        estimate = hk.concept.lightship(ship, **keys)
        try:
            balance = hk.concept.weight_balance(ship, **keys)
            lacking = ""
        except hk.MissingData as error:
            balance = None
            lacking = str(error)
    comparison = hk.concept.compare_lightships(ship, **keys)
    yield Table("Lightship by each method", comparison.drop(columns="note"))
    if own := lightship_mass(ship):
        lcg, vcg = (sum(mass.mass * mass.centre[axis] for mass in ship.lightship) / own for axis in (0, 2))
        yield Facts("The ship's own lightship", (("Mass", own, "t"), ("LCG", lcg, "m"), ("VCG", vcg, "m")))
    for note, methods in comparison[comparison.note != ""].groupby("note", sort=False):
        yield Text(f"{', '.join(methods.index)}: {note}")
    yield from blocks_of(estimate)
    if pictures:
        yield Picture("Estimated lightship", estimate.plot())
    if balance is None:
        yield Text(lacking)
        return
    yield from blocks_of(balance)
    if pictures:
        yield Picture("Weight balance", balance.plot())

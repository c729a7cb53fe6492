"""Sweeps as a user writes them. A store knows its function by this code, so a stored copy must never change."""

from dataclasses import replace
from functools import partial
from pathlib import Path

import hullkit as hk

EVALUATED = []
POINTS = {"draft": [2.0, 3.0, 99.0]}  # `plain` fails on the last
PONTOON = hk.Hull.box(60, 18, 4.5, draft=3)
TANKER = replace(
    hk.load_ship(Path(__file__).parents[1] / "ships" / "box_tanker.toml"),
    stability={"bilge": "sharp"},
    freeboard={"summer_draft": 8.5},
    subdivision={"gm": 2.0, "cross_connections": [{"spaces": ["WB4P", "WB4S"]}]},
)


def build(draft):
    return hk.Hull.box(60, 18, 4.5, draft=draft)


def plain(draft):
    EVALUATED.append(draft)
    volume = hk.hydrostatics(build(draft)).volume
    return {"volume": volume, "size": hk.Check("Volume", 3000, volume, "m³")}


def global_hull(draft):
    EVALUATED.append(draft)
    return {"volume": hk.hydrostatics(PONTOON, draft).volume}


def of_ship(ship, draft):
    EVALUATED.append(draft)
    return {"volume": hk.hydrostatics(ship, draft).volume}


def closed_over(ship):
    def evaluate(draft):
        return of_ship(ship, draft)

    return evaluate


FUNCTIONS = {
    "plain": plain,
    "global_hull": global_hull,
    "closed_over_ship": closed_over(TANKER),
    "partial_with_ship": partial(of_ship, TANKER),
}


def sweep(name, store):
    EVALUATED.clear()
    return hk.sweep(FUNCTIONS[name], POINTS, store, workers=0, progress=False)

"""Main dimensions against the three worked examples of Lee's lectures."""

from collections.abc import Iterator

import hullkit as hk
from hullkit.concept.sizing.requirements import Requirements
from hullkit.model.basis import METRIC_HORSEPOWER
from validation import Row

TITLE = "Main dimensions"
ORDER = 86
LEE = "Lee, lectures, chapter 4"
VLCC = {"speed": 16, "deadweight": 297_000, "hold_volume": 360_000, "draft": 21.5, "scantling_draft": 22.84}


def rows(full: bool) -> Iterator[Row]:
    for case, printed, ours, tolerance, unit in (*_vlcc(), *_lng(), *_container()):
        yield Row(case, printed, ours, tolerance, unit, LEE)


def _vlcc() -> Iterator[tuple]:
    ship = hk.concept.main_dimensions("tanker", lightship="deadweight", **VLCC)
    yield "VLCC by deadweight ratio: displacement", 340_567, ship.displacement, 1, "t"
    yield "VLCC by deadweight ratio: length", 318.85, ship.lpp, 0.01, "m"
    yield "VLCC by deadweight ratio: beam", 58.90, ship.beam, 0.01, "m"
    yield "VLCC by deadweight ratio: depth", 31.32, ship.depth, 0.01, "m"
    yield "VLCC by deadweight ratio: depth for freeboard", 30.76, ship.checks["Depth for freeboard"].required, 0.01, "m"
    ship = hk.concept.main_dimensions("tanker", lightship="volume", keep_depth_ratio=True, **VLCC)
    yield "VLCC by L B D: length", 318.48, ship.lpp, 0.01, "m"
    yield "VLCC by L B D: beam", 58.82, ship.beam, 0.01, "m"
    ship = hk.concept.main_dimensions("tanker", keep_depth_ratio=True, **VLCC)
    yield "VLCC by components: length", 318.57, ship.lpp, 0.01, "m"
    yield "VLCC by components: beam", 58.84, ship.beam, 0.01, "m"
    # The lecture gives a round figure.
    yield "Basis VLCC: building cost", 130, hk.concept.building_cost(36_400, 2_700, 1_900) / 1e6, 4, "million USD"


def _lng() -> Iterator[tuple]:
    ship = hk.concept.main_dimensions(
        "lng", speed=19.5, hold_volume=160_000, deadweight=80_000, draft=11.4, scantling_draft=12.1, rating_ratio=1.265
    )
    yield "LNG carrier: length", 279.4, ship.lpp, 0.05, "m"
    yield "LNG carrier: beam", 45.6, ship.beam, 0.05, "m"
    yield "LNG carrier: depth", 27.3, ship.depth, 0.05, "m"
    yield "LNG carrier: steel", 24_554, ship.steel, 1, "t"
    yield "LNG carrier: outfit", 6_843, ship.outfit, 1, "t"
    yield "LNG carrier: Cb", 0.773, ship.cb, 0.001, ""
    yield "LNG carrier: depth for freeboard", 19.11, ship.checks["Depth for freeboard"].required, 0.01, "m"


def _container() -> Iterator[tuple]:
    keys = {"speed": 24.5, "deadweight": 40_050, "draft": 11, "scantling_draft": 12.6, "stringer": 0.013}
    ship = hk.concept.main_dimensions("container", stow=(27, 11, 7), **keys)
    yield "4,100 TEU ship: beam", 32.2, ship.beam, 0.001, "m"
    yield "4,100 TEU ship: depth", 19.3, ship.depth, 0.001, "m"
    yield "4,100 TEU ship: depth for freeboard", 15.701, ship.checks["Depth for freeboard"].required, 0.001, "m"
    # The lecture goes on with a length and an Admiralty coefficient that do not follow from its own figures.
    needs = Requirements(basis=ship.basis, admiralty=488.96 / METRIC_HORSEPOWER, rating_ratio=1.265, **keys)
    size = 247.76, 32.2, 19.3
    ship = needs.design(size, 11, 12.6, needs.displacement(*size, 40_050), deadweight=40_050, governed_by="volume")
    yield "4,100 TEU ship at the printed length: steel", 11_181, ship.steel, 1, "t"
    yield "4,100 TEU ship at the printed length: outfit", 3_233, ship.outfit, 1, "t"
    yield "4,100 TEU ship at the printed length: Cb", 0.632, ship.cb, 0.001, ""

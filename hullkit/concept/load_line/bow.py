"""Bow height and reserve buoyancy: Load Line Convention, annex I, regulation 39.

Lengths are in metres, and freeboards and bow heights in mm.
"""

from dataclasses import dataclass

from hullkit.concept.load_line.ship import TOUCHING, LoadLineShip

MINIMUM_SHEER_LENGTH = 0.15  # of L, 39(2)
MINIMUM_FORECASTLE = 0.07  # of L, 39(2)
MINIMUM_FORECASTLE_HEIGHT = 0.5  # of the standard height, for its own sheer to count, 39(4)(a)
FORE_END = 0.15  # of L, which holds the reserve buoyancy, 39(5)
# 39(1) of 1966.
LONG_SHIP = 250.0  # m
LONG_SHIP_BOW_HEIGHT = 7000  # mm
MINIMUM_CB = 0.68


@dataclass(frozen=True, kw_only=True)
class BowRequirement:
    """It is just met at `freeboard` mm, and gains `per_mm` with each mm more."""

    id: str
    name: str
    regulation: str
    required: float
    unit: str
    freeboard: float
    per_mm: float

    def value_at(self, freeboard: float) -> float:
        return self.required + self.per_mm * (freeboard - self.freeboard)


def bow_requirements(ship: LoadLineShip, kind: str, edition: str, base_freeboard: float) -> list[BowRequirement]:
    """`base_freeboard` is Fmin of 39(5)."""
    height = minimum_bow_height(ship, edition)
    bow_height = BowRequirement(
        id="freeboard.bow_height",
        name="Bow height",
        regulation="39(1)",
        required=height,
        unit="mm",
        freeboard=height - 1000 * bow_rise(ship),
        per_mm=1.0,
    )
    if edition == "1966" or kind == "A" or ship.tanker:
        return [bow_height]
    area = minimum_side_area(ship.length, base_freeboard)
    area_per_mm = FORE_END * ship.length / 1000
    reserve_buoyancy = BowRequirement(
        id="freeboard.reserve_buoyancy",
        name="Reserve buoyancy",
        regulation="39(5)",
        required=area,
        unit="m²",
        freeboard=(area - side_area_above_deck(ship)) / area_per_mm,
        per_mm=area_per_mm,
    )
    return [bow_height, reserve_buoyancy]


def minimum_bow_height(ship: LoadLineShip, edition: str) -> float:
    """39(1). The amended formula needs Cwf."""
    length = ship.length
    if edition == "1966" or ship.cwf is None:
        for_length = 56 * length * (1 - length / 500) if length < LONG_SHIP else LONG_SHIP_BOW_HEIGHT
        return for_length * 1.36 / (max(ship.cb, MINIMUM_CB) + 0.68)
    hundreds = length / 100
    d1 = 0.85 * (ship.depth + min(*ship.sheer, 0))
    for_length = 6075 * hundreds - 1875 * hundreds**2 + 200 * hundreds**3
    return for_length * (2.08 + 0.609 * ship.cb - 1.603 * ship.cwf - 0.0129 * length / d1)


def bow_rise(ship: LoadLineShip) -> float:
    """39(2) and (4): how far above the freeboard deck amidships the bow may be taken to stand, in metres."""
    sheer = ship.sheer_line
    sheer_start = 1 - MINIMUM_SHEER_LENGTH
    forecastle_start = 1 - MINIMUM_FORECASTLE
    tiers = [
        item
        for item in ship.erections
        if ship.reaches_bow(item) and item.x[0] <= forecastle_start * ship.length + TOUCHING
    ]
    raised = sum(item.height for item in tiers)
    is_sheer_long_enough = sheer(sheer_start + 0.01) > sheer(sheer_start) + 1e-5
    if is_sheer_long_enough or raised >= MINIMUM_FORECASTLE_HEIGHT * ship.standard_height():
        return float(sheer(1.0)) + raised
    return float(min(sheer(forecastle_start if tiers else sheer_start), sheer(1.0))) + raised


def minimum_side_area(length: float, base_freeboard: float) -> float:
    """39(5): the side area above the summer load waterline in the fore end, in m²."""
    return (0.15 * base_freeboard + 4 * (length / 3 + 10)) * length / 1000


def side_area_above_deck(ship: LoadLineShip) -> float:
    """What sheer and superstructures add to the fore end's side area, above the level of the deck amidships."""
    length = ship.length
    start = 1 - FORE_END
    enclosed = sum(item.height * item.within(start * length, length) for item in ship.erections if item.kind != "trunk")
    return length * float(ship.sheer_line.integrate(start, 1)) + enclosed

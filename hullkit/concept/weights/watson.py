"""Watson and Gilfillan's weight formulas for sea-going ships, as Obreja and Chiroșcă (2015) arrange them."""

import numpy as np

from hullkit.concept.weights.particulars import Particulars
from hullkit.core.validity import warn_outside
from hullkit.model.settings.weights import WeightsData
from hullkit_geometry.errors import MissingData

# Watson, Practical Ship Design, table 4.1, for mild steel: K, and the numerals for which it holds. He has no entry
# for general cargo ships, which take his coasters' K when small and his refrigerated ships' when large.
STEEL = {
    "tanker": (0.032, 1500, 40000),
    "bulk_carrier": (0.031, 3000, 15000),
    "container": (0.036, 6000, 13000),
    "passenger": (0.038, 5000, 15000),
    "coaster": (0.030, 1000, 2000),
    "cargo": (0.034, 4000, 6000),
}
WHEN_SMALL: dict[str, str] = {"cargo": "coaster"}
SMALL_NUMERAL = 3000
# Outfit in t/m² of length times beam, against length in metres.
OUTFIT = {
    "cargo": ((100,), (0.425,)),
    "container": ((100,), (0.36,)),
    "bulk_carrier": ((140, 250), (0.235, 0.175)),
    "tanker": ((150, 300), (0.28, 0.17)),
}
MACHINERY = {"tanker": 0.72, "passenger": 0.83}
USUAL_MACHINERY = 0.69


def above_deck_numeral(ship: Particulars) -> float:
    return 0.85 * ship.erections + 0.75 * ship.houses


def equipment_numeral(ship: Particulars) -> float:
    """Lloyd's E, in m²."""
    return ship.lpp * (ship.beam + ship.draft + 0.85 * (ship.depth - ship.draft)) + above_deck_numeral(ship)


def steel(ship: Particulars, keys: WeightsData) -> float:
    numeral = equipment_numeral(ship)
    coefficient = keys.steel_coefficient
    if coefficient is None:
        kind = WHEN_SMALL.get(ship.type, ship.type) if numeral < SMALL_NUMERAL else ship.type
        if kind not in STEEL:
            raise MissingData(f"Watson has no steel coefficient for the type {kind!r}. Give steel_coefficient.")
        coefficient, least, most = STEEL[kind]
        warn_outside(f"Watson's steel coefficient for the type {kind!r}", {"the numeral E": (numeral, least, most)})
    deep = ship.cb_deep or ship.cb + (1 - ship.cb) * (0.8 * ship.depth - ship.draft) / (3 * ship.draft)
    return coefficient * numeral**1.36 * (1 + 0.5 * (deep - 0.7))


def outfit(ship: Particulars, keys: WeightsData) -> float:
    coefficient = keys.outfit_coefficient
    if coefficient is None:
        if ship.type not in OUTFIT:
            raise MissingData(f"There is no outfit coefficient for the type {ship.type!r}. Give outfit_coefficient.")
        coefficient = float(np.interp(ship.lpp, *OUTFIT[ship.type]))
    return coefficient * ship.lpp * ship.beam


def machinery(ship: Particulars, keys: WeightsData, power: float, rpm: float) -> dict[str, float]:
    usual = MACHINERY.get(ship.type, USUAL_MACHINERY)
    rest = usual if keys.machinery_coefficient is None else keys.machinery_coefficient
    return {"main engine": 12 * (power / rpm) ** 0.84, "other machinery": rest * power**0.7}

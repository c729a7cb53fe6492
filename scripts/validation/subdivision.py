"""The SOLAS subdivision index: its factors, a whole ship, and the case generator against random damages."""

import math
from collections import defaultdict
from collections.abc import Iterator

import hullkit as hk
from hullkit.damage.rules import survival
from hullkit.damage.solas import required_index
from hullkit.damage.solas.probability import DamageStatistics, v_factor
from hullkit.damage.solas.zoning import side_damages
from validation import Row
from validation.damage import furthest
from validation.damage_figures import BOX_SHIP_CASES, LECTURE_BOX, NINE_ZONES, ZONE_SHARES
from validation.damage_ships import box_ship, hopper_ship, random_floodings

TITLE = "Subdivision index"
ORDER = 71

SEPARATE = "SOLAS II-1, computed separately"


def rows(full: bool) -> Iterator[Row]:
    yield from _p_and_r()
    yield from _required_s_and_v()
    yield from _whole_ship()
    yield from _random_damages(40_000 if full else 2500)


def _p_and_r() -> Iterator[Row]:
    law, ours = DamageStatistics([0, 40, 60, 80, 100], 40), []
    for first, last in LECTURE_BOX:
        zones = first - 1, last - 1
        wing, p = law.exactly(*zones, 4), law.within(*zones, 20)
        ours.append((p, law.within(*zones, 4) / p, wing, law.exactly(*zones, 20) - wing))
    source = "Lee's lectures, recomputed: the printed values are wrong"
    yield furthest("Box of four zones, p and r", list(LECTURE_BOX.values()), ours, 1e-6, "", source)
    for length, known in NINE_ZONES.items():
        law, name = DamageStatistics([share * length for share in ZONE_SHARES], 32), f"Ls {length} m"
        ours = law.jm, law.jk, law.b11, law.b12, law.b21, law.b22
        yield furthest(f"{name}, density of damage length", known["coefficients"], ours, 1e-6, "", SEPARATE)
        outside = [p for row in known["p"] for p in row]
        ours = [law.exactly(a, a + more, 16) for more, row in enumerate(known["p"]) for a in range(len(row))]
        yield furthest(f"{name}, p", outside, ours, 1e-6, "", SEPARATE)
        outside = *known["wing"], known["all wings"]
        ours = [*(law.exactly(a, a, 3) for a in range(9)), sum(law.exactly(*group, 3) for group in law.groups())]
        yield furthest(f"{name}, p·r of the wings", outside, ours, 1e-6, "", SEPARATE)
        yield Row(f"{name}, sum of p", 1, sum(law.exactly(*group, 16) for group in law.groups()), 1e-12, "", SEPARATE)


def _required_s_and_v() -> Iterator[Row]:
    cargo = {90: 0.444926, 100: 0.492063, 200: 0.636364} | {length: row["R"] for length, row in NINE_ZONES.items()}
    passenger = {300: 0.722, 1000: 0.801156, 3000: 0.875514, 8000: 0.910577}
    heels = {10: 0.803428, 27: 0.622333, 30: 0}
    decks = {3: 0.307692, 7.8: 0.8, 10: 0.893617, 12.5: 1, 14: 1}
    for case, known, factor in (
        ("R, cargo", cargo, required_index.required_for_cargo),
        ("R, passenger 2020", passenger, required_index.required_for_passengers_2020),
        ("s final, cargo", heels, lambda heel: survival.s_factor(survival.CARGO, heel, 0.08, 10)),
        ("v", decks, v_factor),
    ):
        yield furthest(case, list(known.values()), [factor(given) for given in known], 1e-6, "", SEPARATE)
    crowd = survival.passenger_moment(1500, 28)
    for case, outside, ours in (
        ("R, passenger 2009", 0.769319, required_index.required_for_passengers_2009(200, 2000, 1500)),
        ("s final, passenger", 0.635166, survival.s_factor(survival.PASSENGER, 10, 0.08, 10)),
        ("s intermediate", 0.809107, survival.s_factor(survival.PASSENGER_STAGE, 10, 0.03, 5)),
        ("s moment", 0.564374, survival.s_moment(0.08, 20_000, crowd)),
    ):
        yield Row(case, outside, ours, 1e-6, "", SEPARATE)
    yield Row("Passenger moment", 1417.5, crowd, 0.005, "t·m", SEPARATE)
    yield Row("Wind moment", 734.24, survival.wind_moment(4000, 15), 0.005, "t·m", SEPARATE)


def _whole_ship() -> Iterator[Row]:
    index = hk.subdivision_index(box_ship())
    yield Row("Box ship, A", 0.4882, index.attained, 0.002, "", SEPARATE)
    yield Row("Box ship, R", 0.5294, index.required, 0.002, "", SEPARATE)
    for name, outside in {"deepest": 0.2659, "partial": 0.5345, "light": 0.8403}.items():
        yield Row(f"Box ship, index at the {name} draught", outside, index.partial[name], 0.002, "", SEPARATE)
    # A peak has no wing, so its two penetrations are one case here.
    known = {}
    for draft, zones, k, p, s, heel, span, peak in BOX_SHIP_CASES:
        key = draft, zones, 1 if zones in ("1", "7") else k
        known[key] = (p + known.get(key, (0,))[0], s, heel, min(span, 16), min(peak, 0.12))
    cases = index.cases.set_index(["draft", "zones", "k"])
    yield Row("Box ship, cases with s above 0", len(known), int((cases["s"] > 0).sum()), 0, "", SEPARATE)
    ours = cases.loc[list(known)].assign(
        range=lambda c: c["range"].clip(upper=16), peak=lambda c: c["peak"].clip(upper=0.12)
    )
    columns = (("p", 2e-6, ""), ("s", 0.01, ""), ("heel", 0.05, "°"), ("range", 0.1, "°"), ("peak", 0.002, "m"))
    for (column, tolerance, unit), outside in zip(columns, zip(*known.values(), strict=True), strict=True):
        yield furthest(f"Box ship, {column} of each case", outside, ours[column], tolerance, unit, SEPARATE)


def _random_damages(count: int) -> Iterator[Row]:
    """The damages are boxes, cut against the meshes by another library's booleans."""
    ship, draft, chances = hopper_ship(), 7, defaultdict(float)
    for damage in side_damages(ship, ship.subdivision, draft, "starboard"):
        below = 0.0
        for layer in damage.layers:
            chances[layer.extents[0]] += damage.p * (v_factor(layer.top - draft) - below)
            below = v_factor(layer.top - draft)
    drawn, source = random_floodings(ship, draft, count), f"{count:,} random damages"
    unforeseen = sum(hits for spaces, hits in drawn.items() if not chances.get(spaces))
    yield Row("Hopper ship, share of damages that match no case", 0, unforeseen / count, 0.001, "", source)
    # Only sets expected ten times or more are near enough to a normal distribution.
    scores = [
        (drawn[spaces] - count * p) / math.sqrt(count * p * (1 - p)) for spaces, p in chances.items() if count * p >= 10
    ]
    yield furthest("Hopper ship, frequency less p·r·v", [0] * len(scores), scores, 4, "σ", source)

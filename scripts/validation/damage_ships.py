"""Small ships for the damage comparisons and tests, and random damages to hit them with."""

from collections import Counter

import numpy as np

import hullkit as hk
from hullkit.damage.solas.probability import DamageStatistics


def pontoon(
    length: float, beam: float, depth: float, draft: float, kg: float, *spaces: hk.Compartment, **more
) -> hk.Ship:
    """A box with one loading, level at `draft`."""
    loading = hk.Loading([hk.Mass("ship", 1.025 * length * beam * draft, (length / 2, 0, kg))])
    return hk.Ship(hk.Hull.box(length, beam, depth, draft), spaces, loadings={"level": loading}, **more)


def box_ship(**more) -> hk.Ship:
    """120 × 20 × 10 m: two peaks, five holds between 3 m wings, and four vents."""
    spaces = [hk.Compartment("Aft", x=(0, 10)), hk.Compartment("Fore", x=(110, 120))]
    for n in range(5):
        x = 10 + 20 * n, 30 + 20 * n
        spaces += [hk.Compartment(f"H{n}", x, (-7, 7), kind="cargo"), *hk.Compartment(f"W{n}", x, (7, None)).pair()]
    vents = [vent for x in (20, 100) for vent in hk.Opening(f"Vent{x}", (x, 8, 11)).pair()]
    keys = {"deepest_draft": 7, "light_draft": 4.5, "kg": 7.5}
    return hk.Ship(hk.Hull.box(120, 20, 10), spaces, **{"openings": vents, "subdivision": keys} | more)


def hopper_ship(length: float = 120, **more) -> hk.Ship:
    """Holds with hoppers, one with thinner sides, in wings that are what is left; a duct and a deck at 9 m."""
    x, spaces = np.array([0, 0.1, 0.3, 0.5, 0.7, 0.9, 1]) * length, []
    for n in range(4):
        side, limits = 8.5 if n == 1 else 7.5, (x[n + 1], x[n + 2])
        hold = hk.Prism(section=[(5, 1), (side, 4), (side, 20), (-side, 20), (-side, 4), (-5, 1)])
        outside = hk.Box() - hold - hk.Box(y=(-2, 2), z=(None, 1))
        spaces.append(hk.Compartment(f"H{n}", limits, kind="liquid_cargo", shape=hold))
        spaces += hk.Compartment(f"W{n}", limits, (0, None), (None, 9), "ballast", shape=outside).pair()
        spaces += hk.Compartment(f"U{n}", limits, (0, None), (9, None), shape=outside).pair()
    spaces += [
        hk.Compartment("Duct", (x[1], x[5]), (-2, 2), (None, 1)),
        hk.Compartment("Engine", (None, x[1]), kind="machinery"),
        hk.Compartment("Peak", (x[5], None), z=(None, 11)),
        hk.Compartment("Store", (x[5], None), z=(11, None), kind="stores"),
    ]
    return hk.Ship(hk.Hull.box(length, 20, 14, 7), spaces, **more)


def random_floodings(ship: hk.Ship, draft: float, count: int) -> Counter:
    """How often each set of spaces is opened by damages to starboard, drawn as SOLAS II-1/7-1 and 7-2 assume."""
    random, length, beam = np.random.default_rng(7), ship.hull.lpp, ship.hull.beam
    law = DamageStatistics([0, length], beam)

    def drawn(values, cumulative):
        return np.interp(random.random(count), cumulative, values)

    j = np.linspace(0, law.jm, 2001)
    density = np.where(j < law.jk, law.b11 * j + law.b12, law.b21 * j + law.b22)
    lengths = length * drawn(j, np.r_[0, np.cumsum((density[1:] + density[:-1]) / 2 * np.diff(j))])
    # One end of a damage lies anywhere, and it runs aft or forward from there.
    starts = length * random.random(count) - lengths * (random.random(count) < 0.5)
    jb = np.linspace(0, 1 / 30, 2001)
    depths = 15 * beam * np.minimum(drawn(jb, 12 * jb * (4 - 45 * jb)), lengths / length)
    tops = draft + drawn([0, 7.8, 12.5], [0, 0.8, 1])
    return Counter(
        frozenset(hk.damage.breached_spaces(ship, hk.Box((x, x + along), (None, b - beam / 2), (None, top))))
        for x, along, b, top in zip(starts, lengths, depths, tops, strict=True)
    )

"""The standard loadings of the IS Code: laden and in ballast, each at departure and on arrival."""

import math
from dataclasses import replace

import numpy as np

from hullkit.arrangement.containers.slots import container_slots
from hullkit.concept.weights.balance import DAILY_STORES, PERSON
from hullkit.flotation.condition import Condition
from hullkit.measures.deadweight import lightship_mass
from hullkit.model.containers.iso import MAX_MASS
from hullkit.model.containers.stowage import Stowage
from hullkit.model.contents import contents, net_capacity
from hullkit.model.loading import Fill, Loading, Mass
from hullkit.model.ship import Ship
from hullkit.powering.propeller_position import propeller_tip_height
from hullkit.stability.ballasting import ballast
from hullkit.stability.equilibrium import equilibrium
from hullkit.stability.loadings import draft_for, loading_at_draft
from hullkit.study.designing.arranging import cargo_spaces, round_mass
from hullkit.study.designing.requirements import Requirements
from hullkit_geometry.errors import HullkitError

BALLAST_TRIMS = 0.008, 0.014, 0.02  # by the stern, as shares of the length; the last for fine ships only
ON_ARRIVAL = 0.1  # of the consumables
TANK_FILLING = 0.98
FRESH_WATER = 0.2  # t a person a day
MOST_BALLAST = 0.3  # of a laden container ship's deadweight
# The keys of the laden conditions at departure: at the design draught, and at a deeper scantling draught.
DEPARTURE = "departure"
SCANTLING_DEPARTURE = "scantling departure"


class Loader:
    """Loads one ship, which has its lightship, with `fuel` tonnes at departure."""

    def __init__(self, needs: Requirements, ship: Ship, fuel: float) -> None:
        self.needs = needs
        self.ship = ship
        self.fuel = fuel
        self.bodies = ship.geometry.compartments

    def loadings(self, weight: float, gm: float) -> dict[str, Loading]:
        """`weight` is the whole ship's at departure. A laden container ship is ballasted to a GM of at least `gm`."""
        found: dict[str, Loading] = {}
        found[DEPARTURE], arrival = self._laden(weight, gm)
        if self.needs.deepening > 1:
            # Only the deeper arrival is kept: it governs, and each laden condition costs a damage study.
            deepest = 0.9999 * self.afloat(self.needs.scantling_draft or 0).mass
            found[SCANTLING_DEPARTURE], found["scantling arrival"] = self._laden(deepest, gm)
        else:
            found["arrival"] = arrival
        found |= {"ballast": self._in_ballast(1.0), "ballast arrival": self._in_ballast(ON_ARRIVAL)}
        return {name: _round_fills(loading) for name, loading in found.items()}

    def afloat(self, draft: float) -> Mass:
        """The displacement on an even keel, at the x where its centre of gravity must be."""
        return loading_at_draft(self.ship, draft, draft, density=self.needs.kind.water).masses[0]

    def natural_lcg(self, weight: float) -> float:
        """With the cargo spread evenly and no ballast."""
        mass, moment = self._mass_and_moment(self._supplies(1.0))
        if self.needs.teu:
            cargo = float(container_slots(self.ship)["x"].mean())
        else:
            holds = cargo_spaces(self.ship)
            capacities = [net_capacity(self.ship, name) for name in holds]
            cargo = float(np.average([self.bodies[name].centre[0] for name in holds], weights=capacities))
        return (moment + (weight - mass) * cargo) / weight

    def _capacities(self, kind: str) -> dict[str, float]:
        spaces = self.ship.compartments.items()
        return {name: net_capacity(self.ship, name) * space.density for name, space in spaces if space.kind == kind}

    def _supplies(self, left: float) -> Loading:
        """The lightship and crew, with a share of the fuel, water and stores."""
        ship = self.ship
        crew = self.ship.weights.crew
        days = self.needs.range / (24 * self.needs.speed)
        fills: dict[str, float] = {}
        for kind, mass in (("fuel", self.fuel), ("fresh_water", FRESH_WATER * crew * days)):
            tanks = self._capacities(kind)
            fills |= {name: round(left * min(mass / sum(tanks.values()), TANK_FILLING), 4) for name in tanks}
        house = ship.geometry.superstructures["Deckhouse"]
        stores = PERSON * crew + left * (DAILY_STORES * crew * days + ship.weights.lube_oil * self.fuel)
        centre = (house.centre[0], 0, ship.hull.depth)
        extent = (house.bounds[0][0], house.bounds[1][0])
        masses = [*ship.lightship, round_mass(Mass("crew, stores and lubricating oil", stores, centre, extent))]
        return Loading(masses, fills, density=self.needs.kind.water)

    def _mass_and_moment(self, loading: Loading) -> tuple[float, float]:
        """Mass and moment about AP, without containers."""
        parts = [(mass.mass, mass.centre[0]) for mass in loading.masses]
        parts += [(held.mass, held.upright_centre[0]) for held in contents(self.ship, loading)]
        return sum(mass for mass, _ in parts), sum(mass * x for mass, x in parts)

    def _payload(self, weight: float) -> float:
        supplied = self._mass_and_moment(self._supplies(1.0))[0]
        if supplied >= weight:
            raise HullkitError(
                f"The lightship, fuel and stores weigh {supplied:,.0f} t, which leaves nothing of {weight:,.0f} t for "
                "cargo. Ask for less speed or range."
            )
        return weight - supplied

    def _draft(self, weight: float, trim: float = 0.0) -> float:
        return draft_for(self.ship, weight, trim, self.needs.kind.water)

    def _laden(self, weight: float, gm: float) -> tuple[Loading, Loading]:
        """At departure and on arrival."""
        return self._with_boxes(weight, gm) if self.needs.teu else self._with_bulk(weight)

    def _with_bulk(self, weight: float) -> tuple[Loading, Loading]:
        """A homogeneous cargo in every hold, less as much of it at the heavy end as brings an even keel."""
        supplied = self._supplies(1.0)
        cargo = self._payload(weight)
        solid = not self.needs.traits.carries_oil
        wanted = (weight * self.afloat(self._draft(weight)).centre[0] - self._mass_and_moment(supplied)[1]) / cargo
        names = cargo_spaces(self.ship)
        holds = [self.bodies[name] for name in names]
        volumes = np.array([net_capacity(self.ship, name) for name in names])
        x = np.array([hold.centre[0] for hold in holds])
        shares = np.full(len(names), 1.0 if solid else TANK_FILLING)
        heavy = np.sign(np.average(x, weights=volumes) - wanted) * (x - wanted)
        ends = heavy > heavy.max() - 0.06 * self.ship.hull.lpp  # tanks abreast, and the slops with their neighbours
        for _ in range(3):  # a slack hold's centre moves with its level
            moments = shares * volumes * (x - wanted)
            if moments[ends].sum():
                shares[ends] *= -moments[~ends].sum() / moments[ends].sum()
            shares = shares.clip(0.3, 1.0 if solid else TANK_FILLING).round(5)
            x = np.array(
                [hold.filled(share * hold.volume).centre[0] for hold, share in zip(holds, shares, strict=True)]
            )
        density = math.floor(1e6 * cargo / float(shares @ volumes)) / 1e6
        fills = {name: Fill(float(s), density=density, solid=solid) for name, s in zip(names, shares, strict=True)}
        departure, arrival = (replace(x, fills={**x.fills, **fills}) for x in (supplied, self._supplies(ON_ARRIVAL)))
        return departure, self._reduce_trim(arrival, self._draft(weight))

    def _reduce_trim(self, arrival: Loading, draft: float) -> Loading:
        """If an end has gone deeper than `draft`, ballast takes out what trim it can without overloading the ship."""
        state = equilibrium(self.ship, arrival)
        for left in (0.0, 0.25, 0.5, 0.75) if max(state.draft_aft, state.draft_fwd) > draft else ():
            found = self._try_ballast(arrival, None, left * state.trim)
            if found and equilibrium(self.ship, found).draft <= draft:
                return found
        return arrival

    def _with_boxes(self, weight: float, gm: float) -> tuple[Loading, Loading]:
        """A ship too tender for the usual boxes gets fewer and heavier ones, which a check then reports."""
        usual = self.needs.mass_per_teu
        for mass in dict.fromkeys((usual, min(1.5 * usual, MAX_MASS), MAX_MASS)):
            if found := self._stow(weight, gm, mass):
                return found
        raise HullkitError("No ballast was found that floats the laden ship upright and on an even keel.")

    def _stow(self, weight: float, gm: float, mass_per_teu: float) -> tuple[Loading, Loading] | None:
        """As many boxes as leave room for the ballast that an even keel and the GM ask for."""
        payload = self._payload(weight)
        slots = len(container_slots(self.ship))
        draft = self._draft(weight)
        deadweight = weight - lightship_mass(self.ship)
        most = min(sum(self._capacities("ballast").values()), 0.9 * payload)
        water = 0.02 * deadweight
        best = None
        while water < most:
            teu = max(min(int((payload - water) / mass_per_teu), slots), 1)
            each = mass_per_teu if teu < slots else min(round((payload - water) / teu, 2), MAX_MASS)
            laden = [replace(self._supplies(left), containers=Stowage(each, teu)) for left in (1.0, ON_ARRIVAL)]
            step = 0.04 * deadweight
            if departure := self._try_ballast(laden[0], draft):
                lack = gm - equilibrium(self.ship, departure).gm
                arrival = None if best and lack > 0 else self._on_arrival(laden[1], departure)
                if arrival:
                    best = (departure, arrival)
                    lack = max(lack, gm - equilibrium(self.ship, arrival).gm)
                    if lack <= 0:
                        return best
                # A tonne moved from the top tier to the bottom falls by less than two depths.
                step = max(lack * weight / (2 * self.ship.hull.depth), 0.01 * deadweight)
            water += step
        return best

    def _on_arrival(self, loading: Loading, departure: Loading) -> Loading | None:
        """Ballast takes the place of what was burnt, or of as much of it as the tanks and the trim allow."""
        weight = Condition(self.ship, departure).displacement
        burnt = (1 - ON_ARRIVAL) * self.fuel
        tried = (self._try_ballast(loading, self._draft(weight - share * burnt)) for share in (0.5, 1.0, 0.01))
        return next((found for found in tried if found), None)

    def _in_ballast(self, left: float) -> Loading:
        """Deep enough for MARPOL's draught and the propeller, as far as the tanks and the trim allow."""
        hull = self.ship.hull
        supplied = self._supplies(left)
        tanks = self._capacities("ballast")
        tip = propeller_tip_height(self.ship.propulsion) or 0.0
        light = self._mass_and_moment(supplied)[0]
        least = 0.0 if self.needs.traits.is_inland else 2 + 0.02 * hull.lpp
        # Water in the peaks adds to a light ship's hogging, so they come last.
        for names in ([name for name in tanks if not self._is_in_peak(name)], list(tanks)):
            water = sum(tanks[name] for name in names)
            tries = []
            for trim in (share * hull.lpp for share in BALLAST_TRIMS[: None if self.needs.teu else -1]):
                deepest, usual = (self._draft(light + part * water, trim) for part in (0.97, 0.45))
                wanted = min(max(1.02 * least, 1.02 * tip - trim / 2, usual), deepest)
                tries += [(draft, trim) for draft in np.linspace(wanted, usual, 4).tolist()]
            for draft, trim in sorted(
                dict.fromkeys(tries), key=lambda at: max(tip - at[0] - at[1] / 2, least - at[0], 0)
            ):
                if found := self._try_ballast(supplied, draft, trim, names):
                    return found
        return replace(supplied, fills={**supplied.fills, **dict.fromkeys(tanks, 1.0)})

    def _is_in_peak(self, tank: str) -> bool:
        bulkheads = self.ship.bulkheads
        return not bulkheads["aft peak"] < self.bodies[tank].centre[0] < bulkheads["collision"]

    def _try_ballast(
        self, loading: Loading, draft: float | None, trim: float = 0.0, tanks: list[str] | None = None
    ) -> Loading | None:
        try:
            return ballast(self.ship, loading, draft, trim, tanks=tanks).loading
        except HullkitError:
            return None


def _round_fills(loading: Loading) -> Loading:
    fills = {name: fill if isinstance(fill, Fill) else round(fill, 4) for name, fill in loading.fills.items()}
    return replace(loading, fills={name: fill for name, fill in fills.items() if fill})

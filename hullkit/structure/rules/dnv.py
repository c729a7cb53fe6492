"""DNV's rules for ships of 100 m and above, Pt.3 Ch.1: their scope and clauses. Each part has a module beside this."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from hullkit.structure.rules.dnv_buckling import DnvBuckling
from hullkit.structure.rules.dnv_pressures import DnvPressures
from hullkit.structure.rules.dnv_scantlings import DnvScantlings
from hullkit.structure.rules.iacs import LONGEST, MINIMUM_BLOCK_COEFFICIENT, SHORTEST

SHORTEST_FOR_CHAPTER_1 = 100  # m of rule length

# Class considers a ship specially from these proportions on.
LOWEST_LENGTH_OVER_BREADTH = 5
HIGHEST_BREADTH_OVER_DEPTH = 2.5


@dataclass(frozen=True, repr=False)
class Dnv2004(DnvPressures, DnvScantlings, DnvBuckling):
    """The hull girder, load, plate, stiffener and buckling formulas of DNV Pt.3 Ch.1. `rules="dnv2004"` names it.

    Scantlings are gross, permissible stresses are those amidships, and the wave loads are those of IACS UR S11. The
    formulas take NumPy arrays as well as single values. To change one, subclass this, give the subclass its own
    `edition`, and pass it as `rules=`.

    Parameters
    ----------
    ship
        The rule length, scantling draught and coefficients, as `rule_loads(ship).particulars` gives them.
    """

    edition: ClassVar[str] = "DNV Pt.3 Ch.1, January 2004 with 2011 clauses"
    clauses: ClassVar[dict[str, str]] = {
        "modulus": "Sec.5 C",
        "inertia": "Sec.5 C",
        "shear": "Sec.5 D",
        "plate": "Sec.6 to 9 C",
        "stiffener": "Sec.6 to 9 C",
        "buckling": "Sec.13",
    }

    @property
    def out_of_range(self) -> tuple[str, ...]:
        """The warning for a rule length outside 90 to 500 m, or nothing."""
        length = self.ship.length
        if SHORTEST <= length <= LONGEST:
            return ()
        return (
            f"The rule length is {length:.1f} m, but the sea-going girder rules are for {SHORTEST} to {LONGEST} m.",
        )

    @property
    def notes(self) -> tuple[str, ...]:
        """`out_of_range`, and each proportion for which class would consider the ship specially."""
        ship = self.ship
        unusual = []
        if ship.length < SHORTEST_FOR_CHAPTER_1:
            unusual.append(f"L is under {SHORTEST_FOR_CHAPTER_1} m, for which DNV has Pt.3 Ch.2 instead")
        if ship.length <= LOWEST_LENGTH_OVER_BREADTH * ship.beam:
            unusual.append(f"L/B is {LOWEST_LENGTH_OVER_BREADTH} or less")
        if ship.beam >= HIGHEST_BREADTH_OVER_DEPTH * ship.depth:
            unusual.append(f"B/D is {HIGHEST_BREADTH_OVER_DEPTH} or more")
        if ship.cb < MINIMUM_BLOCK_COEFFICIENT:
            unusual.append(f"Cb is under {MINIMUM_BLOCK_COEFFICIENT}")
        return *self.out_of_range, *(f"Class would consider this ship specially: {text}." for text in unusual)

    @property
    def not_checked(self) -> tuple[str, ...]:
        """The rules that apply to a ship of this length in place of these, and are not built in."""
        if self.ship.length < SHORTEST_FOR_CHAPTER_1:
            return (f"DNV Pt.3 Ch.2, for ships under {SHORTEST_FOR_CHAPTER_1} m, is not built in.",)
        if self.ship.length > LONGEST:
            return (f"No rule for the hull girder of a ship over {LONGEST} m is built in.",)
        return ()

"""The outcome of a design."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from hullkit.concept.weights.estimates import Lightship
from hullkit.core.blocks import Block, Facts, Table, Text, Verdicts
from hullkit.core.checks import Checks, reserve
from hullkit.core.tables import table
from hullkit.model.ship import Ship
from hullkit.study.designing.assessment import OWNER
from hullkit.study.designing.requirements import Requirements

if TYPE_CHECKING:
    import pandas as pd

UNITS = dict.fromkeys(("lpp", "beam", "depth", "draft"), "m") | {"lightship": "t", "displacement": "t", "mcr": "kW"}
MOST_PRINTED_REASONS = 3


class Round(NamedTuple):
    """One model that was drawn, and what was changed after it."""

    lpp: float
    beam: float
    depth: float
    draft: float
    cb: float
    lightship: float
    displacement: float
    mcr: float
    change: str

    def __repr__(self) -> str:
        size = f"Lpp {self.lpp:.2f} m, beam {self.beam:.2f} m, depth {self.depth:.2f} m, draught {self.draft:.2f} m"
        masses = f"lightship {self.lightship:,.0f} t, displacement {self.displacement:,.0f} t"
        return f"<Round: {size}, Cb {self.cb:.3f}, {masses}, MCR {self.mcr:,.0f} kW; {self.change or 'no change'}>"


@dataclass(frozen=True, eq=False)
class Design(Checks):
    """A designed ship with all its checks: the owner's requirements, and the rules of `hullkit check`.

    Attributes
    ----------
    requirements
        What was asked for.
    ship
        With its lightship and loading conditions. The best attempt if a check fails; None if none could be drawn.
    topics
        The checks by subject: "requirements", and each topic of rules that gave checks.
    lightship
        The estimate that the ship carries.
    section_steel
        The steel mass built up from the midship section [t], for comparison with `lightship.steel`.
    unmet
        For each failure, what it is and why.
    rounds
        Each model that was drawn, as in `history`.
    notes
        What was assumed, and the formulas that were used outside their range.
    not_checked
        What the topics skipped, and the rules for the type that are not built in.
    """

    requirements: Requirements = field(repr=False)
    ship: Ship | None = field(repr=False)
    topics: Mapping[str, Checks] = field(repr=False)
    lightship: Lightship | None
    section_steel: float | None
    unmet: tuple[str, ...]
    rounds: tuple[Round, ...] = field(repr=False)

    def history(self) -> pd.DataFrame:
        """The course of the design.

        Returns
        -------
        pandas.DataFrame
            One row for each round: dimensions, lightship, displacement, MCR, and what was changed after it.
        """
        columns = {name: [getattr(item, name) for item in self.rounds] for name in Round._fields}
        return table({"round": list(range(1, len(self.rounds) + 1)), **columns}, UNITS, "round")

    def _title(self) -> str:
        return "Design" if self.ship is None else f"Design of {self.ship.name}"

    def _summary(self) -> Iterator[Block]:
        if self.ship is not None and self.lightship is not None:
            hull = self.ship.hull
            rows = (
                ("Length between perpendiculars", hull.lpp, "m"),
                ("Beam", hull.beam, "m"),
                ("Depth", hull.depth, "m"),
                ("Design draught", hull.draft, "m"),
                ("Lightship", self.lightship.mass, "t"),
                ("MCR", self.ship.weights.power, "kW"),
            )
            yield Facts("Main particulars", rows)

    def _details(self) -> Iterator[Block]:
        if self.lightship is None:
            return
        yield Table("Rounds", self.history().drop(columns="change"))
        for number, item in enumerate(self.rounds, start=1):
            if item.change:
                yield Text(f"After round {number}: {item.change}")
        yield Verdicts("Requirements", self.topics[OWNER])
        counts = tuple(
            (topic, len(checks) - len(checks.failed_checks), f"of {len(checks)}")
            for topic, checks in self.topics.items()
            if topic != OWNER
        )
        yield Facts("Checks met", counts)
        parts = ((name.capitalize(), mass, "t") for name, mass in self.lightship.parts.items())
        yield Facts(f"Lightship by {self.lightship.method}", (*parts, ("Total", self.lightship.mass, "t")))

    def _brief(self) -> Iterator[Block]:
        """Why a requirement is not met comes straight after the verdict."""
        headline, *rest = super()._brief()
        yield headline
        if len(self.unmet) > MOST_PRINTED_REASONS:
            yield Text(f"The {MOST_PRINTED_REASONS} worst of the {len(self.unmet)} lines of `unmet`:")
        yield from (Text(f"Not met: {reason}") for reason in self._unmet_worst_first()[:MOST_PRINTED_REASONS])
        yield from rest

    def _unmet_worst_first(self) -> list[str]:
        """`unmet` has a line for each failed check in turn, and may end with one on the search."""
        failed = self.failed_checks
        ranked = sorted(zip(failed, self.unmet, strict=False), key=lambda pair: reserve(pair[0]))
        return [*(reason for _, reason in ranked), *self.unmet[len(failed) :]]

    def _in_full(self) -> Iterator[Block]:
        """The rules' checks are counted and not listed, since they run to a hundred or more."""
        yield from self._summary()
        yield from self._details()
        yield from self._remarks()

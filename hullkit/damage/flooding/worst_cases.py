"""The record by which every study hands out its worst cases."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from hullkit.core.blocks import Block, Facts
from hullkit.core.checks import Checks, HasChecks
from hullkit.damage.flooding.loaded_ship import LoadedShip
from hullkit.damage.flooding.outcomes import Outcome
from hullkit.model.loading import Loading
from hullkit.stability.equilibrium import Equilibrium
from hullkit_geometry.display import Fact
from hullkit_geometry.errors import HullkitError


@dataclass(frozen=True)
class WorstCase(HasChecks):
    """One of the worst floodings of a study.

    `damage_case(ship, case.loading, case.breached, rules=study.rule)` repeats it, with its curve and stages.

    Attributes
    ----------
    label
        The damage and the loading condition, in words.
    flooded
        The compartments that the water reaches.
    fate
        "floats", "sinks", "capsizes", or "failed" if the solver did.
    loss
        The attained index that the case costs [-]; None in a MARPOL or Load Line study.
    loading
        The loading condition before the damage.
    state
        Where the ship floats, with the rule's permeabilities; None if it is lost.
    loaded
        The ship as the study flooded it.
    outcome
        The flooding as the study followed it.
    checks
        The rule's criteria; for the index, what the case needs for s = 1.
    """

    label: str
    flooded: tuple[str, ...]
    fate: str
    loss: float | None
    loading: Loading = field(repr=False)
    state: Equilibrium | None = field(repr=False)
    loaded: LoadedShip = field(repr=False, compare=False)
    outcome: Outcome = field(repr=False, compare=False)
    checks: Checks = field(repr=False, compare=False)

    @classmethod
    def of(
        cls, label: str, loaded: LoadedShip, outcome: Outcome, loss: float | None = None, checks: Checks | None = None
    ) -> WorstCase:
        """Make the record, as the studies do.

        Parameters
        ----------
        label
            The case in words.
        loaded
            The ship as the study flooded it.
        outcome
            The flooding.
        loss
            The attained index that it costs [-].
        checks
            The rule's criteria, applied to it. By default there are none.

        Returns
        -------
        WorstCase
            The record, with its floating position worked out.
        """
        residual = outcome.residual
        checks = Checks(()) if checks is None else checks
        return cls(
            label=label,
            flooded=tuple(name for name in loaded.ordered(outcome.spaces) if name in loaded.ship.compartments),
            fate=outcome.fate,
            loss=loss,
            loading=loaded.loading,
            state=loaded.described(outcome.spaces, residual.position) if residual.floats else None,
            loaded=loaded,
            outcome=outcome,
            checks=replace(checks, notes=loaded.permeability_notes(outcome.spaces)),
        )

    @property
    def breached(self) -> tuple[str, ...]:
        """The spaces that are holed, buoyant superstructures among them."""
        return tuple(self.loaded.ordered(self.outcome.breached))

    @property
    def notes(self) -> tuple[str, ...]:
        """The permeabilities that were used."""
        return self.checks.notes

    @property
    def not_checked(self) -> tuple[str, ...]:
        """What the criteria ask for, but could not be checked."""
        return self.checks.not_checked

    def _title(self) -> str:
        return self.label

    def _summary(self) -> Iterator[Block]:
        rows: list[Fact] = [("Flooded", ", ".join(self.flooded), ""), ("Outcome", self.fate, "")]
        if self.loss is not None:
            rows.append(("Attained index lost", self.loss, ""))
        if self.state is not None:
            rows += [("Draught", self.state.draft, "m"), ("Heel to starboard", self.state.heel, "°")]
        yield Facts("Final stage", tuple(rows))


def checked_count(n: int) -> int:
    if isinstance(n, bool) or not hasattr(n, "__index__") or n < 0:
        raise HullkitError(f"The number of cases must be a whole number of 0 or more, not {n!r}.")
    return n

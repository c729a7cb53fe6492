"""What the designer carries from one round to the next."""

from dataclasses import dataclass
from typing import NamedTuple

from hullkit.study.designing.requirements import Requirements

LEAST_GM = 0.02  # of the beam, for a laden container ship


class Cells(NamedTuple):
    """A container ship's cross-section: rows and tiers in the holds, and tiers on deck."""

    rows: int
    tiers: int
    deck_tiers: int


@dataclass(frozen=True)
class Choices:
    # Decisions, which remedies change. None leaves a thing to the layout.
    length_over_beam: float
    beam_over_draft: float
    depth_over_draft: float
    forecastle: float
    extra_house_tiers: int = 0
    holds: int | None = None
    double_side: float | None = None
    double_bottom: float | None = None
    draft_reserve: float = 0.0  # m under max_draft, for trim
    least_rows: int = 0
    least_tiers: int = 0
    gm_over_beam: float = LEAST_GM
    screws: int | None = None
    deck_steel: int | None = None
    web_spacing: float | None = None

    # What the last model measured, which corrects the quick estimates.
    hold_share: float = 0.69  # of the block over the double bottom
    slot_factors: tuple[tuple[Cells, float], ...] = ()  # counted over estimated, the latest last
    lightship_correction: float = 0.0  # t
    lcb: float | None = None  # in Lpp forward of midships
    loa_over_lpp: float = 1.05
    displacement: float = 0.0

    def slot_factor(self, cells: Cells) -> float:
        """That of these cells if a model has had them, or else of the latest."""
        return dict(self.slot_factors).get(cells, self.slot_factors[-1][1] if self.slot_factors else 1.0)


def first_choices(needs: Requirements) -> Choices:
    kind = needs.kind
    basis = needs.weights.basis
    length_over_beam = kind.length_over_beam
    beam_over_draft = kind.beam_over_draft
    if basis is not None and not isinstance(basis, str):
        length_over_beam = basis.lpp / basis.beam
        beam_over_draft = basis.beam / basis.draft
    return Choices(
        length_over_beam=length_over_beam,
        beam_over_draft=beam_over_draft,
        depth_over_draft=kind.depth_over_draft,
        forecastle=0.0 if needs.traits.carries_oil else 2.8,
        screws=needs.propulsion.screws,
        displacement=needs.least_deadweight * (1.35 if needs.teu else 1.2),
    )

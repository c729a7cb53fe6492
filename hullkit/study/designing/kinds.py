"""What is usual for each type of ship. The figures are our own rules of thumb, or a basis ship's."""

from dataclasses import dataclass
from typing import Literal

from hullkit.core.constants import SEA_WATER
from hullkit.model.basis import BASIS_SHIPS

Span = tuple[float, float]

_VLCC = BASIS_SHIPS["vlcc"]
_BOX_SHIP = BASIS_SHIPS["container"]


@dataclass(frozen=True)
class Kind:
    """A design starts at the usual proportions, and may leave them as far as the spans allow."""

    label: str
    form: Literal["container", "tanker", "inland"]
    deadweights: Span
    length_over_beam: float
    length_span: Span
    beam_over_draft: float
    beam_span: Span
    cb: float
    cb_span: Span
    lcb_span: Span  # in Lpp forward of midships
    depth_over_draft: float  # the least, at the deepest draught
    length_over_depth: float  # the greatest
    froude: float  # the greatest
    stowage: float  # m³ of hold to a tonne of deadweight
    crew: int = 25
    water: float = SEA_WATER
    fuel_density: float = 0.98
    lightship: str | None = None  # the method; None is the one that `concept.lightship` takes for the type


KINDS = {
    "container": Kind(
        label="container ship",
        form="container",
        deadweights=(3_000, 220_000),
        length_over_beam=_BOX_SHIP.lpp / _BOX_SHIP.beam,
        length_span=(5.2, 9.0),
        beam_over_draft=_BOX_SHIP.beam / _BOX_SHIP.draft,
        beam_span=(2.4, 4.5),
        cb=0.74,
        cb_span=(0.55, 0.78),
        lcb_span=(-0.03, 0.01),
        depth_over_draft=1.3,
        length_over_depth=15,
        froude=0.31,
        stowage=0,
    ),
    "tanker": Kind(
        label="tanker",
        form="tanker",
        deadweights=(8_000, 450_000),
        length_over_beam=_VLCC.lpp / _VLCC.beam,
        length_span=(4.8, 7.5),
        beam_over_draft=_VLCC.beam / _VLCC.draft,
        beam_span=(2.1, 4.2),
        cb=_VLCC.cb,
        cb_span=(0.72, 0.86),
        lcb_span=(0.01, 0.045),
        depth_over_draft=1.25,
        length_over_depth=14,
        froude=0.23,
        stowage=1.15,
    ),
    "bulk_carrier": Kind(
        label="bulk carrier",
        form="tanker",
        deadweights=(8_000, 400_000),
        length_over_beam=6.0,
        length_span=(4.8, 7.5),
        beam_over_draft=2.6,
        beam_span=(2.1, 4.2),
        cb=0.84,
        cb_span=(0.72, 0.87),
        lcb_span=(0.01, 0.045),
        depth_over_draft=1.35,
        length_over_depth=14,
        froude=0.23,
        stowage=1.2,
    ),
    "inland": Kind(
        label="inland vessel",
        form="inland",
        deadweights=(250, 6_000),
        length_over_beam=8.5,
        length_span=(4.5, 12.5),
        beam_over_draft=3.6,
        beam_span=(2.0, 8.0),
        cb=0.87,
        cb_span=(0.78, 0.88),
        lcb_span=(-0.01, 0.025),
        depth_over_draft=1.12,
        length_over_depth=35,
        froude=0.22,
        stowage=1.0,
        crew=4,
        water=1.0,
        lightship="midship_section",
        fuel_density=0.85,
    ),
}

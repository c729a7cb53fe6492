"""First main dimensions from a basis ship, by the weight and volume equations of Lee's lectures."""

import math
from collections.abc import Callable, Iterator
from dataclasses import fields
from typing import Any

from scipy.optimize import brentq

from hullkit.concept.sizing import container_ships
from hullkit.concept.sizing.requirements import WEIGHT_CRITICAL, MainDimensions, Requirements
from hullkit.concept.weights import scaling
from hullkit.core.validity import warn_outside
from hullkit.model.basis import BasisShip
from hullkit.model.ship_types import SHIP_TYPES
from hullkit.model.values import one_of
from hullkit_geometry.errors import HullkitError, MissingData, unknown

SCALES = (0.1, 3.0)  # of the basis ship's dimensions
CB_RANGE = (0.48, 0.88)
UNLIKE, ABSURD = 1.3, 2.0  # factors between a proportion and the basis ship's
FINEST = 0.57  # a volume carrier's draught is cut rather than its Cb going lower
CB_SLACK = 1.05  # how far a container ship may pass Watson and Gilfillan's Cb before a larger stow is taken


def main_dimensions(
    type: str, *, speed: float, basis: BasisShip | str | None = None, **requirements: Any
) -> MainDimensions:
    """Size a "tanker", "bulk_carrier", "container" or "lng" ship, or with a `basis` of your own any other.

    Give `deadweight` (t, at the design draught), `hold_volume` (m³) or `teu`; any of `draft` and `scantling_draft`;
    and any of the limits `max_length` (Lpp), `max_beam` and `max_draft`. docs/main-dimensions.md has the rest.
    """
    needs = read_requirements(type, speed, basis, requirements)
    return vetted(needs, first_design(needs))


def read_requirements(type: str, speed: float, basis: BasisShip | str | None, given: dict[str, Any]) -> Requirements:
    known = [item.name for item in fields(Requirements)]
    if strange := [key for key in given if key not in known]:
        raise unknown("requirement", strange[0], known)
    kind = one_of("ship type", type, (*SHIP_TYPES, "lng"))
    if kind != "container" and (given.get("teu") or given.get("stow")):
        raise HullkitError(f"teu and stow are for the type 'container', not {kind!r}.")
    needs = Requirements(basis=scaling.basis_for(kind, basis), speed=speed, **given)
    if kind == "container" and not (needs.teu or needs.stow) and needs.basis.hold_volume is None:
        raise MissingData("A container ship is sized by its containers. Give teu.")
    return needs


def first_design(needs: Requirements) -> MainDimensions:
    if needs.teu or needs.stow:
        return next(container_designs(needs))
    deadweight, volume = cargo(needs)
    if deadweight / volume > WEIGHT_CRITICAL:
        return _deadweight_carrier(needs, deadweight, volume)

    def spare_volume(scale: float) -> float:
        return needs.hold_coefficient * math.prod(_scaled(needs, scale)) - volume

    design = _volume_carrier(needs, _scaled(needs, _scale_for(spare_volume, needs)), deadweight)
    if not CB_RANGE[0] <= design.cb <= CB_RANGE[1]:
        raise HullkitError(
            f"At a draught of {design.draft:.2f} m this ship needs a block coefficient of {design.cb:.2f}, outside "
            f"{CB_RANGE[0]} to {CB_RANGE[1]}. Change the draught, the deadweight or the speed."
        )
    return design


def cargo(needs: Requirements) -> tuple[float, float]:
    """Deadweight and hold volume. One that is not given keeps the basis ship's ratio to the other."""
    basis = needs.basis
    stowage = needs.hold_coefficient * basis.lpp * basis.beam * basis.depth / basis.deadweight
    deadweight = needs.deadweight or (needs.hold_volume or 0) / stowage
    return deadweight, needs.hold_volume or deadweight * stowage


def container_designs(needs: Requirements) -> Iterator[MainDimensions]:
    """Every stow that floats at a usable block coefficient, the most like the basis ship first."""
    found = False
    for stow in container_ships.candidates(needs):
        size, teu = container_ships.dimensions(stow), container_ships.capacity(stow)
        if not (needs.deadweight or needs.basis.teu):
            raise MissingData(f"Give deadweight, or the teu of {needs.basis.name}.")
        deadweight = needs.deadweight or needs.basis.deadweight * (needs.teu or teu) / (needs.basis.teu or 1)
        design = _volume_carrier(needs, size, deadweight, teu=teu, stow=stow)
        if (
            CB_RANGE[0]
            <= design.cb
            <= (CB_RANGE[1] if needs.stow else min(CB_SLACK * needs.fullest(size[0]), CB_RANGE[1]))
        ):
            found = True
            yield design
    if not found:
        raise _impossible(needs)


def vetted(needs: Requirements, design: MainDimensions) -> MainDimensions:
    """Refuse proportions so far from the basis ship's that scaling means nothing, and warn of those merely far."""
    basis = needs.basis
    ratios = {
        "L/B": (design.lpp / design.beam, basis.lpp / basis.beam),
        "L/D": (design.lpp / design.depth, basis.lpp / basis.depth),
        "B/T": (design.beam / design.draft, basis.beam / basis.draft),
    }
    for name, (value, usual) in ratios.items():
        if not usual / ABSURD <= value <= usual * ABSURD:
            raise HullkitError(f"{_impossible(needs)} It would take {name} {value:.1f}, against {usual:.1f}.")
    ratios["the Froude number"] = needs.froude(design.lpp), needs.froude(basis.lpp) * basis.speed / needs.speed
    scaling.warn_if_unlike(basis, needs.lightship, design.displacement)
    ranges = {
        name: (value, round(usual / UNLIKE, 3), round(usual * UNLIKE, 3)) for name, (value, usual) in ratios.items()
    }
    warn_outside(f"Scaling from {basis.name}", ranges)
    return design


def scantling_draft(needs: Requirements, draft: float) -> float:
    """A deadweight carrier's, in the basis ship's ratio to the design draught unless it is given."""
    return needs.scantling_draft or draft * (needs.basis.scantling_draft or needs.basis.draft) / needs.basis.draft


def _scaled(needs: Requirements, scale: float) -> tuple[float, float, float]:
    basis = needs.basis
    lpp, beam = (
        min(scale * basis.lpp, needs.max_length or math.inf),
        min(scale * basis.beam, needs.max_beam or math.inf),
    )
    return lpp, beam, scale * basis.depth


def _scale_for(spare: Callable[[float], float], needs: Requirements) -> float:
    """The smallest scale at which there is something to spare."""
    low = SCALES[0]
    while spare(low) < 0 and low < SCALES[1]:
        if spare(1.05 * low) >= 0:
            return brentq(spare, low, 1.05 * low, xtol=1e-13)
        low *= 1.05
    raise _impossible(needs)


def _deadweight_carrier(needs: Requirements, deadweight: float, volume: float) -> MainDimensions:
    """Length and beam from the weight equation; depth from the hold volume, or from the freeboard if that asks more."""
    deck, freeboard = needs.freeboard_shares()

    def trial(scale: float) -> MainDimensions:
        lpp, beam, like_basis = _scaled(needs, scale)
        draft = needs.draft or min(scale * needs.basis.draft, needs.deepest)
        scantling = scantling_draft(needs, draft)
        depth = max(volume / (needs.hold_coefficient * lpp * beam), (scantling - needs.stringer) / (deck - freeboard))
        displacement = needs.density * lpp * beam * draft * min(needs.basis.cb, needs.fullest(lpp))
        return needs.design(
            (lpp, beam, depth), draft, scantling, displacement, deadweight=deadweight, governed_by="weight",
            weighed_depth=like_basis if needs.keep_depth_ratio else depth,
        )  # fmt: skip

    def spare_buoyancy(scale: float) -> float:
        design = trial(scale)
        return design.displacement - design.lightship - deadweight

    return trial(_scale_for(spare_buoyancy, needs))


def _volume_carrier(
    needs: Requirements, size: tuple[float, float, float], deadweight: float, **described: Any
) -> MainDimensions:
    """The weight equation gives the block coefficient. A free draught keeps the basis ship's B/T if Cb allows."""
    lpp, beam, depth = size
    displacement, (deck, freeboard) = needs.displacement(lpp, beam, depth, deadweight), needs.freeboard_shares()
    box_draft, fullest = displacement / (needs.density * lpp * beam), needs.fullest(lpp)
    like_basis = beam * needs.basis.draft / needs.basis.beam
    preferred = min(max(like_basis, box_draft / fullest), box_draft / min(FINEST, fullest))
    draft = needs.draft or min(preferred, needs.deepest, (deck - freeboard) * depth + needs.stringer)
    return needs.design(
        size,
        draft,
        needs.scantling_draft or draft,
        displacement,
        deadweight=deadweight,
        governed_by="volume",
        **described,
    )


def _impossible(needs: Requirements) -> HullkitError:
    limits = [
        f"{name} {value:g} m"
        for name in ("draft", "max_length", "max_beam", "max_draft")
        if (value := getattr(needs, name))
    ]
    return HullkitError(
        f"No ship like {needs.basis.name} carries that cargo at {needs.speed:g} knots"
        f"{' with ' + ', '.join(limits) if limits else ''}. Check the cargo's units, ease a limit or lower the speed."
    )

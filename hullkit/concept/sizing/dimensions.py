"""First main dimensions from a basis ship, by the weight and volume equations of Lee's lectures."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import fields
from typing import Any, Literal, Unpack

from scipy.optimize import brentq

from hullkit.concept.sizing import container_ships
from hullkit.concept.sizing.requirements import WEIGHT_CRITICAL, RequirementKeys, Requirements
from hullkit.concept.sizing.result import MainDimensions, Stow
from hullkit.concept.weights import scaling
from hullkit.core.validity import warn_outside
from hullkit.model.basis import BasisShip
from hullkit.model.ship import ShipTypeName
from hullkit.model.ship_types import SHIP_TYPES, traits_of
from hullkit.model.values import one_of
from hullkit_geometry.errors import HullkitError, MissingData, unknown, warn
from hullkit_geometry.keywords import accepts_draught

SCALES = (0.1, 3.0)  # of the basis ship's dimensions
MINIMUM_CB = 0.48
MAXIMUM_CB = 0.88
UNLIKE = 1.3  # a factor between a proportion and the basis ship's, beyond which there is a warning
ABSURD = 2.0  # and beyond which the design is refused
FINEST = 0.57  # a volume carrier's draught is cut rather than its Cb going lower
CB_SLACK = 1.05  # how far a container ship may pass Watson and Gilfillan's Cb before a larger stow is taken

SizedType = ShipTypeName | Literal["lng"]
BasisName = Literal["vlcc", "lng", "container"]


@accepts_draught
def main_dimensions(
    type: SizedType,
    *,
    speed: float,
    basis: BasisShip | BasisName | None = None,
    **requirements: Unpack[RequirementKeys],
) -> MainDimensions:
    """Find first main dimensions by scaling a basis ship until it carries the cargo.

    Parameters
    ----------
    type
        "tanker", "bulk_carrier", "container" or "lng", or with a `basis` any other ship type.
    speed
        The service speed [kn].
    basis
        The ship to scale from, or the name of a built-in one. By default the built-in one of the type.
    **requirements
        Any of the following. At least one of `deadweight`, `hold_volume`, `teu` and `stow` is needed.
    deadweight
        At the design draught [t]. By default in the basis ship's ratio to the hold volume or the containers.
    hold_volume
        The volume of the holds [m³]. By default in the basis ship's ratio to the deadweight.
    teu
        The number of containers, in the holds and on deck [TEU].
    stow
        The (bays, rows, tiers) in the holds. By default they are chosen for `teu`.
    draft, scantling_draft
        The design draught, and the draught of the freeboard check [m], if they are fixed.
    max_length, max_beam, max_draft
        Limits on the length between perpendiculars, the breadth and the design draught [m].
    lightship
        How it is scaled: by "components", the default, or as a whole by "volume" or "deadweight", or kept the "same".
    admiralty
        The Admiralty coefficient at NCR [t^(2/3)·kn³/kW]. By default the basis ship's.
    rating_ratio
        The nominal MCR over NCR [-]. By default the basis ship's.
    stringer
        The thickness of the deck, for the freeboard check [m]. By default 0.02.
    keep_depth_ratio
        Whether a deadweight carrier is weighed at the basis ship's depth in scale, and not at its final depth.
    rates
        The costs of steel, outfit and machinery [currency/t]. By default those of `building_cost`.

    Returns
    -------
    MainDimensions
        The dimensions, masses, power and cost. Its checks are advice, and it is returned even if they fail.

    Raises
    ------
    HullkitError
        If no ship like the basis ship meets the requirements.

    References
    ----------
    K.-Y. Lee, lectures on ship design, Seoul National University, 2012, chapter 4.
    """
    needs = read_requirements(type, speed, basis, requirements)
    return check_proportions(needs, first_design(needs))


def read_requirements(type: str, speed: float, basis: BasisShip | str | None, given: Mapping[str, Any]) -> Requirements:
    known = [item.name for item in fields(Requirements)]
    if strange := [key for key in given if key not in known]:
        raise unknown("requirement", strange[0], known)
    kind = one_of("ship type", type, (*SHIP_TYPES, "lng"))
    carries_containers = kind in SHIP_TYPES and traits_of(kind).carries_containers
    if not carries_containers and (given.get("teu") or given.get("stow")):
        raise HullkitError(f"teu and stow are for the type 'container', not {kind!r}.")
    needs = Requirements(basis=scaling.basis_for(kind, basis), speed=speed, **given)
    if carries_containers and not (needs.teu or needs.stow) and needs.basis.hold_volume is None:
        raise MissingData("A container ship is sized by its containers. Give teu.")
    _warn_of_unused(needs)
    return needs


def _warn_of_unused(needs: Requirements) -> None:
    is_cellular = bool(needs.teu or needs.stow)
    if is_cellular and needs.hold_volume:
        warn("hold_volume is not used: the containers size this ship.")
    if needs.teu and needs.stow and needs.deadweight:
        warn("teu is not used: stow and deadweight size this ship.")
    if needs.keep_depth_ratio and (is_cellular or not _is_weight_critical(needs)):
        warn("keep_depth_ratio is not used: it is for a ship that its deadweight sizes, and not its volume.")


def _is_weight_critical(needs: Requirements) -> bool:
    deadweight, volume = cargo(needs)
    return deadweight / volume > WEIGHT_CRITICAL


def first_design(needs: Requirements) -> MainDimensions:
    if needs.teu or needs.stow:
        return next(container_designs(needs))
    deadweight, volume = cargo(needs)
    if _is_weight_critical(needs):
        return _deadweight_carrier(needs, deadweight, volume)

    def spare_volume(scale: float) -> float:
        return needs.hold_coefficient * math.prod(_scale_basis(needs, scale)) - volume

    design = _volume_carrier(needs, _scale_basis(needs, _scale_for(spare_volume, needs)), deadweight)
    if not MINIMUM_CB <= design.cb <= MAXIMUM_CB:
        raise HullkitError(
            f"At a draught of {design.draft:.2f} m this ship needs a block coefficient of {design.cb:.2f}, outside "
            f"{MINIMUM_CB} to {MAXIMUM_CB}. Change the draught, the deadweight or the speed."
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
        size = container_ships.dimensions(stow)
        teu = container_ships.capacity(stow)
        if not (needs.deadweight or needs.basis.teu):
            raise MissingData(f"Give deadweight, or the teu of {needs.basis.name}.")
        deadweight = needs.deadweight or needs.basis.deadweight * (needs.teu or teu) / (needs.basis.teu or 1)
        design = _volume_carrier(needs, size, deadweight, teu=teu, stow=stow)
        maximum_cb = MAXIMUM_CB if needs.stow else min(CB_SLACK * needs.fullest(design.lpp), MAXIMUM_CB)
        if MINIMUM_CB <= design.cb <= maximum_cb:
            found = True
            yield design
    if not found:
        raise _impossible(needs)


def check_proportions(needs: Requirements, design: MainDimensions) -> MainDimensions:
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


def _scale_basis(needs: Requirements, scale: float) -> tuple[float, float, float]:
    basis = needs.basis
    lpp = min(scale * basis.lpp, needs.max_length or math.inf)
    beam = min(scale * basis.beam, needs.max_beam or math.inf)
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
        lpp, beam, like_basis = _scale_basis(needs, scale)
        draft = needs.draft or min(scale * needs.basis.draft, needs.deepest)
        scantling = scantling_draft(needs, draft)
        depth = max(volume / (needs.hold_coefficient * lpp * beam), (scantling - needs.stringer) / (deck - freeboard))
        displacement = needs.density * lpp * beam * draft * min(needs.basis.cb, needs.fullest(lpp))
        return needs.design(
            (lpp, beam, depth),
            draft,
            scantling,
            displacement,
            deadweight=deadweight,
            governed_by="weight",
            weighed_depth=like_basis if needs.keep_depth_ratio else depth,
        )

    def spare_buoyancy(scale: float) -> float:
        design = trial(scale)
        return design.displacement - design.lightship - deadweight

    return trial(_scale_for(spare_buoyancy, needs))


def _volume_carrier(
    needs: Requirements,
    size: tuple[float, float, float],
    deadweight: float,
    teu: int | None = None,
    stow: Stow | None = None,
) -> MainDimensions:
    """The weight equation gives the block coefficient. A free draught keeps the basis ship's B/T if Cb allows."""
    lpp, beam, depth = size
    displacement = needs.displacement(lpp, beam, depth, deadweight)
    (deck, freeboard) = needs.freeboard_shares()
    box_draft = displacement / (needs.density * lpp * beam)
    fullest = needs.fullest(lpp)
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
        teu=teu,
        stow=stow,
    )


def _impossible(needs: Requirements) -> HullkitError:
    given = {
        "draft": needs.draft,
        "max_length": needs.max_length,
        "max_beam": needs.max_beam,
        "max_draft": needs.max_draft,
    }
    limits = [f"{name} {value:g} m" for name, value in given.items() if value]
    return HullkitError(
        f"No ship like {needs.basis.name} carries that cargo at {needs.speed:g} knots"
        f"{' with ' + ', '.join(limits) if limits else ''}. Check the cargo's units, ease a limit or lower the speed."
    )

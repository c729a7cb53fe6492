"""A container ship's dimensions, which follow from whole rows and tiers."""

import math
from itertools import product

import numpy as np

from hullkit.arrangement.containers.dimensions import container_dimensions
from hullkit.model.containers.iso import WIDTH
from hullkit.model.settings.containers import ContainerData
from hullkit.model.ship import Ship
from hullkit.study.designing import dimensions
from hullkit.study.designing.choices import Cells, Choices
from hullkit.study.designing.dimensions import Dimensions, centimetres_down, centimetres_up
from hullkit.study.designing.requirements import Requirements
from hullkit_geometry.errors import HullkitError

STOWAGE = ContainerData()
COAMING = 1.2
CARGO_LENGTH = 0.78  # the share of any added length that goes to the hatches
ROWS = range(4, 23)
TIERS = range(3, 12)
BEAM_OVER_DEPTH = 1.45, 2.3
# Small ships are stubbier than the basis ship: the share of its L/B, and B/D, at 1,000 and at 3,700 TEU.
SIZES = (1000, 3700)
LENGTH_SHARES = (0.8, 1.0)
USUAL_BEAM_OVER_DEPTH = (1.95, 1.7)
HIGH_STACKS = 0.15  # an extra tier on deck, which only empty boxes can use, counts as this much more hull


def beam_for(rows: int) -> float:
    """One more row on deck at each side, over the double hull."""
    return round((rows + 2) * (WIDTH + STOWAGE.deck_row_gap) + 0.18, 1)


def double_hull(cells: Cells) -> tuple[float, float, float]:
    """The double side, the double bottom and the depth that go round the cells."""
    beam = beam_for(cells.rows)
    bottom = round(min(beam / 20, 2.0) + 0.1, 2)
    block = container_dimensions(
        rows=cells.rows, tiers=cells.tiers, bays=1, double_side=0, double_bottom=bottom, coaming=COAMING
    )
    return centimetres_down((beam - block.hold_breadth) / 2 - 0.001), bottom, centimetres_up(block.depth + 0.001)


def slots_per_metre(cells: Cells) -> float:
    """A first estimate, which `Choices.slot_factor` corrects from the count on the model."""
    section = 0.58 * cells.rows * cells.tiers + 0.8 * (cells.rows + 2) * cells.deck_tiers
    usable = 1.2 - 2.4 / cells.rows  # a small ship loses more to its ends and its deckhouse
    return usable * section / (STOWAGE.bay_pitch / 2)


def slot_factor(teu: int, ship: Ship, cells: Cells, slots: int) -> float:
    """The count over the estimate. Slots come by the bay, so a ship that is short must grow by at least the next."""
    lpp = ship.hull.lpp
    half_bay = STOWAGE.bay_pitch / 2
    per_metre = slots / lpp
    if slots < teu:
        spare = (ship.bulkheads["forecastle"] - ship.compartments["Hold1"].x[0]) % half_bay
        per_metre = min(per_metre, teu / (lpp + (half_bay - spare) / CARGO_LENGTH))
    return per_metre / slots_per_metre(cells)


def chosen_cells(needs: Requirements, choices: Choices) -> Cells:
    """The section that does the job in a small hull of usual proportions, or else comes nearest to doing it."""
    kind = needs.kind
    teu = needs.teu or 0
    volume = choices.displacement / needs.kind.water
    usual_length = choices.length_over_beam * np.interp(teu, SIZES, LENGTH_SHARES)
    usual_beam = np.interp(teu, SIZES, USUAL_BEAM_OVER_DEPTH)
    ranks = {}
    widths = [rows for rows in ROWS if beam_for(rows) <= (needs.max_beam or math.inf)]
    for rows, tiers, extra in product(widths, TIERS, (0, 1)):
        cells = Cells(rows, tiers, min(tiers + extra, STOWAGE.coded_deck_tiers))
        if rows < min(choices.least_rows, widths[-1]):
            continue
        if not BEAM_OVER_DEPTH[0] <= beam_for(rows) / double_hull(cells)[2] <= BEAM_OVER_DEPTH[1]:
            continue
        size = cellular_dimensions(needs, choices, cells, volume)
        slots = choices.slot_factor(cells) * slots_per_metre(cells) * size.lpp
        shares = (
            slots / teu,
            size.volume / volume,
            size.lpp / dimensions.shortest(needs),
            tiers / max(choices.least_tiers, 1),
            size.lpp / size.beam / kind.length_span[0],
            size.depth / dimensions.least_depth(needs, choices, size.lpp, size.draft),
        )
        lack = round(sum(max(1 - share, 0.0) for share in shares), 3)
        unlike = np.log([size.lpp / size.beam / usual_length, size.beam / size.depth / usual_beam])
        bulk = math.log(size.lpp * size.beam * size.depth) + (HIGH_STACKS if cells.deck_tiers > tiers else 0.0)
        ranks[cells] = lack, bulk + math.hypot(*unlike)
    if not ranks:
        raise HullkitError(f"max_beam is too small: the narrowest container ship is {beam_for(ROWS[0]):g} m wide.")
    return min(ranks, key=ranks.__getitem__)


def cellular_dimensions(needs: Requirements, choices: Choices, cells: Cells, volume: float) -> Dimensions:
    """Long enough for the boxes, the weight and the speed. The draught, or if that is fixed Cb, gives `volume`."""
    kind = needs.kind
    beam = beam_for(cells.rows)
    depth = double_hull(cells)[2]
    deepest = needs.draft or centimetres_down(
        min(dimensions.deepest(needs, choices), depth / choices.depth_over_draft, beam / kind.beam_span[0])
    )
    most = min(dimensions.longest(needs, choices), kind.length_span[1] * beam, kind.length_over_depth * depth)
    for_boxes = (needs.teu or 0) / (choices.slot_factor(cells) * slots_per_metre(cells))
    lpp = math.ceil(2 * max(for_boxes, dimensions.shortest(needs), kind.length_span[0] * beam)) / 2
    while lpp < most and lpp * beam * deepest * dimensions.fullest_cb(needs, lpp) < volume:
        lpp += 0.5
    lpp = centimetres_down(min(lpp, most))
    suited = centimetres_up(max(volume / (lpp * beam * dimensions.suited_cb(needs, lpp)), beam / kind.beam_span[1]))
    draft = needs.draft or min(suited, deepest)
    cb = np.clip(volume / (lpp * beam * draft), kind.cb_span[0], dimensions.fullest_cb(needs, lpp))
    return Dimensions(lpp, beam, depth, draft, round(float(cb), 5))

"""What a designer changes when a check fails, the cheapest change first."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from hullkit.core.checks import Check
from hullkit.model.ship import Ship
from hullkit.structure.scantlings.midship_section import midship
from hullkit.structure.scantlings.requirements import MEMBER_CHECK_IDS
from hullkit.study.designing import cellular
from hullkit.study.designing.arranging import cargo_spaces
from hullkit.study.designing.choices import Choices
from hullkit.study.designing.requirements import Requirements

# What to say, and the fields of `Choices` to change. None if the remedy does not apply or is used up.
Change = tuple[str, dict[str, Any]] | None
Remedy = Callable[[Requirements, Choices, Ship, Check], Change]

HIGHEST_FORECASTLE = 4.5
MOST_EXTRA_TIERS = 4
MOST_HOLDS = 11
STRONGEST_STEEL = 390  # MPa
MOST_GM = 0.06  # of the beam
MOST_DEPTH = 2.2  # of the deepest draught
SUMMER_FREEBOARD = "freeboard.summer"
BOW_HEIGHT = "freeboard.bow_height"
RESERVE_BUOYANCY = "freeboard.reserve_buoyancy"


def more_depth(needs: Requirements, choices: Choices, ship: Ship, failed: Check) -> Change:
    hull = ship.hull
    # A deeper ship is assigned more freeboard: by a quarter of the added depth, at most.
    more = 0.02 - failed.margin / 750 if failed.id == SUMMER_FREEBOARD else 0.04 * hull.depth
    ratio = (hull.depth + more) / ((hull.draft or 0) * needs.deepening)
    ratio = max(ratio, 1.003 * choices.depth_over_draft)
    return (f"depth to {ratio:.2f} draughts", {"depth_over_draft": ratio}) if ratio <= MOST_DEPTH else None


def higher_forecastle(needs: Requirements, choices: Choices, ship: Ship, failed: Check) -> Change:
    more = -failed.margin / 1000 + 0.05 if failed.id == BOW_HEIGHT else 0.8
    height = round(min(max(choices.forecastle + more, 2.4), HIGHEST_FORECASTLE), 2)
    return (f"forecastle to {height:g} m", {"forecastle": height}) if height > choices.forecastle else None


def higher_bridge(needs: Requirements, choices: Choices, ship: Ship, failed: Check) -> Change:
    tiers = choices.extra_house_tiers + 1
    return ("one more tier in the deckhouse", {"extra_house_tiers": tiers}) if tiers <= MOST_EXTRA_TIERS else None


def more_bulkheads(needs: Requirements, choices: Choices, ship: Ship, failed: Check) -> Change:
    holds = [ship.compartments[name] for name in cargo_spaces(ship)]
    count = len({hold.x[0] for hold in holds if hold.kind != "slop"}) + 1
    most = sum(hold.x[1] - hold.x[0] for hold in holds) // cellular.STOWAGE.bay_pitch - 1 if needs.teu else MOST_HOLDS
    return (f"{count} holds or tanks along the ship", {"holds": count}) if count <= most else None


def wider_double_hull(needs: Requirements, choices: Choices, ship: Ship, failed: Check) -> Change:
    if not needs.traits.carries_oil:
        return None
    side = round(1.1 * (ship.hull.beam / 2 - _inner_side(ship)), 2)
    bottom = ship.decks["tank top"]
    changes = {"double_side": side, "double_bottom": round(1.05 * bottom, 2)}
    return (f"double side to {side:g} m", changes) if side < 0.12 * ship.hull.beam else None


def more_gm(needs: Requirements, choices: Choices, ship: Ship, failed: Check) -> Change:
    share = round(choices.gm_over_beam + 0.01, 3)
    if not needs.teu or share > MOST_GM:
        return None
    return f"ballast for a GM of {share * ship.hull.beam:.2f} m", {"gm_over_beam": share}


def more_beam(needs: Requirements, choices: Choices, ship: Ship, failed: Check) -> Change:
    beam = ship.hull.beam
    limit = needs.max_beam or 1e9
    if needs.teu:
        rows = next((rows for rows in cellular.ROWS if beam < cellular.beam_for(rows) <= limit), 0)
        return (f"{rows} rows in the holds", {"least_rows": rows}) if rows > choices.least_rows else None
    slenderness = choices.length_over_beam / 1.05
    if beam > limit - 0.02 or slenderness < needs.kind.length_span[0]:
        return None
    return "5 % more beam", {"beam_over_draft": 1.05 * choices.beam_over_draft, "length_over_beam": slenderness}


def less_draft(needs: Requirements, choices: Choices, ship: Ship, failed: Check) -> Change:
    draft = round((ship.hull.draft or 0) + failed.margin - 0.01, 2)
    reserve = failed.required - draft
    can_help = not needs.draft and choices.draft_reserve < reserve < 0.1 * failed.required
    return (f"design draught to {draft:g} m", {"draft_reserve": reserve}) if can_help else None


def twin_screws(needs: Requirements, choices: Choices, ship: Ship, failed: Check) -> Change:
    return ("twin screws", {"screws": 2}) if choices.screws is None and not needs.traits.is_inland else None


def stronger_deck(needs: Requirements, choices: Choices, ship: Ship, failed: Check) -> Change:
    has_it = choices.deck_steel or (needs.teu and ship.hull.lpp >= 300)  # the structure's own default
    return None if has_it else (f"{STRONGEST_STEEL} MPa steel in the deck", {"deck_steel": STRONGEST_STEEL})


def closer_frames(needs: Requirements, choices: Choices, ship: Ship, failed: Check) -> Change:
    spacing = round(0.8 * midship(ship).layout.web_spacing, 2)
    return None if choices.web_spacing else (f"web frames at {spacing:g} m", {"web_spacing": spacing})


def deeper_girder(needs: Requirements, choices: Choices, ship: Ship, failed: Check) -> Change:
    if not needs.teu:
        return more_depth(needs, choices, ship, failed)
    tiers = round((ship.hull.depth + cellular.COAMING - ship.decks["tank top"]) / cellular.STOWAGE.tier_pitch) + 1
    is_new = choices.least_tiers < tiers <= cellular.TIERS[-1]
    return (f"{tiers} tiers in the holds", {"least_tiers": tiers}) if is_new else None


# By the id of the check that fails. The first remedy that is not used up is taken.
REMEDIES: dict[str, tuple[Remedy, ...]] = {
    "powering.blade_area": (twin_screws,),
    "design.max_draft": (less_draft,),
    "design.ballast": (more_beam,),
    "design.mass_per_teu": (more_beam,),
    "arrangement.visibility.blind_distance": (higher_bridge,),
    "arrangement.ballast.draft": (wider_double_hull,),
    "arrangement.ballast.trim": (wider_double_hull,),
    "arrangement.ballast.propeller_immersion": (wider_double_hull,),
    "arrangement.double_hull.side": (wider_double_hull,),
    "arrangement.double_hull.bottom": (wider_double_hull,),
    "arrangement.number_of_bulkheads": (more_bulkheads,),
    "arrangement.cargo_tank.length": (more_bulkheads,),
    "arrangement.cargo_tank.wing_size": (more_bulkheads,),
    "arrangement.cargo_tank.centre_size": (more_bulkheads,),
    SUMMER_FREEBOARD: (more_depth,),
    BOW_HEIGHT: (higher_forecastle, more_depth),
    RESERVE_BUOYANCY: (higher_forecastle, more_depth),
    "is_code.gm": (more_gm, more_beam),
    **dict.fromkeys(MEMBER_CHECK_IDS, (closer_frames, deeper_girder)),
}
# For any other check, by its topic.
TOPIC_REMEDIES: dict[str, tuple[Remedy, ...]] = {
    "freeboard": (more_depth,),
    "stability": (more_gm, more_depth, more_beam),
    "strength": (stronger_deck, deeper_girder),
    "damage": (more_gm, more_bulkheads, more_depth),
}


def choose_remedies(
    needs: Requirements, choices: Choices, ship: Ship, topics: Mapping[str, Sequence[Check]]
) -> tuple[list[str], dict[str, Any]]:
    """What to do about every failure, in words and as fields of `Choices`."""
    failures = [(topic, check) for topic, checks in topics.items() for check in checks if not check.passed]
    if any(check.id in (BOW_HEIGHT, RESERVE_BUOYANCY) for _, check in failures):
        # What the bow lacks is added to the freeboard, so mend the bow first.
        failures = [(topic, check) for topic, check in failures if check.id != SUMMER_FREEBOARD]
    said = []
    changes = dict[str, Any]()
    for topic, check in failures:
        remedies = REMEDIES.get(check.id) or TOPIC_REMEDIES.get(topic, ())
        change = next(filter(None, (remedy(needs, choices, ship, check) for remedy in remedies)), None)
        if change is None:
            continue
        words, fields = change
        if not fields.keys() & changes.keys():
            said.append(f"{words}, for {check.name}")
            changes |= fields
    return said, changes


def _inner_side(ship: Ship) -> float:
    return max(ship.geometry.compartments[name].bounds[1][1] for name in cargo_spaces(ship))

"""What a designer changes when a check fails, the cheapest change first."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from hullkit.core.checks import Check
from hullkit.model.ship import Ship
from hullkit.structure.scantlings.midship_section import midship
from hullkit.study.designing import cellular
from hullkit.study.designing.arranging import cargo_spaces
from hullkit.study.designing.choices import Choices
from hullkit.study.designing.requirements import Requirements

# What to say, and the fields of `Choices` to change. None if the remedy does not apply or is used up.
Change = tuple[str, dict[str, Any]] | None
Remedy = Callable[[Requirements, Choices, Ship, Check], Change]

HIGHEST_FORECASTLE, MOST_EXTRA_TIERS, MOST_HOLDS = 4.5, 4, 11
STRONGEST_STEEL = 390  # MPa
MOST_GM, MOST_DEPTH = 0.06, 2.2  # of the beam; of the deepest draught


def more_depth(needs: Requirements, choices: Choices, ship: Ship, failed: Check) -> Change:
    hull = ship.hull
    # A deeper ship is assigned more freeboard: by a quarter of the added depth, at most.
    more = 0.02 - failed.margin / 750 if "Summer freeboard" in failed.name else 0.04 * hull.depth
    ratio = (hull.depth + more) / ((hull.draft or 0) * needs.deepening)
    ratio = max(ratio, 1.003 * choices.depth_over_draft)
    return (f"depth to {ratio:.2f} draughts", {"depth_over_draft": ratio}) if ratio <= MOST_DEPTH else None


def higher_forecastle(needs: Requirements, choices: Choices, ship: Ship, failed: Check) -> Change:
    more = -failed.margin / 1000 + 0.05 if failed.unit == "mm" else 0.8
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
    if needs.type != "tanker":
        return None
    side, bottom = round(1.1 * (ship.hull.beam / 2 - _inner_side(ship)), 2), ship.decks["tank top"]
    changes = {"double_side": side, "double_bottom": round(1.05 * bottom, 2)}
    return (f"double side to {side:g} m", changes) if side < 0.12 * ship.hull.beam else None


def more_gm(needs: Requirements, choices: Choices, ship: Ship, failed: Check) -> Change:
    share = round(choices.gm_over_beam + 0.01, 3)
    if not needs.teu or share > MOST_GM:
        return None
    return f"ballast for a GM of {share * ship.hull.beam:.2f} m", {"gm_over_beam": share}


def more_beam(needs: Requirements, choices: Choices, ship: Ship, failed: Check) -> Change:
    beam, limit = ship.hull.beam, needs.max_beam or 1e9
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
    return ("twin screws", {"screws": 2}) if choices.screws is None and needs.type != "inland" else None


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


# By topic and a word of the check's name. The first entry that matches is used.
REMEDIES: tuple[tuple[str, str, tuple[Remedy, ...]], ...] = (
    ("requirements", "Blade area", (twin_screws,)),
    ("requirements", "Deepest draught", (less_draft,)),
    ("requirements", "at departure", (more_beam,)),
    ("rules", "Blind distance", (higher_bridge,)),
    ("rules", "Ballast", (wider_double_hull,)),
    ("rules", "Double", (wider_double_hull,)),
    ("rules", "Number of bulkheads", (more_bulkheads,)),
    ("rules", "Cargo tank", (more_bulkheads,)),
    ("rules", "Wing tank", (more_bulkheads,)),
    ("rules", "Centre tank", (more_bulkheads,)),
    ("freeboard", "Bow height", (higher_forecastle, more_depth)),
    ("freeboard", "Reserve buoyancy", (higher_forecastle, more_depth)),
    ("freeboard", "", (more_depth,)),
    ("stability", "Initial GM", (more_gm, more_beam)),
    ("stability", "", (more_gm, more_depth, more_beam)),
    ("strength", "Members", (closer_frames, deeper_girder)),
    ("strength", "", (stronger_deck, deeper_girder)),
    ("damage", "", (more_gm, more_bulkheads, more_depth)),
)


def remedied(
    needs: Requirements, choices: Choices, ship: Ship, topics: Mapping[str, Sequence[Check]]
) -> tuple[list[str], dict[str, Any]]:
    """What to do about every failure, in words and as fields of `Choices`."""
    failures = [(topic, check) for topic, checks in topics.items() for check in checks if not check.passed]
    if any(topic == "freeboard" and "Summer" not in check.name for topic, check in failures):
        # What the bow lacks is added to the freeboard, so mend the bow first.
        failures = [(topic, check) for topic, check in failures if "Summer freeboard" not in check.name]
    said, changes = [], dict[str, Any]()
    for topic, check in failures:
        remedies = next((some for about, word, some in REMEDIES if about == topic and word in check.name), ())
        change = next(filter(None, (remedy(needs, choices, ship, check) for remedy in remedies)), None)
        if change and not change[1].keys() & changes.keys():
            said.append(f"{change[0]}, for {check.name}")
            changes |= change[1]
    return said, changes


def _inner_side(ship: Ship) -> float:
    return max(ship.geometry.compartments[name].bounds[1][1] for name in cargo_spaces(ship))

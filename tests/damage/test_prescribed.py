"""What each rule prescribes, held to the figures of its text."""

from dataclasses import replace
from typing import get_args

import pytest

import hullkit as hk
from hullkit.compliance.damage import applicable_rules, verdicts
from hullkit.damage import damage_case, load_line_damage, marpol_damage
from hullkit.damage.rules import survival
from hullkit.damage.rules.registry import RULES, RuleName
from hullkit.damage.studies import STUDIES
from hullkit.model.kinds import KINDS
from hullkit.stability import loading_at_draft
from validation.damage_ships import pontoon

DRAFTS = {"deepest_draft": 8, "light_draft": 3}  # so the partial draught is 6 m


def with_room(kind, permeability=None, **more):
    """100 × 20 × 14 m, with 2,000 m³ to flood for each 10 m of draught."""
    room = hk.Compartment("Room", (45, 55), kind=kind, permeability=permeability)
    return pontoon(100, 20, 14, 8, 5, room, **{"subdivision": DRAFTS} | more)


def implied_permeability(ship, rules, draft=8.0):
    """From the sinkage, so that it is what the solver used and not what the result says."""
    case = damage_case(ship, loading_at_draft(ship, draft, 5), "Room", rules=rules)
    found = 10 * (1 - draft / case.state.draft)
    assert case.permeabilities["Room"] == pytest.approx(found)
    assert f"{found:.3g} in Room" in case.notes[0]
    return found


def test_every_rule_has_a_study_and_a_typed_name():
    assert set(RULES) == set(STUDIES) == set(get_args(RuleName))
    with pytest.raises(hk.HullkitError, match="Did you mean 'marpol'"):
        damage_case(with_room("void"), None, "Room", rules="marpoll")


@pytest.mark.parametrize(
    ("kind", "figures"),
    [
        *((kind, (0.70, 0.80, 0.95)) for kind in ("cargo", "container", "liquid_cargo")),
        ("roro", (0.90, 0.90, 0.95)),
        ("stores", (0.60,) * 3),
        ("machinery", (0.85,) * 3),
        *((kind, (0.95,) * 3) for kind in ("accommodation", "void", "fuel")),
    ],
)
def test_solas_permeabilities_at_the_three_draughts(kind, figures):
    assert [implied_permeability(with_room(kind), "solas", draft) for draft in (8, 6, 3)] == pytest.approx(figures)


@pytest.mark.parametrize(("draft", "figure"), [(9, 0.70), (7.995, 0.70), (7.9, 0.80), (5.9, 0.95), (2, 0.95)])
def test_between_the_draughts_solas_takes_the_more_severe_neighbour(draft, figure):
    assert implied_permeability(with_room("cargo"), "solas", draft) == pytest.approx(figure)


def test_the_lower_permeability_counts_where_it_is_the_more_severe():
    """Water in the hold, on the port side, balances that in the starboard wing."""
    spaces = hk.Compartment("Wing", (35, 65), (None, -5)), hk.Compartment("Hold", (42, 58), (2, None), kind="cargo")
    ship = pontoon(100, 20, 14, 8, 5, *spaces, openings=[hk.Opening("vent", (20, -10, 11.5))], subdivision=DRAFTS)
    loading = loading_at_draft(ship, 7, 6)

    def s_with(permeability):
        own = replace(ship, compartments=[spaces[0], replace(spaces[1], permeability=permeability)])
        return damage_case(own, loading, ["Wing", "Hold"]).s

    assert 0 < damage_case(ship, loading, ["Wing", "Hold"]).s == s_with(0.70) < s_with(0.80)


def test_draughts_that_are_not_known_give_the_most_severe_figure():
    ship = hk.Ship(hk.Hull.box(100, 20, 14), [hk.Compartment("Room", (45, 55), kind="cargo")])
    assert implied_permeability(ship, "solas") == pytest.approx(0.95)
    assert "not known" in damage_case(ship, loading_at_draft(ship, 8, 5), "Room").notes[1]


def test_another_loading_that_sinks_does_not_stop_a_case():
    ship = replace(with_room("cargo"), loadings={"overloaded": hk.Loading([hk.Mass("all", 1e6, (50, 0, 5))])})
    assert implied_permeability(ship, "solas") == pytest.approx(0.70)


def test_a_cargo_tank_that_runs_out_floods_as_an_empty_one():
    ship = with_room("liquid_cargo")
    loading = replace(loading_at_draft(ship, 7.5, 5), fills={"Room": 0.5})
    case = damage_case(ship, loading, "Room", rules="solas")
    assert case.permeabilities["Room"] == 0.95
    assert case.state.draft == pytest.approx(hk.equilibrium(ship, loading, ["Room"]).draft)


def test_a_tank_stays_full_with_its_contents_where_that_is_worse():
    spaces = hk.Compartment("Void", (35, 65), (None, -6)), hk.Compartment("Tank", (35, 65), (6, None), kind="ballast")
    ship = pontoon(100, 20, 14, 7, 7, *spaces, openings=[hk.Opening("vent", (20, -10, 12))])
    loading = replace(ship.loadings["level"], fills={"Tank": 0.05})
    case = damage_case(ship, loading, ["Void", "Tank"])
    assert (case.permeabilities["Tank"], case.s < 1) == (0, True)
    assert case.state.heel == pytest.approx(hk.equilibrium(ship, loading, ["Void"]).heel)


@pytest.mark.parametrize("kind", KINDS)
def test_load_lines_flood_at_95_per_cent_and_machinery_at_85(kind):
    figure = 0.85 if kind == "machinery" else 0.95
    assert implied_permeability(with_room(kind), "load_line") == pytest.approx(figure)
    assert implied_permeability(with_room(kind, 0.5), "load_line") == pytest.approx(figure)


@pytest.mark.parametrize(
    ("kind", "figure"), [("stores", 0.60), ("accommodation", 0.95), ("machinery", 0.85), ("void", 0.95)]
)
def test_marpol_has_its_own_table(kind, figure):
    assert implied_permeability(with_room(kind), "marpol") == pytest.approx(figure)
    assert implied_permeability(with_room(kind, 0.5), "marpol") == pytest.approx(figure)


@pytest.mark.parametrize(
    ("rules", "kind", "own"), [("solas", "cargo", 0.5), ("marpol", "fuel", 0.5), ("load_line", "cargo", 1.0)]
)
def test_a_given_permeability_stays_where_the_text_allows_it(rules, kind, own):
    assert implied_permeability(with_room(kind, own), rules, 3) == pytest.approx(own)


@pytest.mark.filterwarnings("ignore:.*lies in no compartment")
def test_a_permeability_that_is_overruled_is_named():
    ship = with_room("cargo", 0.5)
    for result in damage_case(ship, None, "Room", rules="load_line"), load_line_damage(ship, "B-60", kg=5):
        assert any("replaces that given for Room" in note for note in result.notes)
    assert hk.equilibrium(ship, None, ["Room"]).draft == pytest.approx(8 / (1 - 0.1 * 0.5))


COMMON = {"opening": (0, "min"), "range": (20, "min"), "max_gz": (0.1, "min"), "area": (0.0175, "min")}
FULL_S = {"opening": (0, "min"), "range": (16, "min"), "max_gz": (0.12, "min"), "s": (1, "min")}


@pytest.mark.parametrize(
    ("rules", "ship_type", "depth", "clause", "limits"),
    [
        ("marpol", "tanker", 11, "MARPOL I/28.3", COMMON | {"heel": (25, "max")}),
        ("marpol", "tanker", 16, "MARPOL I/28.3", COMMON | {"heel": (30, "max")}),
        ("load_line", "cargo", 11, "Load Lines 27(13)", COMMON | {"heel": (15, "max"), "gm": (0, "min")}),
        ("load_line", "cargo", 16, "Load Lines 27(13)", COMMON | {"heel": (17, "max"), "gm": (0, "min")}),
        ("solas", "cargo", 16, "SOLAS II-1/7-2", FULL_S | {"heel": (25, "max")}),
        ("solas", "passenger", 16, "SOLAS II-1/7-2", FULL_S | {"heel": (7, "max")}),
    ],
)
def test_the_limits_of_each_rule(rules, ship_type, depth, clause, limits):
    more = {"openings": [hk.Opening("vent", (10, 0, 20))], "type": ship_type, "subdivision": {"persons": 100}}
    ship = pontoon(100, 20, depth, 7, 6, hk.Compartment("Wing", (30, 70), (None, -6)), **more)
    checks = damage_case(ship, None, "Wing", rules=rules).checks
    assert {check.id: (check.required, check.limit) for check in checks} == {
        f"damage.{rules}.{key}": limit for key, limit in limits.items()
    }
    assert {check.clause for check in checks} == {clause}


def test_the_standards_of_s():
    assert [survival.CARGO, survival.PASSENGER] == [(0.12, 16, 25, 30), (0.12, 16, 7, 15)]
    assert [survival.CARGO_STAGE, survival.PASSENGER_STAGE] == [(0.05, 7, 30, 30), (0.05, 7, 15, 15)]
    assert survival.RORO_PASSENGER == (0.20, 20, 7, 15)


def wings(*openings, **more):
    spaces = *hk.Compartment("W", (40, 60), (6, None)).pair(), hk.Compartment("Mid", (40, 60), (-6, 6))
    return pontoon(100, 20, 12, 5, 6, *spaces, openings=openings, **more)


@pytest.mark.parametrize("rules", ["marpol", "load_line"])
def test_progressive_flooding_never_rescues_a_deterministic_case(rules):
    ship = wings(hk.Opening("door", (50, -6, 3), space="Mid", outside="WS"), subdivision={"progressive": True})
    by_table = damage_case(ship, None, "WS", rules=rules)
    followed = damage_case(ship, None, "WS", rules=rules, progressive=True)
    assert (by_table.flooded, followed.flooded) == (("WS",), ("WS", "Mid"))
    assert followed.checks.checks == by_table.checks.checks
    assert not followed.checks[f"damage.{rules}.opening"]
    assert damage_case(ship, None, "WS", rules="solas").passed


def test_stages_have_ids():
    door = hk.Opening("door", (50, 6, 3), space="Mid", outside="WP")
    ship = wings(door, subdivision={"cross_connections": [{"spaces": ["WP", "WS"]}]})
    case = damage_case(ship, None, "WS", stages=1, progressive=True)
    assert [(stage.id, stage.label) for stage in case.stages] == [
        ("filling", "50% flooded"),
        ("before_equalisation", "before equalisation"),
        ("before_progressive_flooding", "before flooding through door"),
    ]
    assert case.stages[-1].s == 0 < case.s


def tanker(length, draft, **freeboard):
    limits = [length * n / 8 for n in range(9)]
    spaces = [hk.Compartment(f"T{n}", limits[n : n + 2], kind="liquid_cargo") for n in range(8)]
    lightship = [hk.Mass("lightship", 60 * length, (length / 2, 0, 9))]
    return pontoon(length, 30, 18, draft, 9, *spaces, type="tanker", lightship=lightship, freeboard=freeboard)


@pytest.mark.parametrize("declared", [{}, {"type": "A"}])
@pytest.mark.parametrize(
    ("length", "beyond_type_b", "rules"),
    [(180, 0.05, ["marpol", "load_line"]), (180, -0.05, ["marpol"]), (150, 0.05, ["marpol"])],
)
def test_regulation_27_binds_a_long_tanker_with_less_than_a_type_b_freeboard(declared, length, beyond_type_b, rules):
    type_b_draft = hk.concept.freeboard(tanker(length, 10), type="B").summer_draft
    ship = tanker(length, type_b_draft + beyond_type_b, **declared)
    assert applicable_rules(ship) == rules
    blocks = list(verdicts(ship))
    assert len(blocks) == len(rules)
    assert any("27(3)" in note for note in blocks[0].checks.notes) == (rules == ["marpol"])


def test_the_declared_freeboard_type_decides():
    assert applicable_rules(tanker(180, 14, type="B")) == ["marpol"]
    assert applicable_rules(replace(tanker(120, 8, type="B-60"), type="bulk_carrier")) == ["solas", "load_line"]
    assert applicable_rules(hk.example("tanker")) == applicable_rules(
        replace(hk.example("tanker"), freeboard={"summer_draft": 22.2})
    )


def test_marpol_names_the_loadings_that_it_leaves_out():
    ship = tanker(120, 8)
    ship = replace(ship, loadings={**ship.loadings, "laden": hk.Loading(ship.lightship, {"T3": 0.9, "T4": 0.9})})
    study = marpol_damage(ship)
    assert set(study.cases["loading"]) == {"laden"}
    assert any("left out" in note and "'level'" in note for note in study.notes)

"""The design loop goes by the ids of checks, and by the net capacity of tanks."""

from dataclasses import replace

import pytest

import hullkit as hk
from hullkit.compliance.topics import TOPICS
from hullkit.structure.scantlings.requirements import MEMBER_CHECK_IDS
from hullkit.study.designing import assessment, explaining
from hullkit.study.designing.choices import first_choices
from hullkit.study.designing.loadings import Loader
from hullkit.study.designing.remedies import REMEDIES, TOPIC_REMEDIES, choose_remedies
from hullkit.study.designing.requirements import as_requirements

pytestmark = pytest.mark.filterwarnings("ignore::hullkit.HullkitWarning")

TANKER = as_requirements({"type": "tanker", "deadweight": 280_000, "speed": 15, "range": 20_000}, {})
BOX_SHIP = as_requirements({"type": "container", "teu": 3700, "speed": 21, "range": 12_000, "max_draft": 13}, {})


@pytest.fixture(scope="module")
def real_ids():
    """Those of the checks made on two examples, on the design's own route."""
    tanker = replace(hk.example("tanker"), propulsion={"diameter": 9.6})
    boxes = hk.example("container")
    laden = replace(boxes.loadings["departure"], containers=hk.Stowage(14, 2000))
    boxes = replace(boxes, propulsion={"speed": 21}, weights={"power": 30_000}, loadings={"departure": laden})
    checks = [*assessment.owner_checks(BOX_SHIP, boxes), *assessment.rule_checks(tanker, "rules")[0]]
    checks += assessment.capacity_checks(as_requirements(TANKER, {"hold_volume": 300_000}), tanker)
    for topic in ("rules", "freeboard", "stability"):
        checks += assessment.rule_checks(boxes, topic)[0]
    return {check.id for check in checks}


def test_every_id_that_a_remedy_or_an_explanation_names_is_that_of_a_real_check(real_ids):
    named = {*REMEDIES, *explaining.CAUSES}
    assert named - MEMBER_CHECK_IDS - real_ids == set()
    assert set(TOPIC_REMEDIES) <= set(TOPICS)


def changes_for(topic, *ids):
    failures = [hk.Check("Summer freeboard, Bow height, Members", 1000, 500, id=check_id) for check_id in ids]
    return set(choose_remedies(TANKER, first_choices(TANKER), hk.example("tanker"), {topic: failures})[1])


@pytest.mark.parametrize(
    ("topic", "ids", "changed"),
    [
        ("freeboard", ["freeboard.summer"], {"depth_over_draft"}),
        ("freeboard", ["freeboard.summer", "freeboard.bow_height"], {"forecastle"}),
        ("strength", ["girder.bending"], {"deck_steel"}),
        ("requirements", ["powering.blade_area"], {"screws"}),
        ("rules", ["arrangement.slop_tanks.number"], set()),
    ],
)
def test_the_remedy_follows_the_id_whatever_the_name(topic, ids, changed):
    assert changes_for(topic, *ids) == changed


def test_a_failing_member_brings_closer_frames():
    ship = hk.example("feeder")
    member = replace(hk.structure.midship(ship).member_checks[0], actual=0)
    _, changes = choose_remedies(BOX_SHIP, first_choices(BOX_SHIP), ship, {"strength": [member]})
    assert set(changes) == {"web_spacing"}


def test_tanks_with_steel_in_them_still_take_the_weight_asked_for():
    hull = hk.Hull.parametric("inland", lpp=80, beam=9.5, depth=3.2, draft=2.5)
    ship = hk.arrangement.inland_layout(hull, fuel=30)
    spaces = [replace(space, deduction=0.1) for space in ship.compartments.values()]
    ship = replace(ship, compartments=spaces, lightship=[hk.Mass("steel", 400, (38, 0, 1.6))])
    needs = as_requirements({"type": "inland", "deadweight": 1000, "speed": 8, "range": 1500}, {})
    departure = Loader(needs, ship, fuel=12).loadings(1400, 0)["departure"]
    # The fills are rounded to four decimals.
    assert hk.equilibrium(ship, departure).displacement == pytest.approx(1400, rel=1e-4)

from dataclasses import dataclass, replace

import pandas as pd
import pytest
from matplotlib.figure import Figure

import hullkit as hk
from hullkit.study.designing.requirements import RequirementKeys, Requirements, as_requirements, load_requirements
from hullkit.study.fingerprint import fingerprint
from hullkit_geometry.keywords import respelled
from public_api import assert_is_a_result

HERE = {"workers": 0, "progress": False}
TANKER = {"type": "tanker", "deadweight": 50_000, "speed": 15, "range": 12_000}


@pytest.fixture(scope="module")
def table():
    def evaluate(a, b):
        return {"cost": a / 3 + b, "gain": a * b / 7, "ok": hk.Check("a", 1, 1 / a), "never": False}

    return hk.sweep(evaluate, {"a": [0, 0.3, 0.7, 2], "b": [1, 2, 3]}, **HERE)


@pytest.mark.parametrize("constraint", ["ok", "never"])
@pytest.mark.parametrize("maximise", ["gain", ()])
def test_a_tradeoff_is_a_result(table, maximise, constraint):
    result = hk.study.pareto(table, minimise="cost", maximise=maximise, constraints=constraint)
    assert_is_a_result(result)
    assert list(result.to_frame().query("on_front").index) == sorted(result.front.index)


def test_a_sensitivity_is_a_result(table):
    result = hk.study.sensitivity(table, ["cost", "gain"])
    assert_is_a_result(result)
    assert list(result.to_frame().query("output == 'cost'").slope) == pytest.approx([1 / 3, 1])


def test_two_results_on_one_axes_are_told_apart(table):
    fronts, effects = Figure().subplots(1, 2)
    for output in ("cost", "gain"):
        hk.study.pareto(table, minimise=output).plot(ax=fronts)
        hk.study.sensitivity(table, output).plot(ax=effects)
    assert len({line.get_color() for line in fronts.lines}) == 2
    assert len({bar.get_y() for bar in effects.patches}) == len(effects.get_yticklabels()) == 4


def test_a_design_with_no_ship_is_a_result():
    result = hk.study.design(type="container", teu=2000, speed=19, range=9000, max_beam=12, max_draught=9)
    assert_is_a_result(result)
    assert (result.verdict, result.requirements.max_draft) == ("fail", 9)
    assert "max_beam is too small" in repr(result)


def test_the_keywords_of_design_are_the_requirements():
    assert {name for key in RequirementKeys.__annotations__ for name in respelled({key: 0})} == set(
        Requirements.model_fields
    )


def test_draught_replaces_draft_in_files_dicts_and_keywords(tmp_path):
    lines = [f"{key} = {value!r}" for key, value in (TANKER | {"version": 1, "max_draught": 12}).items()]
    (tmp_path / "needs.toml").write_text("\n".join(lines))
    assert load_requirements(tmp_path / "needs.toml").max_draft == 12
    assert as_requirements(tmp_path / "needs.toml", {"max_draught": 11}).max_draft == 11
    assert as_requirements(TANKER | {"max_draught": 12}, {"max_draft": 11}).max_draft == 11


def test_checks_and_results_that_hold_them_serve_as_constraints():
    form = hk.powering.HullForm(length=120, beam=20, draft=7, volume=11_000, cm=0.98, cwp=0.78, lcb=59)

    def evaluate(area):
        gm = hk.Check("GM", 0.5, area)
        power = hk.powering.power(form, 16, area_ratio=area)
        return {"cost": area, "one": gm, "set": hk.Checks((gm,)), "power": power, "none": hk.Checks(())}

    table = hk.sweep(evaluate, {"area": [0.3, 0.9]}, **HERE)
    assert list(table.one_margin) == list(table.set_margin) == pytest.approx([-0.4, 0.8])
    for name in ("one", "set", "power"):
        assert list(table[name]) == [False, True]
        assert hk.study.pareto(table, minimise="cost", constraints=name).best.area == 0.9
    assert not table.none.any()
    assert hk.study.pareto(table, minimise="cost", constraints="none").front.empty
    assert table.warnings.str.contains("'none' holds no checks").all()


def test_a_checks_id_is_no_part_of_a_studys_digest():
    @dataclass
    class Tank:
        id: str

    def study_of(datum):
        return lambda: datum

    check = hk.Check("GM", 0.15, 1.0)
    assert fingerprint(study_of(check)) == fingerprint(study_of(replace(check, id="is_code.gm")))
    assert fingerprint(study_of(check)) != fingerprint(study_of(replace(check, actual=2.0)))
    assert fingerprint(study_of(Tank("A"))) != fingerprint(study_of(Tank("B")))


def test_options_of_a_store_warn_where_there_is_none():
    with pytest.warns(hk.HullkitWarning, match="does not use retry, name"):
        table = hk.sweep(lambda x: {"y": x}, {"x": [1]}, retry=True, name="mine", **HERE)
    pd.testing.assert_frame_equal(table, hk.sweep(lambda x: {"y": x}, {"x": [1]}, **HERE))
    with pytest.warns(hk.HullkitWarning, match="does not use name"):
        hk.study.optimise(lambda x: {"y": x}, {"x": (0, 1)}, minimise="y", generations=1, name="mine", **HERE)


def test_a_failed_design_counts_what_is_unmet_and_prints_the_worst_first():
    values = [9, 2, 10, 8, 1, 5]
    checks = tuple(hk.Check(f"c{value}", 10, value) for value in values)
    unmet = (*(f"It is {value}." for value in values if value < 10), "The search ended early.")
    design = hk.study.Design(checks, as_requirements(TANKER, {}), None, {}, None, None, unmet, rounds=())
    _, count, *reasons = repr(design).splitlines()[:5]
    assert "3 worst of the 6" in count
    assert reasons == ["Not met: It is 1.", "Not met: It is 2.", "Not met: It is 5."]

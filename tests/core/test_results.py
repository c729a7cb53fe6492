import math
import pickle
from dataclasses import dataclass

import cloudpickle
import pytest
from matplotlib.figure import Figure

import hullkit as hk
from hullkit.core.blocks import Facts, Table
from hullkit.core.plotting import new_figure
from hullkit.core.results import Result
from hullkit.core.tables import table
from public_api import LONGEST_REPR, assert_is_a_result

MET = hk.Check("GM", 0.15, 1.0, "m", id="own.gm")
FAILED = hk.Check("Heel", 10, 12.5, "°", "max", id="own.heel")


def test_a_failed_check_is_false():
    assert MET and not FAILED and not hk.Check("Range", 20, math.nan)
    assert not all(hk.Checks((MET, FAILED)))
    assert repr(FAILED) == "<FAIL: Heel is 12.500 °, max 10.000 °>"


@pytest.mark.parametrize(
    ("checks", "not_checked", "passed", "verdict"),
    [
        ((MET,), (), True, "pass"),
        ((MET,), ("Grain",), True, "incomplete"),
        ((), (), False, "incomplete"),
        ((MET, FAILED), ("Grain",), False, "fail"),
    ],
)
def test_the_verdict(checks, not_checked, passed, verdict):
    result = hk.Checks(checks, not_checked=not_checked)
    assert (result.passed, bool(result), result.verdict) == (passed, passed, verdict)
    assert verdict in repr(result).splitlines()[0].lower()
    assert result.failures == result.failed_checks
    assert_is_a_result(result)


def test_a_misspelt_limit_is_not_taken_for_a_maximum():
    assert not hk.Check("GM", 0.15, 0.05, limit="Minimum")
    assert hk.Check("Heel", 10, 5, limit="<=")
    with pytest.raises(hk.HullkitError, match='"min" or "max"'):
        hk.Check("GM", 0.15, 0.05, limit="least")


def test_a_near_miss_shows_its_margin():
    assert "margin -1.0e-06 m" in repr(hk.Check("GM", 0.15, 0.149999, "m"))


def test_a_package_goes_to_a_worker_by_name():
    assert pickle.loads(cloudpickle.dumps(hk.stability)) is hk.stability


def test_an_id_finds_the_worst_check_that_has_it():
    worse = hk.Check("GM, arrival", 0.15, 0.1, "m", id="own.gm")
    assert hk.Checks((MET, worse, FAILED))["own.gm"] is worse
    assert hk.Checks((MET, worse))["GM"] is MET


def test_a_failure_among_thousands_of_checks_is_printed():
    result = hk.Checks((MET,) * 3000 + (FAILED,), notes=("A long note. " * 500,) * 20)
    assert len(repr(result)) <= LONGEST_REPR
    assert "Heel" in repr(result) and "Heel" in result._repr_html_()


@dataclass(frozen=True)
class Curve(Result):
    name: str

    def _summary(self):
        yield Facts(self.name, (("TCB", 6.4e-16, "m"),))
        yield Table(
            "Curve", table({f"column {n}": [0.1 * row for row in range(999)] for n in range(40)}, {"column 0": "m"})
        )


def test_a_large_table_prints_briefly_and_comes_whole_from_to_frame():
    text = repr(Curve("Curve"))
    assert len(text) <= LONGEST_REPR and "0.000  m" in text and "999 rows" in text and "of 40 columns" in text
    assert Curve("Curve").to_frame().shape == (999, 40)


def test_users_text_stays_text_in_a_notebook():
    assert "<script>" not in Curve("<script>")._repr_html_()
    assert "&lt;b&gt;" in hk.Checks((hk.Check("<b>", 1, 2),), notes=("<b>",))._repr_html_()


def test_a_plot_of_several_panels_takes_one_axes_or_one_for_each():
    own = Figure().subplots(1, 2)
    assert list(new_figure(2, 1, ax=own)[1]) == list(own)
    figure, panels = new_figure(2, 1, ax=own[0], main=1)
    assert figure is own[0].figure and panels[1] is own[0] and panels[0].figure is not figure
    with pytest.raises(hk.HullkitError, match="or 3 of them"):
        new_figure(3, 1, ax=own)

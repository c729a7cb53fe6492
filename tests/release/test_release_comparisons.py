"""The comparisons themselves let additions through, and name each break."""

import pytest

from release.measures import differences
from release.records import releases
from release.results import column_breaks
from release.signatures import signature_breaks

OLD = "(ship, draft=None, *, trim=0.0, heels=..., **keys)"


def test_the_first_release_is_locked():
    assert "17cc125" in [folder.name for folder in releases()]


@pytest.mark.parametrize(
    "new",
    [
        OLD,
        "(ship, draft=None, heel=0, *, trim=0, heels=None, ax=None, **options)",
        "(ship, draft=None, trim=0.0, *, heels=..., blades=None)",
    ],
)
def test_a_signature_may_grow(new):
    assert list(signature_breaks(OLD, new, ["blades"])) == []


@pytest.mark.parametrize(
    ("new", "message"),
    [
        ("(ship, heel=0, draft=None, *, trim=0.0, heels=..., **keys)", "draft is no longer argument 2"),
        ("(ship, *, draft=None, trim=0.0, heels=..., **keys)", "draft is no longer argument 2"),
        ("(ship, /, draft=None, *, trim=0.0, heels=..., **keys)", "the keyword ship is gone"),
        ("(ship, draft, *, trim=0.0, heels=..., **keys)", "draft is now required"),
        ("(ship, draft=None, *, rules, trim=0.0, heels=..., **keys)", "rules is now required"),
        ("(ship, draft=None, *, trim=1.0, heels=..., **keys)", "the default of trim was 0.0, and is 1.0"),
        ("(ship, draft=None, *, heels=..., **keys)", "the keyword trim is gone"),
        ("(ship, draft=None, *, trim=0.0, heels=...)", "the keyword blades is gone"),
    ],
)
def test_a_break_in_a_signature_is_named(new, message):
    assert list(signature_breaks(OLD, new, ["blades"])) == [message]


def test_columns_may_be_added_but_not_removed_or_reordered():
    assert list(column_breaks(["a", "b"], ["a", "c", "b"])) == []
    assert list(column_breaks(["a", "b"], ["a"])) == ["the column 'b' is gone"]
    assert "order" in next(column_breaks(["a", "b"], ["b", "a"]))


def test_a_figure_may_not_move_by_a_millionth():
    assert list(differences({"volume": [100.0]}, {"volume": [100.0], "area": 1})) == []
    assert list(differences({"volume": [100.0]}, {"volume": [100.0001]})) == ["/volume[0] was 100.0, and is 100.0001"]

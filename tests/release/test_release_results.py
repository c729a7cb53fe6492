"""Each public function takes its old keywords, and its result has the old attributes, columns, units and checks."""

import pytest

from release.calls import result
from release.records import RECORDS, entries, read
from release.results import result_breaks


@pytest.mark.parametrize(("release", "call"), entries("results"))
def test_a_result_keeps_its_shape(release, call):
    breaks = list(result_breaks(call, result(call), read(RECORDS / release, "results")[call]))
    assert not breaks, "\n".join(breaks)

"""Whatever a public function returns is public, and has the one shape."""

import inspect

import pytest

from public_api import public_functions, public_names, returned_classes

RETURNING = {name: kinds for name, function in public_functions().items() if (kinds := returned_classes(function))}
PLOTS = [name for name in public_functions() if name.rpartition(".")[2].startswith("plot")]


@pytest.mark.parametrize("name", RETURNING)
def test_what_is_returned_is_public_and_shows_itself(name):
    for kind in RETURNING[name]:
        assert kind in public_names().values(), f"{kind.__name__} is not public"
        assert hasattr(kind, "to_frame") and hasattr(kind, "_repr_html_"), f"{kind.__name__} is no result"


@pytest.mark.parametrize("name", PLOTS)
def test_a_plot_takes_the_users_axes(name):
    assert "ax" in inspect.signature(public_functions()[name]).parameters

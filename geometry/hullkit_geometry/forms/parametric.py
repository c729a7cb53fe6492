"""Forms that are drawn from a parent hull, and the error that says what such a form can reach."""

from typing import Any

from hullkit_geometry.errors import HullkitError
from hullkit_geometry.forms.fitting import Fit, fit_net, limits
from hullkit_geometry.forms.parents import Parent
from hullkit_geometry.forms.particulars import OPTIONAL, SHAPING, FormParticulars, checked_particulars
from hullkit_geometry.forms.registry import Form
from hullkit_geometry.hull import Hull, Recipe
from hullkit_geometry.numbers import inward_range
from hullkit_geometry.roots import furthest


def parent_form(name: str, **parents: Parent) -> Form:
    """A form drawn from a parent for each kind of `ends`. The first is the default."""

    def make(**particulars: Any) -> Hull:
        asked = checked_particulars(name, parents, particulars)
        fit = fit_net(asked)
        if fit is None:
            raise _out_of_reach(asked)
        net = fit.net
        recipe = Recipe({"form": name} | particulars | dict(asked.given))
        return Hull(fit.body(), net.lpp, net.beam, net.depth, net.draft, exact=fit.surface, recipe=recipe)

    return Form(make, optional=OPTIONAL)


def _out_of_reach(asked: FormParticulars) -> HullkitError:
    """Find a particular without which the hull can be made, and search for its range."""
    given = [name for name in SHAPING if name in asked.given]
    plain = asked.changed(**dict.fromkeys(given))
    if not fit_net(plain):
        return HullkitError(
            f"The {asked.form} form cannot be drawn with a depth of {asked['depth']:g} m on a draught of "
            f"{asked['draft']:g} m: its transom would not fit below the deck. Raise depth, or lower transom_height."
        )
    # Put the particulars back, the main ones first, until one breaks the hull.
    works = plain
    for name in reversed(given):
        trial = works.changed(**{name: asked[name]})
        if not fit_net(trial):
            break
        works = trial
    low, high = _range(works, name, asked[name])
    others = ", ".join(f"{other} = {works[other]:g}" for other in reversed(given) if other in works.given)
    return HullkitError(
        f"{name} = {asked[name]:g} is out of reach of the {asked.form} form. With these dimensions"
        f"{' and ' + others if others else ''}, {name} can be from {inward_range(low, high)}."
    )


def _range(works: FormParticulars, name: str, refused: float) -> tuple[float, float]:
    def can_be(value: float) -> bool:
        return fit_net(works.changed(**{name: value})) is not None

    fit = fit_net(works)
    assert fit is not None
    present = _present(fit, name)
    least, most = limits(works)[name]
    least, most = (max(least, refused), most) if refused < present else (least, min(most, refused))
    return furthest(can_be, present, least), furthest(can_be, present, most)


def _present(fit: Fit, name: str) -> float:
    net = fit.net
    unsolved = {"parallel_body": net.lpp - net.run - net.entrance, "overhang": -net.transom}
    return (fit.gauge.measure(fit.surface) | unsolved)[name]

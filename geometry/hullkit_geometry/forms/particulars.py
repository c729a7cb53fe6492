"""What a user asks of a parametric hull: checked, and completed with the form's defaults."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from hullkit_geometry.errors import HullkitError, unknown
from hullkit_geometry.forms.parents import TOP, Parent
from hullkit_geometry.forms.registry import DIMENSIONS
from hullkit_geometry.numbers import finite, not_negative, positive, within

# In the order in which they are suspected when a request cannot be met.
SHAPING = (
    *("flare", "transom_breadth", "transom_height", "bulb_area", "bulb_height", "bulb_length", "cwp"),
    *("parallel_body", "overhang", "stem_rake", "cm", "lcb", "cb"),
)
DECK = ("sheer_aft", "sheer_fore", "camber")
OPTIONAL = (*reversed(SHAPING), *DECK, "ends")
LEAST_DEPTH = 1.03  # draughts


@dataclass(frozen=True)
class FormParticulars:
    """`given` holds the user's own numbers; `self[name]` is that or the default, and None if the lines decide."""

    form: str
    parent: Parent
    given: Mapping[str, float]

    def __getitem__(self, name: str) -> float:
        return self.given[name] if name in self.given else self._default(name)

    def _default(self, name: str) -> float:
        parent = self.parent
        lpp = self.given["lpp"]
        match name:
            case "cb":
                return parent.cb
            case "cm":  # the HSVA series, as far as a real bilge allows
                return min(1 / (1 + (1 - self["cb"]) ** 3.5), 0.998)
            case "lcb":
                return lpp * (0.5 + parent.lcb + parent.lcb_slope * (self["cb"] - parent.cb))
            case "overhang":
                return lpp * parent.overhang
            case "bulb_length":
                return lpp * parent.bulb.length if parent.bulb else 0.0
            case "sheer_aft" | "sheer_fore" | "camber":
                return 0.0
        raise KeyError(name)

    def changed(self, **values: float | None) -> FormParticulars:
        """With other values; None takes one away."""
        given = {name: value for name, value in {**self.given, **values}.items() if value is not None}
        return FormParticulars(self.form, self.parent, given)


def checked_particulars(form: str, kinds: Mapping[str, Parent], given: Mapping[str, Any]) -> FormParticulars:
    """`kinds` holds the form's parent for each kind of ends, the default first."""
    keys = dict(given)
    if "ends" in keys and len(kinds) == 1:
        raise HullkitError(f"ends is given, but the {form} form has only one kind of ends.")
    ends = keys.pop("ends", next(iter(kinds)))
    if not isinstance(ends, str) or ends not in kinds:
        raise unknown("kind of ends", ends, kinds)
    check = dict.fromkeys(DIMENSIONS, positive) | dict.fromkeys(("lcb", "flare"), finite)
    asked = FormParticulars(form, kinds[ends], {name: check.get(name, not_negative)(name, keys[name]) for name in keys})
    _check_together(asked)
    return asked


def _check_together(asked: FormParticulars) -> None:
    lpp, beam, depth, draft = (asked[name] for name in DIMENSIONS)
    if not LEAST_DEPTH * draft <= depth <= TOP * draft:
        raise HullkitError(
            f"depth is {depth:g} m, but with a draught of {draft:g} m it must lie between {LEAST_DEPTH * draft:g} and "
            f"{TOP * draft:g} m. draft is the design draught, to which the lines are drawn."
        )
    within("lpp / beam", lpp / beam, 2, 25)
    within("beam / draft", beam / draft, 1, 20)
    if not 0.3 * lpp <= asked.given.get("lcb", lpp / 2) <= 0.7 * lpp:
        raise HullkitError(
            f"lcb is {asked['lcb']:g}, but it is in metres forward of the aft perpendicular, so it lies near "
            f"{lpp / 2:g}. For p % of Lpp forward of midships, give {lpp / 2:g} + {lpp / 100:g} * p."
        )
    for name, most in (("sheer_aft", depth), ("sheer_fore", depth), ("camber", beam / 10)):
        within(name, asked[name], 0, most)
    for name in ("bulb_length", "bulb_area", "bulb_height"):
        if asked.given.get(name) and not asked.parent.bulb:
            raise HullkitError(f"{name} is given, but the {asked.form} form has no bulb.")
        if asked.given.get(name) and not asked["bulb_length"]:
            raise HullkitError(f"{name} is given, but bulb_length = 0 leaves the bulb out.")

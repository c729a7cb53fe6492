"""The built-in forms and their particulars, for type checkers and editors. The registry decides what is accepted."""

from typing import Literal, TypedDict

FormName = Literal["box", "container", "inland", "tanker", "wigley"]


class FormKeywords(TypedDict, total=False):
    lpp: float
    beam: float
    depth: float
    draft: float
    draught: float
    cb: float | None
    cm: float | None
    cwp: float | None
    lcb: float | None
    parallel_body: float | None
    bulb_length: float | None
    bulb_height: float | None
    bulb_area: float | None
    overhang: float | None
    transom_height: float | None
    transom_breadth: float | None
    flare: float | None
    stem_rake: float | None
    sheer_aft: float | None
    sheer_fore: float | None
    camber: float | None
    ends: Literal["spoon", "rake"] | None

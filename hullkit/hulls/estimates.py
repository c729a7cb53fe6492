"""First estimates of where the buoyancy should lie, for use before the lines are drawn."""

from typing import Literal

from hullkit_geometry.errors import unknown, warn
from hullkit_geometry.forms.net import HALF_BODY_SLOPE
from hullkit_geometry.hull import Hull, design_draft
from hullkit_geometry.numbers import positive, within
from hullkit_geometry.waterplane import Waterplane

LcbMethod = Literal["lap_keller", "full_ship"]

MIN_FULL_CB = 0.80
MAX_FULL_CB = 0.85
FULLEST_AFT_BODY = 0.76  # Cb; beyond it the flow to the propeller separates


def estimate_lcb(lpp: float, cb: float, *, method: LcbMethod = "lap_keller", basis: Hull | None = None) -> float:
    """A favourable longitudinal centre of buoyancy.

    Parameters
    ----------
    lpp
        The length between perpendiculars [m].
    cb
        The block coefficient [-].
    method
        "lap_keller" puts it 13.33 Cb - 9.0 % of Lpp forward of midships, and "full_ship" 3.5 to 4.0 % over Cb 0.80
        to 0.85.
    basis
        A hull whose departure from the same formula is added. (The usual ratio correction fails near Cb 0.675,
        where the formula gives 0.)

    Returns
    -------
    float
        The LCB forward of the aft perpendicular [m].
    """
    lpp = positive("lpp", lpp)
    cb = within("cb", cb, 0.3, 1)
    percent = _percent_forward(method, cb)
    if basis is not None:
        draft = design_draft(basis)
        wet = basis.body.immersed(Waterplane((0.0, 0.0, draft)))
        basis_cb = wet.volume / (basis.lpp * basis.beam * draft)
        percent += 100 * (wet.centre[0] - basis.x_mid) / basis.lpp - _percent_forward(method, basis_cb)
    elif method == "lap_keller" and cb >= MIN_FULL_CB:
        warn(f'At cb = {cb:g}, full ships have their LCB further forward than Lap and Keller: try method="full_ship".')
    if method == "full_ship" and not MIN_FULL_CB <= cb <= MAX_FULL_CB:
        warn(f"The full-ship estimate of LCB holds for cb from {MIN_FULL_CB} to {MAX_FULL_CB}, not {cb:g}.")
    return lpp * (0.5 + percent / 100)


def estimate_prismatics(lpp: float, cp: float, lcb: float, *, cm: float | None = None) -> tuple[float, float]:
    """The prismatic coefficients of the aft and fore bodies that go with an LCB.

    Parameters
    ----------
    lpp
        The length between perpendiculars [m].
    cp
        The whole hull's prismatic coefficient [-].
    lcb
        Forward of the aft perpendicular, from 0.4 to 0.6 of Lpp [m].
    cm
        The midship coefficient [-]. With it, a stern that is too full gives a warning.

    Returns
    -------
    tuple
        Cp of the aft body and of the fore body [-].
    """
    lpp = positive("lpp", lpp)
    cp = within("cp", cp, 0.3, 1)
    lead = HALF_BODY_SLOPE * (within("lcb", lcb, 0.4 * lpp, 0.6 * lpp) / lpp - 0.5)
    if cm is not None and (aft_cb := (cp - lead) * within("cm", cm, 0.3, 1)) > FULLEST_AFT_BODY:
        warn(f"The aft body's Cb is {aft_cb:.3f}, above {FULLEST_AFT_BODY}. Move lcb forward to ease the flow aft.")
    return cp - lead, cp + lead


def _percent_forward(method: str, cb: float) -> float:
    if method == "lap_keller":
        return 13.33 * cb - 9.0
    if method == "full_ship":
        return 3.5 + 10 * (cb - MIN_FULL_CB)
    raise unknown("LCB method", method, ("lap_keller", "full_ship"))

"""Wigley's closed forms, and parametric hulls against real ships of the same main particulars."""

import warnings
from collections.abc import Iterator

from scipy.integrate import dblquad

import hullkit as hk
from hullkit_geometry.cad.solids import solid_volume
from validation import REAL_HULLS, Row
from validation.model_tests import TESTS

TITLE = "Hull forms"
ORDER = 10

# Form, beam and depth. The parents were drawn with KCS and KVLCC2 in view; DTC played no part.
SHIPS = {"KCS": ("container", 32.2, 19.0), "KVLCC2": ("tanker", 58.0, 30.0), "DTC": ("container", 51.0, 30.0)}


def real_and_parametric(name: str) -> tuple[hk.Hull, hk.Hull]:
    """A real hull, and the one made from only its Lpp, B, D, T, Cb, Cm and LCB."""
    form, beam, depth = SHIPS[name]
    real = hk.load_hull(REAL_HULLS / TESTS[name].file, **TESTS[name].options)
    known = hk.hydrostatics(real)
    fullness = {"cb": known.cb, "cm": known.cm, "lcb": known.lcb}
    return real, hk.Hull.parametric(form, lpp=real.lpp, beam=beam, depth=depth, draft=real.draft, **fullness)


def wigley_rows() -> Iterator[Row]:
    length, beam, draft, depth = 100, 10, 6.25, 10
    hull = hk.Hull.wigley(length, beam, draft, depth=depth)
    ours, volume = hk.hydrostatics(hull), 4 / 9 * length * beam * draft

    def stretch(down: float, along: float) -> float:
        slopes = 2 * beam / length * along * (1 - down**2), beam / draft * down * (1 - along**2)
        return (1 + slopes[0] ** 2 + slopes[1] ** 2) ** 0.5

    for what, exact, value, unit in (
        ("volume", volume, ours.volume, "m³"),
        ("KB", 5 / 8 * draft, ours.kb, "m"),
        ("waterplane area", 2 / 3 * length * beam, ours.waterplane_area, "m²"),
        ("BMt", 3 * beam**2 / (35 * draft), ours.bmt, "m"),
        ("BMl", 3 * length**2 / (40 * draft), ours.bml, "m"),
        ("wetted area", length * draft * dblquad(stretch, -1, 1, 0, 1)[0], ours.wetted_area, "m²"),
    ):
        yield Row(f"Wigley {what}", exact, value, 2e-4, unit, "closed form", relative=True)  # chords of the mesh
    whole = volume + 2 / 3 * length * beam * (depth - draft)
    yield Row("Wigley solid, to the deck", whole, solid_volume(hull.solid), 1e-6, "m³", "closed form", relative=True)


def rows(full: bool) -> Iterator[Row]:
    yield from wigley_rows()
    if not REAL_HULLS.is_dir():
        return
    for name in SHIPS if full else ("KCS", "KVLCC2"):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", hk.HullkitWarning)  # the files need repairs
            real, ours = map(hk.hydrostatics, real_and_parametric(name))
        for what, field, unit in (
            ("wetted area", "wetted_area", "m²"),
            ("waterplane area", "waterplane_area", "m²"),
            ("KMt", "kmt", "m"),
        ):
            case = f"{name} from its main particulars: {what}"
            yield Row(case, getattr(real, field), getattr(ours, field), 0.03, unit, "the real hull", relative=True)

"""Holtrop's method on the real KCS, DTC and KVLCC2 meshes, against their towing-tank tests.

The test figures were read in public files that quote the workshops and el Moctar, Shigunov and Zorn (2012). The
comparison is at model scale: friction at the model's Reynolds number, and no correlation allowance. The bulb's own
term is left out, as for any measured hull; docs/powering.md gives the figures with it.
"""

import warnings
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

import hullkit as hk
from hullkit.core.constants import KNOT, SEA_WATER
from hullkit.powering.holtrop import friction_coefficient
from validation import REAL_HULLS, Row

TITLE = "Resistance of real hulls against model tests"
ORDER = 91
# Holtrop's method is a regression for first estimates, and this is what such an estimate is worth.
TOLERANCE = 0.15


class Test(NamedTuple):
    file: str
    options: dict[str, Any]
    scale: float
    viscosity: float
    coefficients: dict[float, float]  # 1000 CT by model speed in m/s
    area: float | None  # m², on which CT is based; None where the files do not say
    source: str


DTC_NEWTONS = {1.335: 20.34, 1.401: 22.06, 1.469: 24.14, 1.535: 26.46, 1.602: 28.99, 1.668: 31.83}
TESTS = {
    "KCS": Test(
        "kcs_model_half.iges",
        {"scale": 31.6, "forward": "-x", "origin": (3.607, 0, -0.3418), "lpp": 230, "draft": 10.8},
        31.6,
        1.27e-6,
        {0.915: 3.796, 1.281: 3.641, 1.647: 3.475, 1.922: 3.467, 2.196: 3.711, 2.379: 4.501},
        None,
        "Tokyo 2015 workshop, case 2.1 (second-hand)",
    ),
    "DTC": Test(
        "dtc_model.stl.gz",
        {"scale": 59.407, "lpp": 355, "draft": 14.5},
        59.407,
        1.09e-6,
        {speed: 2000 * force / (998.8 * 6.243 * speed**2) for speed, force in DTC_NEWTONS.items()},
        6.243,
        "el Moctar, Shigunov and Zorn (2012) (second-hand)",
    ),
    "KVLCC2": Test(
        "kvlcc2_half_dirty.stl",
        {"lpp": 320, "draft": 20.8},
        58,
        1.047 * 5.5172 / 4.6e6,
        {1.047: 4.110},
        8.0838,
        "KVLCC2 model test at Rn 4.6e6 (second-hand)",
    ),
}


@cache
def measured(name: str) -> hk.powering.HullForm:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", hk.HullkitWarning)  # about the repairs
        return hk.powering.hull_form(hk.load_hull(REAL_HULLS / TESTS[name].file, **TESTS[name].options))


def predicted(name: str, speed: float, **keys: Any) -> float:
    """1000 CT of the model."""
    test, form = TESTS[name], measured(name)
    velocity = speed * test.scale**0.5
    ship = hk.resistance(form, velocity / KNOT, **keys)
    residual = (ship.wave + ship.bulb + ship.transom) / (SEA_WATER / 2 * velocity**2 * form.surface)
    viscous = ship.form_factor * friction_coefficient(speed * form.length / test.scale / test.viscosity)
    return 1000 * (viscous + residual) * (form.surface / test.scale**2 / test.area if test.area else 1)


def rows(full: bool) -> Iterator[Row]:
    for name, test in TESTS.items() if REAL_HULLS.is_dir() else ():
        for speed, coefficient in test.coefficients.items():
            case = f"{name} model at {speed} m/s: 1000 CT"
            yield Row(case, coefficient, predicted(name, speed), TOLERANCE, "", test.source, relative=True)

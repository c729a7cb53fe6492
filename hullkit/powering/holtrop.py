"""Calm-water resistance by Holtrop and Mennen (1982) and Holtrop (1984). Coefficients have the papers' names."""

import math

from hullkit.core.constants import GRAVITY, KNOT, SEA_WATER
from hullkit.core.validity import warn_outside
from hullkit.powering.form import HullForm, entrance_angle, length_of_run
from hullkit.powering.resistance_parts import METHOD_NAMES, PARTS, Resistance
from hullkit_geometry.errors import HullkitError

VISCOSITY = 1.1883e-6  # m²/s, sea water at 15 °C
HIGHEST_FROUDE = {"1982": 0.45, "1984": 0.85}
# The customary ranges of the hulls behind the regressions.
PRISMATIC_RANGE = (0.55, 0.85)
LENGTH_OVER_BEAM_RANGE = (3.9, 9.5)
BEAM_OVER_DRAFT_RANGE = (2.1, 4.0)
# Holtrop (1984) has one wave formula up to the first Froude number and another from the second, joined by a line.
SLOW_FROUDE = 0.4
FAST_FROUDE = 0.55
LEAST_REYNOLDS = 1e5
# L/T. On the way to where the wave term's exponent changes sign, that term grows to many times the friction.
MOST_DRAUGHTS = 60


def check_form(form: HullForm) -> None:
    """Refuse a hull for which the formulas have no real value."""
    cp = form.prismatic
    lcb = form.lcb_percent
    if not 0.35 < cp < 0.94 or form.cb >= 0.94 or 1 - cp - 0.0225 * abs(lcb) <= 0 or form.length <= 2 * form.beam:
        raise HullkitError(
            f"Holtrop's method has no answer for Cp {cp:.3f}, L/B {form.length / form.beam:.2f} "
            f"and the centre of buoyancy {lcb:+.1f} % from amidships. It is for ship-shaped hulls with a prismatic "
            "coefficient of 0.55 to 0.85. For a barge or pontoon, use a model test."
        )


def warn_about_range(result: Resistance) -> None:
    form = result.hull_form
    warn_outside(
        METHOD_NAMES[result.method],
        {
            "the prismatic coefficient": (form.prismatic, *PRISMATIC_RANGE),
            "L/B": (form.length / form.beam, *LENGTH_OVER_BEAM_RANGE),
            "B/T": (form.beam / form.draft, *BEAM_OVER_DRAFT_RANGE),
            "the Froude number": (result.froude, 0, HIGHEST_FROUDE[result.method]),
        },
    )


def evaluate(
    form: HullForm, speed: float, method: str, density: float = SEA_WATER, viscosity: float = VISCOSITY
) -> Resistance:
    check_form(form)
    velocity = speed * KNOT
    factor = form_factor(form, method)
    froude = velocity / math.sqrt(GRAVITY * form.length)
    pressure = density * velocity**2 / 2
    parts = dict.fromkeys(PARTS, 0.0)
    if speed:
        plate = pressure * friction_coefficient(velocity * form.length / viscosity)
        parts = {
            "friction": plate * form.surface,
            "form": plate * form.surface * (factor - 1),
            "appendages": plate * sum(area * k2 for area, k2 in form.appendages),
            "wave": density * GRAVITY * form.volume * _wave(form, froude, method),
            "bulb": density * GRAVITY * _bulb(form, velocity),
            "transom": pressure * _transom(form, velocity),
            "correlation": pressure * (form.surface + form.appendage_area) * correlation_allowance(form),
        }
    total = sum(parts.values())
    return Resistance(
        speed=speed,
        total=total,
        effective_power=total * velocity,
        froude=froude,
        form_factor=factor,
        method=method,
        hull_form=form,
        **parts,
    )


def friction_coefficient(reynolds: float) -> float:
    """The ITTC 1957 line, held level below the Reynolds numbers at which flow can be turbulent."""
    return 0.075 / (math.log10(max(reynolds, LEAST_REYNOLDS)) - 2) ** 2


def correlation_allowance(form: HullForm) -> float:
    shallow = 0.04 - min(form.draft_fwd / form.length, 0.04)
    ballast = 0.003 * math.sqrt(form.length / 7.5) * form.cb**4 * _bulb_factor(form) * shallow
    return 0.006 * (form.length + 100) ** -0.16 - 0.00205 + ballast


def form_factor(form: HullForm, method: str) -> float:
    """1 + k1."""
    if form.form_factor is not None:
        return form.form_factor
    length = form.length
    cp = form.prismatic
    run = length_of_run(form)
    draught_ratio = form.draft / form.length
    if method == "1984":
        proportions = (form.beam / length) ** 1.06806 * draught_ratio**0.46106 * (length / run) ** 0.121563
        fullness = (length**3 / form.volume) ** 0.36486 * (1 - cp) ** -0.604247
        return 0.93 + 0.487118 * (1 + 0.011 * form.stern) * proportions * fullness
    c12 = draught_ratio**0.2228446 if draught_ratio > 0.05 else 48.2 * max(draught_ratio - 0.02, 0) ** 2.078 + 0.479948
    fullness = (0.95 - cp) ** -0.521448 * (1 - cp + 0.0225 * form.lcb_percent) ** 0.6906
    return (1 + 0.003 * form.stern) * (0.93 + c12 * (form.beam / run) ** 0.92497 * fullness)


def _wave(form: HullForm, froude: float, method: str) -> float:
    """Wave resistance over the ship's weight."""
    if froude < 1e-3:
        return 0.0
    if method == "1982" or froude <= SLOW_FROUDE:
        return _wave_branch(form, froude, method, fast=False)
    if froude >= FAST_FROUDE:
        return _wave_branch(form, froude, method, fast=True)
    slow = _wave_branch(form, SLOW_FROUDE, method, fast=False)
    fast = _wave_branch(form, FAST_FROUDE, method, fast=True)
    return slow + (froude - SLOW_FROUDE) / (FAST_FROUDE - SLOW_FROUDE) * (fast - slow)


def _wave_branch(form: HullForm, froude: float, method: str, fast: bool) -> float:
    length = form.length
    beam = form.beam
    draft = form.draft
    cp = form.prismatic
    breadth = beam / length
    slenderness = length / form.volume ** (1 / 3)
    if fast:
        size = 6919.3 * form.cm**-1.3346 * (slenderness**-3) ** 2.00977 * (1 / breadth - 2) ** 1.40692
        decay = -7.2035 * breadth**0.326869 * (draft / beam) ** 0.605375
    else:
        c7 = 0.229577 * breadth**0.33333 if breadth < 0.11 else breadth if breadth < 0.25 else 0.5 - 0.0625 / breadth
        c16 = 8.07981 * cp - 13.8673 * cp**2 + 6.984388 * cp**3 if cp < 0.8 else 1.73014 - 0.7067 * cp
        size = 2223105 * c7**3.78613 * (draft / beam) ** 1.07961 * (90 - entrance_angle(form)) ** -1.37565
        decay = 0.0140407 * length / draft - 1.75254 / slenderness - 4.79323 * breadth - c16
    if decay >= 0 or length / draft > MOST_DRAUGHTS:
        raise HullkitError(
            f"Holtrop's wave resistance has no meaning at L/T {length / draft:.0f}; the limit is {MOST_DRAUGHTS}. "
            "Use a model test."
        )
    c5 = max(1 - 0.8 * form.transom_area / (beam * draft * form.cm), 0)
    c15 = min(-1.69385 + max(slenderness - 8, 0) / 2.36, 0)
    if method == "1982":
        humps = c15 * cp**2 * math.exp(-0.1 / froude**2)
    else:
        humps = c15 * 0.4 * math.exp(-0.034 * froude**-3.29)
    spacing = 1.446 * cp - 0.03 * min(1 / breadth, 12)
    return size * _bulb_factor(form) * c5 * math.exp(decay * froude**-0.9 + humps * math.cos(spacing / froude**2))


def _bulb_height(form: HullForm) -> float:
    """Kept low enough for the bulb's emergence term to stay finite."""
    return min(form.bulb_height, 0.6 * form.draft_fwd)


def _bulb_factor(form: HullForm) -> float:
    """c2, the share of the wave resistance that the bulb leaves."""
    depth = 0.31 * math.sqrt(form.bulb_area) + form.draft_fwd - _bulb_height(form)
    return math.exp(-1.89 * math.sqrt(0.56 * form.bulb_area**1.5 / (form.beam * form.draft * depth)))


def _bulb(form: HullForm, velocity: float) -> float:
    """The resistance of a bulb near the surface, over the water's specific weight."""
    if not (form.bulb_area and form.bulb_resistance):
        return 0.0
    width = math.sqrt(form.bulb_area)
    height = _bulb_height(form)
    emergence = 0.56 * width / (form.draft_fwd - 1.5 * height)
    cover = max(form.draft_fwd - height - 0.25 * width, 0)
    froude = velocity / math.sqrt(GRAVITY * cover + 0.15 * velocity**2)
    return 0.11 * math.exp(-3 / emergence**2) * froude**3 * form.bulb_area**1.5 / (1 + froude**2)


def _transom(form: HullForm, velocity: float) -> float:
    """The resistance of an immersed transom, over the dynamic pressure."""
    if not form.transom_area:
        return 0.0
    froude = velocity / math.sqrt(2 * GRAVITY * form.transom_area / (form.beam * (1 + form.cwp)))
    return form.transom_area * 0.2 * max(1 - 0.2 * froude, 0)

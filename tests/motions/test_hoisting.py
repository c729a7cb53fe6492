import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hullkit as hk
from hullkit.motions import ActiveCylinder, DrillString, GasSpring, HeaveHistory, Rig, failure_modes, hoist
from hullkit.motions.hoisting.chain import advance, chain_of, longest_step

STRING = DrillString(
    pipe=(0.127, 0.1086), pipe_length=3000, collars=(0.2032, 0.0762), collar_length=150, mud_density=1.44, drag=0.005
)
RIG = Rig(
    crown_block=15,
    travelling_block=30,
    wire_stiffness=15_000,
    string=STRING,
    passive=GasSpring(area=0.15, gas_volume=12, stroke=7.6, damping=20),
    active=ActiveCylinder(kp=2000, kd=500, max_force=300, stroke=7.6),
    weight_on_bit=200,
)


def sine(amplitude, period=10, settled=60):
    time = np.arange(0, settled + 2 * period, period / 100)
    return HeaveHistory(time, amplitude * np.sin(2 * math.pi * time / period), settled)


def test_string_statics():
    pipe, collars = math.pi / 4 * (0.127**2 - 0.1086**2), math.pi / 4 * (0.2032**2 - 0.0762**2)
    in_mud = 9.81 * (7.85 - 1.44)
    assert STRING.hook_load == pytest.approx(in_mud * (3000 * pipe + 150 * collars))
    assert STRING.assembly_length(200, 1.25) * collars * in_mud == pytest.approx(250)
    assert replace(STRING, collar_length=0).stretch == pytest.approx(in_mud * 3000**2 / (2 * 206e6))
    chain = chain_of(RIG, "off", 20)
    tensions = 9.81 * STRING.buoyancy_factor * np.cumsum(chain.masses[:1:-1])[::-1]
    assert STRING.stretch == pytest.approx((tensions / chain.springs[1:]).sum())


def test_a_locked_compensator_moves_with_the_deck():
    run = hoist(RIG, sine(0.5), "off")
    assert run.crown == pytest.approx(run.heave, abs=1e-12)
    assert run.reduction == 0
    assert (run.hook_load[0], run.weight_on_bit[0]) == pytest.approx((STRING.hook_load - 200, 200))


def test_slow_heave_loads_the_bit_through_springs_in_series():
    run = hoist(RIG, sine(0.3, period=200, settled=200), "off", segments=3)
    compliance = 1 / 15_000 + 1 / 1600 + 7.85 / 206e6 * (3000 / STRING.pipe_mass + 150 / STRING.collar_mass)
    assert run.weight_on_bit_range == pytest.approx((200 - 0.3 / compliance, 200 + 0.3 / compliance), abs=0.1)


def test_the_hook_load_of_a_free_pipe_is_that_of_a_continuous_rod():
    string = replace(STRING, collar_length=0, drag=0.02)
    run = hoist(replace(RIG, string=string, weight_on_bit=0, wire_stiffness=1e6), sine(0.5, period=4), "off")
    omega, rigidity = math.pi / 2, 206e6 * string.pipe_mass / 7.85
    number = np.sqrt((string.pipe_mass * omega**2 - 0.02j * omega) / rigidity)
    exact = 0.5 * abs(rigidity * number * np.tan(number * 3000))
    assert np.ptp(run.hook_load_range) / 2 == pytest.approx(exact, rel=0.005)
    assert run.weight_on_bit_range == (0, 0)


def test_dry_friction_in_the_hole_adds_to_the_hook_load():
    rig = replace(RIG, string=replace(STRING, pipe_length=300, friction=20), weight_on_bit=0)
    run = hoist(rig, sine(1, period=100, settled=50), "off", segments=1)
    assert np.percentile(run.hook_load[run.time > 50], [25, 75]) == pytest.approx(
        rig.string.hook_load + np.array([-20, 20]), abs=0.5
    )


def test_seals_that_stick_lock_the_compensator():
    rig = replace(RIG, passive=replace(RIG.passive, friction=200))
    assert hoist(rig, sine(0.2, settled=20), "passive").reduction == pytest.approx(0, abs=0.03)


@settings(max_examples=8)
@given(st.floats(-2, 2), st.integers(1, 12))
def test_energy_is_conserved_without_damping(speed, segments):
    rig = replace(RIG, string=replace(STRING, drag=0), passive=replace(RIG.passive, damping=0, gas_volume=2))
    chain = chain_of(rig, "passive", segments)
    count, step = len(chain.masses), longest_step(chain)
    state = np.append(np.zeros(count), np.full(count, speed))
    advance(chain, state, np.zeros((4001, 2)), step, np.empty((2000, 5)))
    x, v = state[:count], state[count:]
    gas = chain.load * (x[0] + ((1 + 0.075 * x[0]) ** -0.3 - 1) / (0.3 * 0.075))
    rock = (max(200 - 1600 * x[-1], 0) ** 2 - 200**2) / (2 * 1600) + 200 * x[-1]
    energy = chain.masses @ v**2 / 2 + chain.springs @ np.diff(x) ** 2 / 2 + gas + rock
    assert energy == pytest.approx(chain.masses.sum() * speed**2 / 2, rel=1e-3, abs=1e-9)


def test_the_bit_lifts_off_and_never_pulls():
    run = hoist(RIG, sine(2), "off")
    assert run.weight_on_bit.min() == 0
    assert 0.2 < run.off_bottom < 0.5


def test_each_stage_reduces_the_motion_and_the_plot_shows_them():
    off, passive, active = (hoist(RIG, sine(0.926), mode) for mode in ("off", "passive", None))
    assert off.crown_amplitude > 2 * passive.crown_amplitude > 10 * active.crown_amplitude
    assert active.reduction == pytest.approx(1 - active.crown_amplitude / 0.926, abs=1e-4)
    assert len(off.plot(others=[passive, active]).axes[2].lines) == 3


def test_the_limits_of_force_and_stroke_hold():
    with pytest.warns(hk.HullkitWarning, match="limit of 5 kN"):
        run = hoist(replace(RIG, active=replace(RIG.active, max_force=5)), sine(1))
    assert np.abs(run.active_force).max() == 5
    with pytest.warns(hk.HullkitWarning, match="runs out of its 1 m stroke"):
        run = hoist(replace(RIG, active=replace(RIG.active, stroke=1)), sine(1))
    stroke = run.crown - run.heave
    assert (run.active_force * stroke)[np.abs(stroke) > 0.501].max() <= 0
    with pytest.warns(hk.HullkitWarning, match="hits the ends"):
        run = hoist(replace(RIG, passive=replace(RIG.passive, stroke=1)), sine(1), "passive")
    # Each stop gives as a spring does that catches the blocks at the deck's speed and carries the weight on bit.
    give = 0.2 * math.pi * math.sqrt(45 / 150_000) + 200 / 150_000
    assert 1 < run.stroke < 1 + 2 * give


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: replace(STRING, pipe=(127, 108.6)), "in metres"),
        (lambda: replace(STRING, mud_density=12), "mud_density"),
        (lambda: replace(RIG, weight_on_bit=2000), "less than the string's"),
        (lambda: replace(RIG.passive, gas_volume=0.1), "piston sweeps"),
        (lambda: hoist(replace(RIG, active=None), sine(1), "active"), "no active cylinder"),
        (lambda: hoist(RIG, sine(1), "pasive"), "Did you mean 'passive'"),
        (lambda: hoist(RIG, sine(0)), "does not vary"),
        (lambda: hoist(RIG, sine(1, period=1e5)), "beyond the limit"),
        (lambda: HeaveHistory([0, 2, 1, 3], [0, 0, 0, 0], 1), "time must rise"),
        (lambda: failure_modes([("wire", "parts", 2, 11, 4)]), "Row 1: severity must be"),
        (lambda: failure_modes([("wire", "parts", 2.5, 1, 4)]), "whole number"),
        (lambda: failure_modes([]), "no failure modes"),
    ],
)
def test_bad_input_is_refused(call, message):
    with pytest.raises(hk.HullkitError, match=message):
        call()


def test_failure_modes_rank_by_risk_then_severity(tmp_path):
    rows = [("seal", "leaks", 8, 5, 2), ("wire", "parts", 2, 10, 4), ("valve", "sticks", 4, 7, 5)]
    ranked = failure_modes(rows)
    assert (list(ranked.part), list(ranked.rpn)) == (["valve", "wire", "seal"], [140, 80, 80])
    lines = ["Component;Failure mode;O;S;D", *(";".join(map(str, row)) for row in rows)]
    (tmp_path / "ratings.csv").write_text("\r\n".join(lines), encoding="utf-8-sig")
    assert failure_modes(tmp_path / "ratings.csv").equals(ranked)

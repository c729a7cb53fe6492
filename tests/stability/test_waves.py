import math

import numpy as np
import pytest

import hullkit as hk
from hullkit.stability import Wave, loading_at_draft
from hullkit.stability.equilibrium import immersed_sections

BOX = hk.Hull.box(100, 20, 12)
LOADING = loading_at_draft(BOX, 6, 7)


@pytest.mark.parametrize("shape", ["sine", "trochoid"])
def test_a_box_on_a_whole_wave_keeps_its_mean_draught(shape):
    wave = Wave.hogging(BOX, 4, shape=shape)
    state = hk.equilibrium(BOX, LOADING, wave=wave)
    assert (state.draft, state.trim, state.wave) == (pytest.approx(6, abs=1e-7), pytest.approx(0, abs=1e-7), wave)
    assert wave.elevation(50) - wave.elevation(0) == pytest.approx(4)


@pytest.mark.parametrize("shape", ["sine", "trochoid"])
def test_the_sections_under_a_wave_carry_the_ship(shape):
    ship = hk.Ship(BOX, [hk.Compartment("hold", x=(70, 80), y=(0, None))])
    state = hk.equilibrium(ship, LOADING, ["hold"], wave=Wave(80, 6, 22, shape=shape))
    x = np.arange(0.025, 100, 0.05)
    area, moment_y, moment_z = immersed_sections(ship, state, x).T
    assert abs(state.heel) > 5
    assert area.sum() * 0.05 == pytest.approx(12000, rel=1e-6)
    centre = np.array([area @ x, moment_y.sum(), moment_z.sum()]) / area.sum()
    assert centre == pytest.approx(state.centre_of_buoyancy, abs=5e-5)


def test_flood_water_rises_with_the_crest():
    ship = hk.Ship(BOX, [hk.Compartment("hold", x=(45, 55), permeability=1)])
    state = hk.equilibrium(ship, LOADING, ["hold"], wave=Wave.hogging(BOX, 4))
    crest = 2 * 100 / math.pi * math.sin(math.pi / 10)
    assert state.flood_water["hold"] == pytest.approx(20 * (10 * state.draft + crest), rel=1e-6)
    assert 20 * 100 * state.draft - state.flood_water["hold"] == pytest.approx(12000)


def test_impossible_waves_are_refused():
    with pytest.raises(hk.HullkitError, match="breaks"):
        Wave(5, 100, 50)
    with pytest.raises(hk.HullkitError, match="shortest"):
        hk.equilibrium(BOX, LOADING, wave=Wave(1, 0.1, 0))
    with pytest.raises(hk.HullkitError, match="must be a Wave"):
        hk.equilibrium(BOX, LOADING, wave=5)

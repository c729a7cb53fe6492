"""Hulls, ships and loadings that a release pickled are the same today, and can be used in every way."""

import dataclasses
import pickle
from collections.abc import Mapping

import pytest

import hullkit as hk
from release.measures import differences, measured
from release.records import RECORDS, entries, read
from release.stored import unpickled


def pickles(prefix):
    return pytest.mark.parametrize(("release", "name"), [e for e in entries("pickles") if e[1].startswith(prefix)])


def opened(release, name):
    return unpickled(RECORDS / release / "pickles" / name)


def assert_as_recorded(subject, release, name):
    breaks = list(differences(read(RECORDS / release, "pickles")[name]["figures"], measured(subject)))
    assert not breaks, "\n".join(breaks)


def missing_fields(value, where):
    """Unpickling calls no constructor, so a field that a class has gained since is absent unless it is provided for."""
    if dataclasses.is_dataclass(value):
        names = [field.name for field in dataclasses.fields(value)]
    else:
        names = getattr(type(value), "model_fields", ())
    for name in names:
        if hasattr(value, name):
            yield from missing_fields(getattr(value, name), f"{where}.{name}")
        else:
            yield f"{where}.{name}"
    for item in value.values() if isinstance(value, Mapping) else value if isinstance(value, tuple) else ():
        yield from missing_fields(item, f"{where}[]")


@pickles("")
def test_a_pickle_has_its_figures_and_every_field(release, name):
    subject = opened(release, name)
    assert not sorted(set(missing_fields(subject, type(subject).__name__)))
    assert_as_recorded(subject, release, name)
    assert type(subject).__name__ in repr(subject)
    for copy in (dataclasses.replace(subject), pickle.loads(pickle.dumps(subject))):
        assert copy == subject
        assert hash(copy) == hash(subject)


@pickles("hull")
def test_a_pickled_hull_can_be_varied_divided_and_saved(release, name, tmp_path):
    hull = opened(release, name)
    volume = hk.hydrostatics(hull).volume
    assert hk.hydrostatics(hull.scaled(beam=1.1 * hull.beam)).volume == pytest.approx(1.1 * volume, rel=1e-6)
    ship = hk.Ship(hull, [hk.Compartment("Aft", (None, hull.x_mid)), hk.Compartment("Fore", (hull.x_mid, None))])
    assert hk.capacities(ship).volume.sum() == pytest.approx(hull.mesh.volume, rel=1e-6)
    hk.save_ship(hk.Ship(hull), tmp_path / "ship.toml")
    assert_as_recorded(hk.load_ship(tmp_path / "ship.toml").hull, release, name)


@pickles(("hull_parametric", "hull_wigley", "hull_varied.", "hull_from_cad", "hull_from_offsets", "hull_box"))
def test_a_pickled_hull_still_has_its_solid(release, name):
    hull = opened(release, name)
    # The mesh is faceted, and the solid is not.
    assert hull.solid.Volume() == pytest.approx(hull.mesh.volume, rel=5e-3)


@pickles("ship")
def test_a_pickled_ship_can_be_analysed_changed_and_saved(release, name, tmp_path):
    ship = opened(release, name)
    hk.save_ship(ship, tmp_path / "ship.toml")
    saved = hk.load_ship(tmp_path / "ship.toml")
    assert_as_recorded(saved, release, name)
    assert_as_recorded(ship.with_hull(ship.hull), release, name)
    flooded = next(iter(ship.compartments))
    assert hk.damage.damage_case(ship, flooded=flooded).s == pytest.approx(
        hk.damage.damage_case(saved, flooded=flooded).s
    )
    assert hk.gz_curve(ship, heels=[10]).gz == pytest.approx(hk.gz_curve(saved, heels=[10]).gz)
    longer = ship.hull.scaled(lpp=1.05 * ship.hull.lpp)
    assert not list(differences(measured(saved.with_hull(longer)), measured(ship.with_hull(longer))))


@pickles("loading")
def test_a_pickled_loading_floats_a_ship_of_today(release, name):
    ship, loading = hk.load_ship(RECORDS / release / "ships" / "every_key.toml"), opened(release, name)
    assert loading == ship.loadings[loading.name]
    recorded = read(RECORDS / release, "ships")["every_key.toml"]["afloat"][loading.name]
    assert hk.equilibrium(ship, loading).displacement == pytest.approx(recorded["displacement"], rel=1e-6)

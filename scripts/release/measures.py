"""The figures by which a stored hull, ship or loading is known to be the same. No rule has a part in them."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

import hullkit as hk

# The same mesh gives the same integrals but for rounding. A floating position is as good as the solver's last step.
TOLERANCE, FLOATING_TOLERANCE = 1e-7, 1e-5
TABLES = ("containers", "stability", "subdivision", "structure", "weights", "freeboard", "propulsion", "motions")


def measured(subject: Any) -> dict[str, Any]:
    if isinstance(subject, hk.Hull):
        return _of_hull(subject)
    return _of_ship(subject) if isinstance(subject, hk.Ship) else _of_loading(subject)


def differences(old: Any, new: Any, where: str = "") -> Iterator[str]:
    """Keys that only `new` has are no difference."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old:
            yield from differences(old[key], new[key], f"{where}/{key}") if key in new else [f"{where}/{key} is gone"]
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, (was, now) in enumerate(zip(old, new, strict=True)):
            yield from differences(was, now, f"{where}[{index}]")
    elif type(old) in (int, float) and type(new) in (int, float):
        tolerance = FLOATING_TOLERANCE if "/afloat" in where else TOLERANCE
        if not math.isclose(old, new, rel_tol=tolerance, abs_tol=tolerance):
            yield f"{where} was {old}, and is {new}"
    elif old != new:
        yield f"{where} was {old!r}, and is {new!r}"


def plain(value: Any) -> Any:
    """As JSON data, without the digits that are only rounding."""
    if isinstance(value, dict):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | np.ndarray):
        return [plain(item) for item in value]
    value = value.item() if isinstance(value, np.generic) else value
    if isinstance(value, float):
        return None if math.isnan(value) else float(f"{round(value, 10):.11g}") + 0.0
    return value


def _fields(subject: Any, names: str) -> list[Any]:
    return plain([getattr(subject, name) for name in names.split()])


def _of_hull(hull: hk.Hull) -> dict[str, Any]:
    figures = {"lpp beam depth draft x_ap loa": _fields(hull, "lpp beam depth draft x_ap loa")}
    for share, heel in ((0.25, 0), (0.6, 0), (0.7, 30)):
        state = hk.hydrostatics(hull, share * hull.depth, heel=heel)
        names = "volume lcb tcb kb lcf waterplane_area wetted_area"
        figures[f"{names} at {share} D and {heel}°"] = _fields(state, names)
    return figures


def _of_loading(loading: hk.Loading) -> dict[str, Any]:
    return {
        "density": loading.density,
        "masses": {mass.name: _fields(mass, "mass centre extent height fsm") for mass in loading.masses},
        "fills": {
            name: _fields(fill, "fraction volume mass sounding density solid") if isinstance(fill, hk.Fill) else fill
            for name, fill in loading.fills.items()
        },
        "containers": loading.containers and _fields(loading.containers, "mass_per_teu teu deck_tiers boxes"),
    }


def _of_ship(ship: hk.Ship) -> dict[str, Any]:
    capacities = hk.capacities(ship)[["volume", "capacity", "lcg", "tcg", "vcg"]]
    return {
        "name type delivered": _fields(ship, "name type delivered"),
        "hull": _of_hull(ship.hull),
        "planes": plain({**ship.bulkheads, **ship.longitudinals, **ship.decks}),
        "kind permeability density volume capacity lcg tcg vcg": {
            name: _fields(space, "kind permeability density") + plain(capacities.loc[name].tolist())
            for name, space in ship.compartments.items()
        },
        "superstructures": {n: _fields(s, "kind x y z buoyant space") for n, s in ship.superstructures.items()},
        "openings": {name: _fields(item, "kind position space outside area") for name, item in ship.openings.items()},
        "lightship": {mass.name: _fields(mass, "mass centre extent") for mass in ship.lightship},
        "loadings": {name: _of_loading(loading) for name, loading in ship.loadings.items()},
        "afloat": {name: _afloat(ship, name) for name in ship.loadings},
        "tables": {name: plain(getattr(ship, name).written()) for name in TABLES},
    }


def _afloat(ship: hk.Ship, loading: str) -> dict[str, Any]:
    state = hk.equilibrium(ship, loading, free_surface="shift")
    return {name: plain(getattr(state, name)) for name in ("displacement", "draft", "trim", "heel", "gm")}

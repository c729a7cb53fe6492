"""The words and figures beside the picture."""

from __future__ import annotations

import math
from collections.abc import Iterable

from hullkit.stability.equilibrium import Equilibrium
from hullkit.stability.hydrostatics import hydrostatics
from hullkit_geometry.hull import Hull
from hullkit_viewer.scene import Panel

Readings = tuple[tuple[str, str], ...]


def figure(value: float, unit: str = "", decimals: int = 2) -> str:
    if not math.isfinite(value):
        return "–"
    return f"{value:z,.{decimals}f}{'' if unit in ('', '°') else ' '}{unit}".replace("-", "−")


def amount(value: float, unit: str) -> str:
    """Tonnes or cubic metres, with decimals only for small craft."""
    return figure(value, unit, 0 if abs(value) >= 1000 or value == 0 else 1 if abs(value) >= 10 else 3)


def readings(state: Equilibrium) -> Readings:
    return (
        ("Draught aft", figure(state.draft_aft, "m")),
        ("Draught amidships", figure(state.draft, "m")),
        ("Draught forward", figure(state.draft_fwd, "m")),
        (_sense("Heel", round(state.heel, 2), "to starboard", "to port"), figure(abs(state.heel), "°")),
        (_sense("Trim", round(state.trim, 2), "by the stern", "by the head"), figure(abs(state.trim), "m")),
        ("GM upright", figure(state.gm, "m")),
        ("Displacement", amount(state.displacement, "t")),
        ("Flood water", amount(sum(state.flood_water.values()), "m³")),
        ("GM at this heel", figure(state.gm_heeled, "m")),
    )


def caption(loading: str, flooded: Iterable[str]) -> str:
    names = list(flooded)
    listed = ", ".join(names) if len(names) <= 6 else f"{', '.join(names[:5])} and {len(names) - 5} more"
    return f"{loading} · {f'{listed} flooded' if names else 'intact'}"


def particulars(hull: Hull, parent: Hull | None = None) -> Panel:
    """For a ship with no loading. A parent's figures follow in the labels where they differ."""
    rows = _particulars(hull)
    if parent is not None:
        before = dict(_particulars(parent))
        rows = tuple(
            (label if before.get(label, value) == value else f"{label}, was {before[label]}", value)
            for label, value in rows
        )
    return Panel(readings=rows)


def _particulars(hull: Hull) -> Readings:
    sizes = ("Lpp", figure(hull.lpp, "m")), ("Beam", figure(hull.beam, "m")), ("Depth", figure(hull.depth, "m"))
    if hull.draft is None:
        return sizes
    design = hydrostatics(hull)
    form = ("Volume", amount(design.volume, "m³")), ("Cb", figure(design.cb, "", 4)), ("LCB", figure(design.lcb, "m"))
    return (*sizes, ("Draught", figure(hull.draft, "m")), *form)


def _sense(label: str, value: float, positive: str, negative: str) -> str:
    return f"{label} {positive}" if value > 0 else f"{label} {negative}" if value < 0 else label

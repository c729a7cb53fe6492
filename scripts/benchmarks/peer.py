"""Drives navaltoolbox 0.9.3, the fastest open peer, through its public API. It is AGPL, so it is only ever run."""

import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np

import hullkit as hk
from hullkit.core.constants import SEA_WATER
from hullkit_geometry.numbers import Floats, Point

NAME = "navaltoolbox 0.9.3"
HEELS = tuple(range(0, 61, 5))


class Peer:
    """One hull, loaded into the peer. Its methods take metres, tonnes and degrees, in sea water."""

    def __init__(self, stl: Path) -> None:
        try:
            import navaltoolbox
        except ImportError:
            raise SystemExit("The benchmark needs its peer: pip install navaltoolbox==0.9.3") from None
        self.vessel = navaltoolbox.Vessel(navaltoolbox.Hull(str(stl)))
        self._stability = navaltoolbox.StabilityCalculator(self.vessel, 1000 * SEA_WATER)
        self._hydrostatics = navaltoolbox.HydrostaticsCalculator(self.vessel, 1000 * SEA_WATER)

    @classmethod
    def of(cls, hull: hk.Hull) -> "Peer":
        """The peer on the very mesh of a hull."""
        with tempfile.TemporaryDirectory() as folder:
            hull.mesh.export(stl := Path(folder) / "hull.stl")
            return cls(stl)

    def gz(self, displacement: float, centre: Point, heels: Iterable[float] = HEELS) -> Floats:
        """GZ with free trim."""
        curve = self._stability.gz_curve(1000 * displacement, tuple(centre), [float(heel) for heel in heels])
        return np.array(curve.values())

    def hydrostatics(self, draft: float) -> Any:
        """The peer's own record, with `volume`, `lcb`, `bmt` and so on."""
        return self._hydrostatics.from_draft(float(draft))

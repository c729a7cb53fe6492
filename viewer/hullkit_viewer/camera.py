"""Where the ship is seen from. The horizon stays level."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from hullkit_geometry.numbers import Floats
from hullkit_viewer.frame import Frame

SQUARE_ON = {"profile": (-90.0, 0.0), "plan": (-90.0, 90.0), "body": (180.0, 0.0)}
VIEWS = ("3d", *SQUARE_ON)
VIEW_ANGLE = 14.0
MARGIN = 1.04


def direction(view: str, frame: Frame) -> tuple[float, float, bool]:
    """The azimuth, the elevation, and whether the projection is parallel."""
    return *SQUARE_ON.get(view, frame.angles), view in SQUARE_ON


@dataclass(frozen=True, eq=False)
class Camera:
    """It looks at `target`, in the earth's axes, and sees `reach` metres above and below that."""

    target: Floats
    reach: float
    azimuth: float
    elevation: float
    parallel: bool

    @classmethod
    def fit(cls, view: str, frame: Frame, aspect: float) -> Camera:
        points = frame.outline
        camera = cls(points.mean(axis=0), float(np.ptp(points, axis=0).max()), *direction(view, frame))
        for _ in range(6):  # in perspective, moving the camera changes what has to fit
            seen = camera.project(points)
            low = seen.min(axis=0)
            high = seen.max(axis=0)
            reach = MARGIN * camera.reach * float(max((high - low) / (2 * aspect, 2)))
            camera = replace(camera.pan(*(-(low + high) / 2)), reach=reach)
        return camera

    @property
    def axes(self) -> Floats:
        """Rows: to the right, up, and towards the eye."""
        turn = math.radians(self.azimuth)
        tilt = math.radians(self.elevation)
        back = np.array([math.cos(turn) * math.cos(tilt), math.sin(turn) * math.cos(tilt), math.sin(tilt)])
        right = np.array([-math.sin(turn), math.cos(turn), 0.0])
        return np.array([right, np.cross(back, right), back])

    @property
    def distance(self) -> float:
        return self.reach / math.tan(math.radians(VIEW_ANGLE / 2))

    def project(self, points: Floats) -> Floats:
        """(n, 2): right of and above the middle of the picture, in half-heights."""
        local = (points - self.target) @ self.axes.T
        return local[:, :2] / self.reach / (1 if self.parallel else 1 - local[:, 2:] / self.distance)

    def ray(self, right: float, up: float) -> tuple[Floats, Floats]:
        """A point and the direction of the line of sight through a place in the picture."""
        across = self.reach * (np.array([right, up]) @ self.axes[:2])
        return self.target + across, -self.axes[2] + (0 if self.parallel else across / self.distance)

    def pan(self, right: float, up: float) -> Camera:
        return replace(self, target=self.target - self.reach * (np.array([right, up]) @ self.axes[:2]))

    def turn(self, right: float, up: float) -> Camera:
        elevation = min(max(self.elevation - 70 * up, -90), 90)
        return replace(self, azimuth=self.azimuth - 70 * right, elevation=elevation)

    def zoom(self, factor: float, right: float, up: float) -> Camera:
        """Closer by `factor`, keeping a place in the picture where it is."""
        return replace(self.pan(right * (1 / factor - 1), up * (1 / factor - 1)), reach=self.reach / factor)

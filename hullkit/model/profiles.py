"""Stiffener profiles, known by their designations, and the catalogues they are picked from."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Literal, NamedTuple

import numpy as np

from hullkit.model.values import one_of, settle
from hullkit_geometry.display import Fact, Tabulated
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import Floats, within

ProfileShape = Literal["flat", "bulb", "angle", "tee"]
PREFIXES = {"flat": "FB", "bulb": "HP", "angle": "L", "tee": "T"}

# EN 10067 bulb flats by height: the bulb's projection, its radius, and the thicknesses rolled. Millimetres.
BULBS = {
    120: (17, 5, (6, 7, 8)),
    140: (19, 5.5, (6.5, 7, 8, 10)),
    160: (22, 6, (7, 8, 9, 11.5)),
    180: (25, 7, (8, 9, 10, 11.5)),
    200: (28, 8, (8.5, 9, 10, 11, 12)),
    220: (31, 9, (9, 10, 11, 12)),
    240: (34, 10, (9.5, 10, 11, 12)),
    260: (37, 11, (10, 11, 12)),
    280: (40, 12, (10.5, 11, 12, 13)),
    300: (43, 13, (11, 12, 13)),
    320: (46, 14, (11.5, 12, 13, 14)),
    340: (49, 15, (12, 13, 14, 15)),
    370: (53.5, 16.5, (12.5, 13, 14, 15, 16)),
    400: (58, 18, (13, 14, 15, 16)),
    430: (62.5, 19.5, (14, 15, 17, 20)),
}
_N = r"(\d+(?:\.\d+)?)"
_DESIGNATIONS: dict[ProfileShape, str] = {
    "flat": rf"(?:fb|fl){_N}x{_N}",
    "bulb": rf"(?:hp|bf){_N}x{_N}(?:c{_N}r{_N})?",
    "angle": rf"l{_N}x{_N}x{_N}(?:[x/]{_N})?(?:r{_N})?",
    "tee": rf"t{_N}x{_N}[+/]{_N}x{_N}",
}


class Moments(NamedTuple):
    """Of a profile alone, in mm. `rise` is the centroid's height above the foot and `offset` its distance from the
    web's middle; the inertias are about the centroid, `inertia` being the one that stiffens the plate."""

    area: float
    rise: float
    offset: float
    inertia: float
    inertia_across: float
    product: float

    def __repr__(self) -> str:
        centroid = f"rise={self.rise:z.1f} mm, offset={self.offset:z.1f} mm"
        inertias = f"inertia={self.inertia:,.0f} mm⁴, inertia_across={self.inertia_across:,.0f} mm⁴"
        return f"Moments(area={self.area:,.1f} mm², {centroid}, {inertias}, product={self.product:z,.0f} mm⁴)"


@dataclass(frozen=True)
class Profile(Tabulated):
    """A stiffener's cross-section. `Profile.named` makes one from its designation.

    Parameters
    ----------
    shape
        The kind of section.
    height
        It includes the flange of an angle but not that of a tee, as their tables do [mm].
    web
        The web's thickness [mm].
    width
        The flange's width, or the projection of a bulb [mm]. A standard bulb flat needs neither this nor `radius`.
    flange
        The flange's thickness, for an angle or a tee [mm].
    radius
        That of a bulb, or of an angle's root fillet [mm].
    """

    shape: ProfileShape
    height: float
    web: float
    width: float = 0.0
    flange: float = 0.0
    radius: float = 0.0

    def __post_init__(self) -> None:
        settle(self, shape=one_of("profile shape", self.shape, PREFIXES))
        height = within("A profile's height (mm)", self.height, 10, 3000)
        web = within("A profile's web thickness (mm)", self.web, 0.1, min(height, 150))
        settle(self, height=height, web=web)
        if self.shape == "bulb" and not self.width:
            if height not in BULBS:
                raise HullkitError(
                    f"No standard bulb flat is {height:g} mm high. Give its projection and radius, as in HP100x6c15r4."
                )
            settle(self, width=BULBS[int(height)][0], radius=BULBS[int(height)][1])
        widths: tuple[float, float] = (0, 0)
        flanges: tuple[float, float] = (0, 0)
        if self.shape == "bulb":
            widths = (1, height / 3)
        elif self.shape != "flat":
            widths = (web, 1500)
            flanges = (0.1, height / 3)
        settle(
            self,
            width=within(f"A {self.shape} profile's width (mm)", self.width, *widths),
            flange=within(f"A {self.shape} profile's flange (mm)", self.flange, *flanges),
        )
        room = {"bulb": self.width / 2, "angle": min(self.width - web, height - self.flange) / 2}.get(self.shape, 0)
        settle(self, radius=within(f"A {self.shape} profile's radius (mm)", self.radius, 0, room))

    def _caption(self) -> str:
        return self.name

    def _facts(self) -> Iterator[Fact]:
        yield "Height", self.height, "mm"
        yield "Web thickness", self.web, "mm"
        if self.width:
            yield "Projection of the bulb" if self.shape == "bulb" else "Flange width", self.width, "mm"
        if self.flange:
            yield "Flange thickness", self.flange, "mm"
        if self.radius:
            yield "Radius", self.radius, "mm"
        yield "Area", self.area, "cm²"
        yield "Centroid above the foot", self.moments.rise, "mm"
        yield "Moment of inertia, without plating", self.moments.inertia / 1e4, "cm⁴"

    @staticmethod
    def named(name: str | Profile) -> Profile:
        """The profile with a designation.

        Parameters
        ----------
        name
            Such as "FB150x12", "HP200x9", "L300x90x11/16r19" or "T400x11.5+150x19". A `Profile` passes through.

        Returns
        -------
        Profile
            The profile.
        """
        return name if isinstance(name, Profile) else _read_designation(str(name))

    @cached_property
    def name(self) -> str:
        """The designation, which `Profile.named` reads back."""
        start = f"{PREFIXES[self.shape]}{self.height:g}x"
        if self.shape == "angle":
            fillet = f"r{self.radius:g}" if self.radius else ""
            return f"{start}{self.width:g}x{self.web:g}/{self.flange:g}{fillet}"
        if self.shape == "tee":
            return f"{start}{self.web:g}+{self.width:g}x{self.flange:g}"
        is_standard = self.shape == "flat" or BULBS.get(round(self.height), ())[:2] == (self.width, self.radius)
        return f"{start}{self.web:g}" + ("" if is_standard else f"c{self.width:g}r{self.radius:g}")

    @property
    def depth(self) -> float:
        """From the foot to the top [mm]."""
        return self.height + (self.flange if self.shape == "tee" else 0)

    @property
    def area(self) -> float:
        """The area of the cross-section [cm²]."""
        return self.moments.area / 100

    def outline(self, chords: int = 8) -> Floats:
        """The cross-section as a polygon.

        Parameters
        ----------
        chords
            The number of straight pieces in each fillet.

        Returns
        -------
        numpy.ndarray
            (n, 2): the corners anticlockwise, across and up from the middle of the foot [mm].
        """
        h = self.height
        t = self.web / 2
        b = self.width
        f = self.flange
        r = self.radius
        corners: list[tuple[float, float, float]] = [(-t, 0, 0), (t, 0, 0)]
        if self.shape == "flat":
            corners += [(t, h, 0), (-t, h, 0)]
        elif self.shape == "bulb":
            slope = math.radians(30)
            drop = r + r / math.cos(slope) + (b - r) * math.tan(slope)
            corners += [(t, h - drop, r), (t + drop / math.tan(slope), h, r), (-t, h, 0)]
        elif self.shape == "angle":
            corners += [(t, h - f, r), (b - t, h - f, min(r / 2, f)), (b - t, h, 0), (-t, h, 0)]
        else:
            corners += [(t, h, 0), (b / 2, h, 0), (b / 2, h + f, 0), (-b / 2, h + f, 0), (-b / 2, h, 0), (-t, h, 0)]
        return _round_corners(corners, chords)

    @cached_property
    def moments(self) -> Moments:
        """The area [mm²], centroid [mm] and moments of inertia [mm⁴] of the profile alone."""
        u, v = self.outline().T
        u1 = np.roll(u, -1)
        v1 = np.roll(v, -1)
        cross = u * v1 - u1 * v
        area = cross.sum() / 2
        offset = cross @ (u + u1) / (6 * area)
        rise = cross @ (v + v1) / (6 * area)
        inertia = cross @ (v * v + v * v1 + v1 * v1) / 12 - area * rise**2
        across = cross @ (u * u + u * u1 + u1 * u1) / 12 - area * offset**2
        product = cross @ (2 * (u * v + u1 * v1) + u * v1 + u1 * v) / 24 - area * rise * offset
        return Moments(*map(float, (area, rise, offset, inertia, across, product)))

    def with_plate(self, width: float, thickness: float) -> tuple[float, float]:
        """The stiffness and strength of the profile with its attached plating.

        Parameters
        ----------
        width, thickness
            Of the plating [mm].

        Returns
        -------
        tuple of float
            The moment of inertia [cm⁴], and the section modulus at the free edge [cm³].
        """
        own = self.moments
        _, inertia, modulus = on_plate(own.area, own.rise, own.inertia, self.depth, width, thickness)
        return float(inertia), float(modulus)

    def corroded(self, loss: float) -> Profile:
        """The profile after corrosion.

        Parameters
        ----------
        loss
            What comes off the thickness of the web, and of the flange [mm].

        Returns
        -------
        Profile
            The thinner profile.
        """
        return _corrode(self, loss) if loss else self


def on_plate(
    area: float | Floats,
    rise: float | Floats,
    inertia: float | Floats,
    depth: float | Floats,
    width: float | Floats,
    thickness: float | Floats,
) -> tuple[Floats, Floats, Floats]:
    """Area (cm²), inertia (cm⁴) and free-edge modulus (cm³) of profiles with their plates, all given in mm."""
    plate = np.multiply(width, thickness)
    total = area + plate
    lever = rise + thickness / 2
    combined = inertia + plate * thickness**2 / 12 + area * plate / total * lever**2
    return total / 1e2, combined / 1e4, combined / (depth - rise + plate / total * lever) / 1e3


@cache
def _corrode(profile: Profile, loss: float) -> Profile:
    if loss >= min(profile.web, profile.flange or math.inf) - 0.1:
        raise HullkitError(f"A corrosion addition of {loss:g} mm leaves nothing of {profile.name}.")
    return replace(profile, web=profile.web - loss, flange=profile.flange and profile.flange - loss)


@cache
def _read_designation(name: str) -> Profile:
    text = re.sub(r"\s+", "", name.casefold()).replace("×", "x").replace("*", "x").replace(",", ".")
    for shape, pattern in _DESIGNATIONS.items():
        if found := re.fullmatch(pattern, text):
            first, second, *rest = (float(number or 0) for number in found.groups())
            if shape == "angle":
                return Profile(shape, first, rest[0], second, rest[1] or rest[0], rest[2])
            if shape == "bulb":
                return Profile(shape, first, second, rest[0], radius=rest[1])
            return Profile(shape, first, second, *rest)
    raise HullkitError(f"{name!r} is no profile. Write one as FB150x12, HP200x9, L300x90x11/16 or T400x11.5+150x19.")


def _round_corners(corners: list[tuple[float, float, float]], chords: int) -> Floats:
    """A polygon of (u, v, radius) corners, with each radius drawn as an arc."""
    plain = [complex(u, v) for u, v, _ in corners]
    points = []
    for index, (corner, (_, _, radius)) in enumerate(zip(plain, corners, strict=True)):
        if not radius:
            points.append(corner)
            continue
        arriving = corner - plain[index - 1]
        leaving = plain[(index + 1) % len(plain)] - corner
        turn = float(np.angle(leaving / arriving))
        heading = arriving / abs(arriving)
        start = corner - heading * radius * math.tan(abs(turn) / 2)
        centre = start + 1j * heading * math.copysign(radius, turn)
        points.extend(centre + (start - centre) * np.exp(1j * np.linspace(0, turn, chords + 1)))
    return np.column_stack([np.real(points), np.imag(points)])

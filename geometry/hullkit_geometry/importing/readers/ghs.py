"""GHS geometry files, after Creative Systems' "Geometry File Format".

Lengths are always in feet, with x aft and y to starboard. A shape is a series of sections; a component places a
shape; a part gathers components. Only the parts that displace water make the hull.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from manifold3d import Manifold, OpType

from hullkit_geometry.booleans import to_body, to_manifold
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import decode
from hullkit_geometry.importing.offsets.hulls import MAX_OFFSETS, MAX_STATIONS
from hullkit_geometry.importing.offsets.lofting import anticlockwise, loft_sections
from hullkit_geometry.importing.repair.surface import count_text
from hullkit_geometry.importing.source import Source
from hullkit_geometry.numbers import Floats
from hullkit_geometry.units import METRES

DISPLACER = 1


@dataclass(frozen=True)
class _Component:
    name: str
    side: int  # 1 as drawn, -1 mirrored, 0 both
    effectiveness: float
    shift: list[float]
    sections: dict[float, Floats]


class _Lines:
    """The lines of one record."""

    def __init__(self, name: str, lines: list[tuple[int, str]]) -> None:
        self._name = name
        self._rest = iter(lines[1:])
        self._number = lines[0][0]

    def text(self) -> str:
        self._number, line = next(self._rest, (self._number, None))
        if line is None:
            raise self.error("the record ends too soon")
        return line

    def numbers(self, count: int) -> list[float]:
        line = self.text()
        try:
            values = [float(word) for word in line.replace(",", " ").split()[:count]]
        except ValueError:
            values = []
        if len(values) < count or not all(map(math.isfinite, values)):
            raise self.error(f"expected {count_text(count, 'number')}, not {line[:40]!r}")
        return values

    def error(self, fault: str) -> HullkitError:
        return HullkitError(f"{self._name}, line {self._number}: {fault}.")


def read_ghs(data: bytes, name: str) -> Source:
    shapes: dict[str, dict[float, Floats]] = {}
    components: dict[str, _Component] = {}
    displacers: list[_Component] = []
    others = 0
    for mark, lines in _records(decode(data)[0], name):
        if mark == "*":
            title = lines.text()
            shapes[title] = _sections(lines)
        elif mark == "**":
            title = lines.text()
            side = lines.numbers(1)
            effectiveness = lines.numbers(1)
            shift = lines.numbers(3)
            if (shape := lines.text()) not in shapes:
                raise lines.error(f"no shape is named {shape!r}")
            components[title] = _Component(title, int(side[0]), effectiveness[0], shift, shapes[shape])
        elif mark == "***":
            _ = lines.text()
            _ = lines.text()
            kind = lines.numbers(1)
            _ = lines.text()
            _ = lines.text()
            for _ in range(int(lines.numbers(1)[0])):
                if (title := lines.text()) not in components:
                    raise lines.error(f"no component is named {title!r}")
                if kind == [DISPLACER]:
                    displacers.append(components[title])
            if kind != [DISPLACER]:
                others += 1
    if not any(component.effectiveness > 0 for component in displacers):
        raise HullkitError(f"{name} has no part that displaces water.")
    remarks: list[str] = []
    body = to_body(_assemble_components(displacers, name, remarks))
    left_out = f" (and {count_text(others, 'tank or sail', 'tanks and sails')}, left out)" if others else ""
    what = f"GHS geometry of {count_text(len(displacers), 'component')}{left_out}"
    return Source(what, body.vertices, body.faces, METRES["ft"], ("-x", "+z"), warnings=remarks, built=True)


def _records(text: str, name: str) -> Iterator[tuple[str, _Lines]]:
    lines = [(number, line.strip()) for number, line in enumerate(text.split("\n"), start=1)][1:]
    lines = [(number, line) for number, line in lines if not line.startswith("\\")]
    starts = [index for index, (_, line) in enumerate(lines) if line.startswith("*")]
    if not any(lines[start][1] == "****" for start in starts):
        raise HullkitError(f"{name} is cut short, or is not a GHS geometry file: it does not end with ****.")
    for start, end in zip(starts, [*starts[1:], None], strict=True):
        if lines[start][1] == "****":
            return
        # A part's fluid may have no name, so there an empty line counts.
        yield lines[start][1], _Lines(name, [line for line in lines[start:end] if line[1] or lines[start][1] == "***"])


def _sections(lines: _Lines) -> dict[float, Floats]:
    sections: dict[float, Floats] = {}
    total = 0
    for _ in range(int(lines.numbers(1)[0])):
        x, count = lines.numbers(2)
        total += int(count)
        if not 1 <= count <= MAX_STATIONS or total > MAX_OFFSETS:
            raise lines.error(f"a section holds 1 to {MAX_STATIONS:,} points, and a shape {MAX_OFFSETS:,} at most")
        if sections and x < max(sections) - 0.01:
            raise lines.error("the sections must run from forward to aft")
        x = max(x, max(sections, default=-math.inf) + 1e-4)  # a step is sometimes drawn as two sections in one place
        sections[x] = np.array([lines.numbers(2) for _ in range(int(count))])
    if len(sections) < 2:
        raise lines.error("a shape needs at least two sections")
    return sections


def _assemble_components(components: list[_Component], name: str, remarks: list[str]) -> Manifold:
    added: list[Manifold] = []
    deducted: list[Manifold] = []
    for component in components:
        share = abs(component.effectiveness)
        if share != 1:
            treated = "counted in full" if share >= 0.5 else "left out"
            remarks.append(
                f"Component {component.name} has an effectiveness of {component.effectiveness:g}, but was {treated}."
            )
        if share >= 0.5:
            try:
                (added if component.effectiveness > 0 else deducted).append(_solid(component))
            except HullkitError as error:
                raise HullkitError(f"{name}, component {component.name}: {error}") from None
    hull = Manifold.batch_boolean(added, OpType.Add) - Manifold.batch_boolean(deducted, OpType.Add)
    summed = sum(solid.volume() for solid in added) - sum(solid.volume() for solid in deducted)
    if hull.is_empty():
        raise HullkitError(f"{name} encloses no volume.")
    if abs(summed / hull.volume() - 1) > 1e-4:
        difference = (summed - hull.volume()) * METRES["ft"] ** 3
        remarks.append(
            f"Components overlap, and count once: adding up their volumes would differ by {difference:+.4g} m³."
        )
    return hull


def _solid(component: _Component) -> Manifold:
    xs = list(component.sections)
    sections = list(component.sections.values())
    # A half section that closes on itself clear of the centreline is one of a pair, such as twin skegs.
    apart = all((points[0] == points[-1]).all() and points[:, 0].min() > 0 for points in sections)
    half = component.side == 0 and not apart
    if half:
        sections = [np.column_stack([points[:, 0].clip(min=0), points[:, 1]]) for points in sections]
        sections = [_off_the_centreline(anticlockwise(points, half)) for points in sections]
    else:
        sections = [anticlockwise(points, half) for points in sections]
    solid = to_manifold(loft_sections(xs, sections, half))
    if component.side < 0:
        solid = solid.mirror((0, 1, 0))
    elif component.side == 0 and apart:
        solid += solid.mirror((0, 1, 0))
    return solid.translate(component.shift)


def _off_the_centreline(points: Floats) -> Floats:
    """Less the last leg of a half section that is drawn closed, back down the centreline to its start."""
    closed = len(points) > 2 and (points[0] == points[-1]).all() and points[-1, 0] == points[-2, 0] == 0
    return points[:-1] if closed else points

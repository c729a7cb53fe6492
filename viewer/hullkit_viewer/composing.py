"""From a scene, a situation and the user's choices to a frame."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import cycle

import numpy as np

from hullkit_geometry.numbers import Floats
from hullkit_viewer import palette
from hullkit_viewer.cutting import contours, cut, sea_round, to_earth
from hullkit_viewer.frame import Frame, Key, Mark, Part
from hullkit_viewer.meshes import Mesh, join_meshes
from hullkit_viewer.scene import Situation
from hullkit_viewer.shapes import Shapes, corners_of

Item = Part | Mark | Key
NEAR_SIDE_ONLY = -200  # a lift that sinks a line into the far side of the hull, where it would only confuse
THIN_PLATE = -29  # and one that keeps the edges behind a plate from showing through it
KEPT_SIDE = (-1.0, -1.0, 1.0)  # a section keeps what lies forward of it, to port of it, or below it


@dataclass(frozen=True)
class Look:
    """The user's choices. `section` is an axis (0, 1 or 2) and a position along it."""

    view: str = "3d"
    hidden: frozenset[str] = frozenset()
    section: tuple[int, float] | None = None
    curvature: bool = False

    @property
    def plane(self) -> Floats | None:
        if self.section is None:
            return None
        axis, position = self.section
        return KEPT_SIDE[axis] * np.append(np.eye(3)[axis], position)


def compose(shapes: Shapes, situation: Situation, look: Look) -> Frame:
    """Everything there is to draw, hidden groups included; `visible` leaves those out."""
    items = [*_containers(shapes, situation), *_solids(shapes)]
    if not look.curvature:
        items += _spaces(shapes, situation, look)
    items += [*_hull(shapes, look), *_sea(shapes, situation, look), *_houses(shapes)]
    items += [*_flood(shapes, situation, look), *_marks(shapes, situation)]
    parts = tuple(item for item in items if isinstance(item, Part) and len(item.mesh.cells))
    legend = sorted({item: None for item in items if isinstance(item, Key)}, key=lambda key: key.group != "flood")
    marks = [item for item in items if isinstance(item, Mark)]
    if (plane := look.plane) is not None:
        # B and G belong in a section wherever they lie, unless that is far along the ship and seen askew.
        kept = "" if look.view == "3d" and plane[0] else "centres"
        marks = [mark for mark in marks if mark.group == kept or plane[:3] @ mark.position <= plane[3]]
        symbols = {"square", "line", *(mark.symbol for mark in marks)}
        legend = [key for key in legend if key.symbol in symbols]
    matrix = to_earth(situation.sea)
    outline = _outline(shapes, parts, look) @ matrix[:3, :3].T + matrix[:3, 3]
    title = shapes.scene.title
    panel = situation.panel
    return Frame(
        title, parts, tuple(marks), tuple(legend), panel, matrix, outline, plane, _angles(shapes, situation, look)
    )


def visible(frame: Frame, hidden: frozenset[str]) -> Frame:
    return replace(
        frame,
        parts=tuple(part for part in frame.parts if part.group not in hidden),
        marks=tuple(mark for mark in frame.marks if mark.group not in hidden),
        legend=tuple(key for key in frame.legend if key.group not in hidden),
    )


def _hull(shapes: Shapes, look: Look) -> Iterator[Item]:
    scene = shapes.scene
    if look.curvature:
        mesh, key = shapes.curvature
        yield Part("hull", "hull", mesh, palette.SHELL, side="both")
        yield from (Key(label, "hull", colour) for label, colour in key)
    else:
        # A solid far side is a quiet backdrop for what is inside, and hides the sea beyond.
        opacity = 0.15 if scene.parent or scene.solids else 1.0
        yield Part("far side", "hull", shapes.hull, palette.SHELL, opacity, "back", lift=-2, lit=opacity == 1)
        yield Part("hull", "hull", shapes.hull, palette.HULL, 0.14 if scene.spaces or opacity < 1 else 0.4)
    yield Part("hull edges", "hull", shapes.hull_edges, palette.HULL_EDGE, 0.85, width=1.3)
    if scene.parent:
        surface, parent_lines = shapes.parent
        yield Part("parent", "parent", surface, palette.PARENT, 0.05, lit=False)
        yield Part("parent lines", "parent", parent_lines, palette.PARENT, 0.9, width=1.3)
        yield Key("Parent", "parent", palette.PARENT, "line")
        yield Key("Variant", "hull", palette.HULL_EDGE, "line")
    if scene.parent or not (scene.spaces or scene.solids):
        yield Part("hull lines", "hull", shapes.hull_lines, palette.HULL_EDGE, 0.9 if scene.parent else 0.35)
    if scene.design_draft is not None:
        yield Part(
            "design waterline", "hull", shapes.design_waterline, palette.DESIGN_WATERLINE, 0.9, lift=NEAR_SIDE_ONLY
        )
        yield Key("Design waterline", "hull", palette.DESIGN_WATERLINE, "line")
    if look.section is not None:
        edge = contours(scene.hull, look.section[0], np.array(look.section[1:]))
        yield Part("hull section", "hull", _in_view(edge, shapes, look), palette.INK, 0.99, width=2.2)


def _spaces(shapes: Shapes, situation: Situation, look: Look) -> Iterator[Item]:
    spaces = {space.name: space for space in shapes.scene.spaces}
    for pool in situation.liquids:
        colour = spaces[pool.space].colour
        liquid = shapes.pool(pool)
        yield Part(f"liquid/{pool.space}", "liquids", liquid.sides, colour, 0.5)
        yield Part(f"liquid surface/{pool.space}", "liquids", liquid.face, colour, 0.7, "both")
        yield Part(f"liquid section/{pool.space}", "liquids", _cut_open(liquid.solid, shapes, look), colour, lift=1)
    for (kind, colour), (walls, edges) in shapes.kinds.items():
        opacity = 0.13 if situation.sea else 0.3  # afloat, the colour is for what the spaces hold
        yield Part(f"spaces/{kind}", "compartments", walls, colour, opacity, lit=False)
        yield Part(f"edges/{kind}", "compartments", edges, palette.darker(colour), 0.5)
        yield Key(kind, "compartments", colour)
    if look.section is not None:
        for space in spaces.values():
            face = _cut_open(shapes.solid(space.body), shapes, look)
            yield Part(f"section/{space.name}", "compartments", face, space.colour, 0.35)
        axis, position = look.section
        edges = join_meshes(contours(space.body, axis, np.array([position])) for space in spaces.values())
        yield Part("section edges", "compartments", _in_view(edges, shapes, look), palette.INK, 0.9, width=1.3)


def _houses(shapes: Shapes) -> Iterator[Item]:
    houses, coamings, edges = shapes.superstructures
    yield Part("coamings", "superstructures", coamings, palette.HULL, 0.12)
    yield Part("houses", "superstructures", houses, palette.HOUSE, 0.88)
    yield Part("house edges", "superstructures", edges, palette.HULL_EDGE, 0.6)


def _containers(shapes: Shapes, situation: Situation) -> Iterator[Item]:
    if situation.containers is not None:
        # Boxes above a flooded space are only outlined, so that they do not hide the water.
        bounds = tuple(space.body.bounds for space in shapes.scene.spaces if space.name in situation.flooded)
        solid, faded, stowed = shapes.stacks(situation.containers, bounds)
        colour = palette.CONTAINERS[0]
        yield Part("deck containers", "containers", solid, colour, side="both")
        yield Part("faded containers", "containers", faded, palette.HULL_EDGE, 0.16)
        yield Part("hold containers", "containers", stowed, colour, 0.05, lit=False)


def _solids(shapes: Shapes) -> Iterator[Item]:
    """A few get a colour and a key each; many are shades of steel."""
    are_few = len(shapes.solids) <= len(palette.SOLIDS)
    colours = cycle(palette.SOLIDS if are_few else palette.STEEL)
    for (name, (surface, edges)), colour in zip(shapes.solids.items(), colours, strict=False):
        yield Part(f"solid/{name}", "solids", surface, colour, side="both")
        yield Part(f"solid edges/{name}", "solids", edges, palette.darker(colour, 0.5), 0.7, lift=THIN_PLATE)
        if are_few:
            yield Key(name, "solids", colour)


def _sea(shapes: Shapes, situation: Situation, look: Look) -> Iterator[Item]:
    if situation.sea is not None:
        sea = sea_round(shapes.scene.hull, shapes.solid(shapes.scene.hull), situation.sea)
        yield Part("sea walls", "sea", sea.walls, palette.SEA_DEPTHS, 0.4, "front" if look.section is None else "back")
        yield Part("sea", "sea", sea.surface, palette.SEA, 0.34, "both", lit=False)
        yield Part("waterline", "sea", sea.waterline, palette.WATERLINE, 0.99, width=1.8, lift=NEAR_SIDE_ONLY)
        yield Key("Waterline", "sea", palette.WATERLINE, "line")


def _flood(shapes: Shapes, situation: Situation, look: Look) -> Iterator[Item]:
    for number, pool in enumerate(situation.flood):
        water = shapes.pool(pool)
        name = f"{pool.space}/{number}"
        for what, mesh, colour, lift in (
            ("flood", water.sides, palette.FLOOD, 1),
            ("flood surface", water.face, palette.FLOOD_SURFACE, 1),
            ("flood section", _cut_open(water.solid, shapes, look), palette.FLOOD, 2),
        ):
            yield Part(f"{what}/{name}", "flood", mesh, colour, lift=lift)
            # A second coat over everything translucent in front keeps the water the boldest thing in the picture.
            yield Part(f"coat of {what}/{name}", "flood", mesh, colour, 0.72, lift=lift + 1)
        yield Key("Flood water", "flood", palette.FLOOD)
    for number, pool in enumerate(situation.flood):
        yield Part(f"flooded/{number}", "flood", shapes.edges(pool.body), palette.FLOOD_EDGE, 0.9, width=1.4)


def _marks(shapes: Shapes, situation: Situation) -> Iterator[Item]:
    for name, position in shapes.scene.openings.items():
        is_wet = situation.sea is not None and situation.sea.height(position) <= 0
        yield Mark(name, "openings", position, "wet" if is_wet else "dry")
        yield Key("Opening under water", "openings", symbol="wet") if is_wet else Key("Opening", "openings", "", "dry")
    if situation.buoyancy is not None:
        yield Mark("B", "centres", situation.buoyancy, "B")
        yield Key("Centre of buoyancy", "centres", symbol="B")
    if situation.gravity is not None:
        yield Mark("G", "centres", situation.gravity, "G")
        yield Key("Centre of gravity", "centres", symbol="G")


def _cut_open(solid: object, shapes: Shapes, look: Look) -> Mesh:
    plane = look.plane
    return join_meshes([]) if plane is None else _in_view(cut(solid, plane[:3], plane[3]).face, shapes, look)


def _in_view(mesh: Mesh, shapes: Shapes, look: Look) -> Mesh:
    """Something that lies in the section plane, moved just far enough behind it not to be cut away."""
    assert look.plane is not None
    return replace(mesh, vertices=mesh.vertices - 2e-5 * shapes.size * look.plane[:3])


def _angles(shapes: Shapes, situation: Situation, look: Look) -> tuple[float, float]:
    """Facing the section if there is one, the end of a slice of structure, the bottom, or else the flooded side."""
    if look.section is not None:
        return ((-152.0, 16.0), (-68.0, 16.0), (-68.0, 40.0))[look.section[0]]
    if shapes.scene.solids:
        length, breadth, _ = np.ptp(join_meshes(shapes.scene.solids.values()).vertices, axis=0)
        return -28.0 if length < breadth else -61.0, 20.0
    to_port = sum(pool.body.centre[1] for pool in situation.flood) > 1e-3 * shapes.size
    return 61.0 if to_port else -61.0, -12.0 if look.curvature else 16.0


def _outline(shapes: Shapes, parts: tuple[Part, ...], look: Look) -> Floats:
    """Solids are what the user came to see, if there are any; otherwise it is the whole ship in its sea."""
    shown = [part for part in parts if part.group not in look.hidden]
    points = [corners_of(part.mesh.vertices) for part in shown if part.group == "solids"]
    if not points:
        points = [corners_of(part.mesh.vertices) for part in shown if part.name in ("deck containers", "parent")]
        if look.view == "3d" and look.section is None:
            points += [part.mesh.vertices for part in shown if part.name == "sea walls"]
        points += shapes.corners[: 1 if "superstructures" in look.hidden else None]
    if (plane := look.plane) is None:
        return np.concatenate(points)
    outline = np.concatenate([box for box in points if (box @ plane[:3]).min() <= plane[3]] or shapes.corners)
    return outline - np.maximum(outline @ plane[:3] - plane[3], 0)[:, None] * plane[:3]

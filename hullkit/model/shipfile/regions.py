"""The `shape` of a compartment, and the `[shapes]` that several share."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Final

from hullkit.model.shipfile.hulls import beside
from hullkit.model.shipfile.keys import as_list, as_table, call, check_keys, inside
from hullkit.model.values import Named
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import positive
from hullkit_geometry.regions.inner_hull import InnerHull
from hullkit_geometry.regions.shapes import Box, Combination, Limits, Prism, Region
from hullkit_geometry.regions.solid import Solid

VIEWS = {"section": "yz", "plan": "xy", "profile": "xz"}
OPERATIONS: Final = ("union", "intersection", "difference")
KEYS = ("x", "y", "z", *VIEWS, "holes", "inner_hull", "step", "scale", "outside", *OPERATIONS)
# Shapes that name one another can double in size with every line of the file.
MAX_PARTS = 1000


@dataclass
class ShapeReader:
    """`locate(axis, limit)` turns names and frames into metres."""

    folder: Path
    locate: Callable[[Any, Any], Any]
    named: dict[str, Region] = field(default_factory=dict)

    def read(self, value: Any, where: str) -> Region:
        """A shape by name, or the part that all the keys of a table have in common."""
        if isinstance(value, str):
            with inside(where):
                return Named("shape", self.named)[value]
        keys = as_table(value, where)
        check_keys(keys, KEYS, where)
        with inside(where):
            parts = list(self._parts(keys))
            if not parts:
                raise HullkitError("The shape is empty. Give it limits, a polygon, an inner_hull or a step file.")
            shape = parts[0] if len(parts) == 1 else Combination("intersection", tuple(parts))
            if sum(1 for _ in _within(shape)) > MAX_PARTS:
                raise HullkitError(f"The shape has more than the limit of {MAX_PARTS} parts.")
        return shape

    def _parts(self, keys: dict[str, Any]) -> Iterator[Region]:
        if ("holes" in keys and not keys.keys() & VIEWS) or ("scale" in keys and "step" not in keys):
            raise HullkitError("holes go with a section, plan or profile, and scale with a step file.")
        if limits := {axis: self._locate_pair(axis * 2, keys[axis], axis) for axis in "xyz" if axis in keys}:
            yield Box(**limits)
        for view, axes in VIEWS.items():
            if view in keys:
                rings = [keys[view], *as_list(keys.get("holes", []), "holes")]
                outline, *holes = (
                    [self._locate_pair(axes, c, f"A {view} corner") for c in as_list(r, view)] for r in rings
                )
                yield Prism(**{view: outline}, holes=holes)
        if "inner_hull" in keys:
            clearance = keys["inner_hull"]
            yield call(InnerHull, clearance if isinstance(clearance, dict) else {"side": clearance}, "inner_hull")
        if "step" in keys:
            from hullkit_geometry.cad.step import read_step

            shape = read_step(beside(self.folder, keys["step"], "step"))
            yield Solid(shape.scale(positive("scale", keys["scale"])) if "scale" in keys else shape)
        if "outside" in keys:
            yield Box() - self.read(keys["outside"], "outside")
        for operation in OPERATIONS:
            if operation in keys:
                parts = tuple(self.read(part, operation) for part in as_list(keys[operation], operation))
                yield Combination(operation, parts)

    def _locate_pair(self, axes: str, pair: Any, where: str) -> Any:
        if len(as_list(pair, where)) != 2:
            raise HullkitError(f"{where} must be two values, not {pair!r}.")
        return tuple(
            value if value == "shell" else self.locate(axis, value) for axis, value in zip(axes, pair, strict=True)
        )


class ShapeWriter:
    """Gives a name to each shape that is used more than once."""

    def __init__(self, shapes: Iterable[Region], sidecar: Callable[[str, str], Path]) -> None:
        self._sidecar = sidecar
        self._names: dict[Region, str] = {}
        self.named: dict[str, Any] = {}
        uses: Counter[Region] = Counter()

        def count(shape: Region) -> None:
            # Parts first, as a name must be defined before its use; and a shared shape's parts only once.
            for part in shape.parts if isinstance(shape, Combination) and shape not in uses else ():
                count(part)
            uses[shape] += 1

        for shape in shapes:
            count(shape)
        for shape in (shape for shape, times in uses.items() if times > 1 and not isinstance(shape, Box)):
            keys = self.written(shape)
            outside = keys.get("outside")
            self._names[shape] = f"outside_{outside}" if isinstance(outside, str) else f"shape_{len(self.named) + 1}"
            self.named[self._names[shape]] = keys

    def written(self, shape: Region) -> Any:
        if shape in self._names:
            return self._names[shape]
        if isinstance(shape, Box):
            return written_limits(shape, names=False) or {"x": ["shell", "shell"]}
        if isinstance(shape, Prism):
            return {shape.view: shape.outline} | ({"holes": shape.holes} if shape.holes else {})
        if isinstance(shape, InnerHull):
            return {"inner_hull": {"side": shape.side, "bottom": shape.bottom}}
        if isinstance(shape, Combination):
            if shape.operation == "difference" and len(shape.parts) == 2 and shape.parts[0] == Box():
                return {"outside": self.written(shape.parts[1])}
            parts = [self.written(part) for part in shape.parts]
            if shape.operation == "intersection" and all(isinstance(part, dict) for part in parts):
                keys = [key for part in parts for key in part]
                # One table says the same, if reading it would give the parts back in this order.
                if len(parts) > 1 and keys == sorted(set(keys), key=KEYS.index) and _are_distinct_kinds(shape.parts):
                    return {key: value for part in parts for key, value in part.items()}
            return {shape.operation: parts}
        if not isinstance(shape, Solid):
            raise HullkitError(f"A ship file cannot hold a shape of the class {type(shape).__name__}.")
        from hullkit_geometry.cad.step import write_step

        path = self._sidecar(str(shape.body.vertices.tolist()), ".step")
        write_step(path, "shape", [("solid", shape.shape, "#C4C9CF")])
        return {"step": path.name}


def written_limits(space: Any, names: bool = True) -> dict[str, list[Any]]:
    """The keys x, y and z, where they limit anything."""
    limits: dict[str, Limits] = {axis: getattr(space, axis) for axis in "xyz" if getattr(space, axis) != (None, None)}
    return {
        axis: ["shell" if at is None else getattr(at, "label", at) if names else float(at) for at in pair]
        for axis, pair in limits.items()
    }


def _are_distinct_kinds(parts: tuple[Region, ...]) -> bool:
    return len({type(part) for part in parts} - {Combination}) == len(parts)


def _within(shape: Region) -> Iterator[Region]:
    yield shape
    for part in shape.parts if isinstance(shape, Combination) else ():
        yield from _within(part)

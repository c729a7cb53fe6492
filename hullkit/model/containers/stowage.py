"""The containers of a loading."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import InitVar, dataclass
from numbers import Integral
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, TypedDict

from hullkit.core.tables import table
from hullkit.model.containers.iso import MAX_MASS, STANDARD_HEIGHT, StowagePosition
from hullkit.model.inputs import NO_MEMBERS, Converted
from hullkit.model.values import settle
from hullkit_geometry.display import Fact, Tabulated
from hullkit_geometry.errors import HullkitError, suggestion
from hullkit_geometry.files import PathLike
from hullkit_geometry.numbers import positive, within

if TYPE_CHECKING:
    import pandas as pd

MAX_BOXES = 50_000
KEYS = ("mass_per_teu", "teu", "deck_tiers", "boxes", "file")


class Container(NamedTuple):
    """One box of a stowage list: its bay-row-tier `position`, gross `mass` in tonnes and `height` in metres."""

    position: str
    mass: float
    height: float = STANDARD_HEIGHT


class StowageKeys(TypedDict, total=False):
    """A `Stowage` as a dict."""

    mass_per_teu: float | None
    teu: int | None
    deck_tiers: int | None
    boxes: Iterable[Any]
    file: PathLike | None


@dataclass(frozen=True, repr=False)
class Stowage(Tabulated):
    """Containers of one weight, or from a list. Give exactly one of `mass_per_teu`, `boxes` and `file`.

    Parameters
    ----------
    mass_per_teu
        The gross mass of each 20 ft container [t].
    teu
        With `mass_per_teu`, the number of slots filled, from the bottom up. If left out, all of them.
    deck_tiers
        With `mass_per_teu`, the maximum number of tiers on deck. If left out, as many as the ship takes.
    boxes
        Up to 50,000 containers, each as (position, mass [t]) or (position, mass [t], height [m]). The position is a
        bay-row-tier code such as "020584", and the height is 2.591 m if left out.
    file
        A CSV or XLSX stowage list, which is read at once and kept in `boxes`.
    """

    mass_per_teu: float | None = None
    teu: int | None = None
    deck_tiers: int | None = None
    boxes: Converted[Iterable[Any], tuple[Container, ...]] = NO_MEMBERS
    file: InitVar[PathLike | None] = None

    def __post_init__(self, file: PathLike | None) -> None:
        boxes = _checked_boxes(self.boxes)
        if [self.mass_per_teu is not None, bool(boxes), file is not None].count(True) != 1:
            raise HullkitError("A stowage takes exactly one of mass_per_teu, boxes and file.")
        if file is not None:
            from hullkit.model.containers.stowage_list import read_stowage_list

            boxes = _checked_boxes(read_stowage_list(file))
        settle(self, boxes=boxes)
        if self.mass_per_teu is not None:
            settle(self, mass_per_teu=checked_mass("mass_per_teu", self.mass_per_teu))
        for key in ("teu", "deck_tiers"):
            if (count := getattr(self, key)) is None:
                continue
            if boxes:
                raise HullkitError(f"{key} goes with mass_per_teu; a list says itself where its boxes are.")
            if isinstance(count, bool) or not isinstance(count, Integral) or int(count) < 0:
                raise HullkitError(f"{key} must be a whole number, 0 or more, not {count!r}.")
            settle(self, **{key: int(count)})

    def __repr__(self) -> str:
        if self.boxes:
            return f"Stowage({len(self.boxes)} boxes, {self._total_mass:,.1f} t)"
        return f"Stowage({', '.join(f'{key}={value:g}' for key, value in self.written().items())})"

    @property
    def _total_mass(self) -> float:
        """NaN where it depends on how many slots the ship has."""
        if self.mass_per_teu is None:
            return math.fsum(box.mass for box in self.boxes)
        return math.nan if self.teu is None else self.teu * self.mass_per_teu

    def _facts(self) -> Iterator[Fact]:
        if self.boxes:
            yield "Containers", len(self.boxes), ""
            yield "Mass", self._total_mass, "t"
            return
        yield "Mass per TEU", self.mass_per_teu, "t"
        yield "TEU", "every slot" if self.teu is None else self.teu, ""
        if self.deck_tiers is not None:
            yield "Maximum tiers on deck", self.deck_tiers, ""

    def to_frame(self) -> pd.DataFrame:
        """The stowage as a table.

        Returns
        -------
        pandas.DataFrame
            For a list, a row for each container with its `position`, `mass` and `height`. Otherwise one figure to a
            row, under `item`, `value` and `unit`.
        """
        return table(list(self.boxes), {"mass": "t", "height": "m"}) if self.boxes else super().to_frame()

    @classmethod
    def read(cls, data: Any, where: str, folder: Path | None = None) -> Stowage:
        """The stowage that a ship file's `containers` key stands for.

        Parameters
        ----------
        data
            A `Stowage`, a mapping of its keywords, or the path of a stowage list.
        where
            What error messages call the key.
        folder
            Where a stowage list is looked for. If left out, the working directory.

        Returns
        -------
        Stowage
            With any list read into `boxes`.
        """
        if isinstance(data, cls):
            return data
        keys = {"file": data} if isinstance(data, str | Path) else data
        if not isinstance(keys, Mapping):
            raise HullkitError(f"{where} must be a table such as {{ mass_per_teu = 14 }} or a file, not {data!r}.")
        for key in keys:
            if key not in KEYS:
                raise HullkitError(f"Unknown key {where}.{key}. {suggestion(key, KEYS)}")
        if keys.get("file") is not None:
            if not isinstance(keys["file"], str | Path):
                raise HullkitError(f"{where}.file must be the name of a file, not {keys['file']!r}.")
            keys = {**keys, "file": (folder or Path()) / Path(keys["file"]).expanduser()}
        try:
            return cls(**keys)
        except HullkitError as error:
            raise HullkitError(f"{where}: {error}") from None

    def written(self) -> dict[str, Any]:
        """The stowage as a ship file holds it.

        Returns
        -------
        dict
            Plain data. A list is written out, so that the ship file needs no other file.
        """
        if self.boxes:
            return {"boxes": [list(box[:2] if box.height == STANDARD_HEIGHT else box) for box in self.boxes]}
        return {key: getattr(self, key) for key in KEYS[:3] if getattr(self, key) is not None}


def checked_mass(name: str, value: Any) -> float:
    mass = positive(name, value)
    if mass > MAX_MASS:
        raise HullkitError(f"{name} is {mass:,g} t, but no container may weigh over {MAX_MASS:g} t. Is it in kg?")
    return mass


def _checked_boxes(given: Any) -> tuple[Container, ...]:
    form = "(position, mass) or (position, mass, height)"
    if isinstance(given, str) or not isinstance(given, Iterable):
        raise HullkitError(f"boxes must be a list of {form}, not {given!r}.")
    entries = given.items() if isinstance(given, Mapping) else given
    entries = entries.itertuples(index=False) if hasattr(entries, "itertuples") else entries
    boxes: list[Container] = []
    taken: dict[tuple[int, int, int], str] = {}
    for entry in entries:
        if not isinstance(entry, list | tuple) or len(entry) not in (2, 3):
            raise HullkitError(f"Each of boxes must be {form}, not {entry!r}.")
        if len(boxes) == MAX_BOXES:
            raise HullkitError(f"The stowage has more than the limit of {MAX_BOXES:,} boxes.")
        box = Container(*entry)
        position = StowagePosition.read(box.position)
        for bay in position.bays:
            slot = bay, position.row, position.tier
            if slot in taken:
                raise HullkitError(f"The boxes at {taken[slot]} and {position.code} are in the same slot.")
            taken[slot] = position.code
        mass = checked_mass(f"The mass of box {position.code}", box.mass)
        boxes.append(Container(position.code, mass, within(f"The height of box {position.code}", box.height, 2.4, 3)))
    return tuple(boxes)

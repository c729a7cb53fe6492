"""What a format that `export` writes must say of itself, and what it is given."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Generic, Literal, Protocol, TypeVar

if TYPE_CHECKING:
    import cadquery

    from hullkit_geometry.body import Body
    from hullkit_geometry.exporting.parts import Part
    from hullkit_geometry.hull import Hull


class Export(Protocol):
    """A ship's shapes on their way to a file, in metres and ship axes."""

    path: Path
    stations: Iterable[float] | None
    waterlines: Iterable[float] | None

    @property
    def name(self) -> str: ...

    @property
    def hull(self) -> Hull: ...

    @property
    def compartments(self) -> Mapping[str, Body]:
        """Empty unless they are to be written."""

    def parts(self) -> list[Part[Body]]:
        """The hull first, then compartments, superstructures and containers, each under a name of its own."""

    def solid(self, part: Part[Body]) -> cadquery.Shape:
        """The CAD solid of one of the parts."""

    def report(self, done: int, total: int) -> None:
        """Tell the user how far a long job has come."""


Job = TypeVar("Job", bound=Export)


@dataclass(frozen=True)
class Writer(Generic[Job]):
    """`write` writes the job's path atomically. If it writes further files, it returns them all.

    `compartments` says when the format holds them. `options` are the further keywords of `export` that it uses.
    """

    name: str
    suffixes: tuple[str, ...]
    write: Callable[[Job], list[Path] | None]
    compartments: Literal["never", "if asked", "unless declined", "always"] = "never"
    options: tuple[Literal["loading", "state", "stations", "waterlines"], ...] = ()

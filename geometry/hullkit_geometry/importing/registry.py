"""The formats that `load_hull` reads."""

from __future__ import annotations

import zlib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from hullkit_geometry import formats
from hullkit_geometry.discovery import formats_by_suffix
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import read_bytes

if TYPE_CHECKING:
    from hullkit_geometry.importing.source import Source

MAX_MESH_BYTES = 2_000_000_000  # also once unpacked
MAX_OTHER_BYTES = 200_000_000
MAX_PACKING = 200  # no real hull packs this tightly, so such a file is refused before it is all unpacked


@dataclass(frozen=True)
class HullFile:
    """A file to read, with what the user said of it. `unit` is in metres, and `lpp` in metres at the file's scale."""

    path: Path
    unit: float | None = None
    lpp: float | None = None
    smooth: bool = True

    @property
    def name(self) -> str:
        """For messages."""
        return str(self.path)

    def contents(self, limit: int = MAX_OTHER_BYTES) -> bytes:
        """At most `limit` bytes, unpacked if the file is gzipped, whatever its name."""
        data = read_bytes(self.path, limit)
        if data.startswith(b"\x1f\x8b\x08"):
            data = _gunzip(data, self.name, limit)
        if not data[:1000].strip() and not data.strip():
            raise HullkitError(f"{self.name} is empty.")
        if data.startswith(b"version https://git-lfs"):
            raise HullkitError(
                f"{self.name} is a Git LFS pointer, and not the file itself. Fetch it with git lfs pull."
            )
        return data


@dataclass(frozen=True)
class Reader:
    """`options` are those keywords of `load_hull` that only some formats have a use for."""

    name: str
    suffixes: tuple[str, ...]
    read: Callable[[HullFile], Source]
    options: tuple[Literal["half", "smooth"], ...] = ("half",)


def readers() -> dict[str, Reader]:
    """By suffix."""
    return formats_by_suffix([formats], "READER")


def reader_for(path: Path) -> Reader:
    known = readers()
    suffix = Path(path.name.lower().removesuffix(".gz")).suffix
    if suffix not in known:
        hint = "A ship file is read by load_ship" if suffix == ".toml" else "Export it as one of those"
        raise HullkitError(f"{path} is not a kind of hull file that can be read: {', '.join(known)}. {hint}.")
    return known[suffix]


def _gunzip(data: bytes, name: str, limit: int) -> bytes:
    room = min(limit, max(MAX_PACKING * len(data), 20_000_000))
    members = []
    while data.startswith(b"\x1f\x8b"):
        stream = zlib.decompressobj(31)
        try:
            members.append(stream.decompress(data, room + 1))
        except zlib.error as cause:
            raise HullkitError(f"{name} is a damaged gzip file.") from cause
        room -= len(members[-1])
        data = stream.unused_data
        if room < 0:
            raise HullkitError(
                f"{name} unpacks to more than the limit of {limit / 1e6:,.0f} MB, "
                f"or of {MAX_PACKING} times its own size."
            )
        if not stream.eof:
            raise HullkitError(f"{name} is cut short: the gzip data end too soon.")
    return b"".join(members)

"""Reading users' files and writing ours without losing theirs."""

import codecs
import os
import re
import secrets
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from hullkit_geometry.errors import HullkitError, file_error

PathLike = str | os.PathLike[str]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WINDOWS_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)$", re.IGNORECASE)


@contextmanager
def atomic_path(path: PathLike) -> Iterator[Path]:
    """Give a scratch path to write to, which replaces `path` only if the block succeeds."""
    target = Path(path).expanduser()
    scratch = target.parent / f".{secrets.token_hex(6)}{target.suffix}"
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield scratch
            scratch.replace(target)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as cause:
        raise file_error("write", target, cause) from cause


def make_folder(path: PathLike) -> None:
    try:
        Path(path).expanduser().mkdir(parents=True, exist_ok=True)
    except OSError as cause:
        raise file_error("make the folder", path, cause) from cause


def write_text(path: PathLike, text: str, encoding: str = "utf-8") -> None:
    with atomic_path(path) as scratch:
        scratch.write_bytes(text.encode(encoding))


def read_bytes(path: PathLike, limit: int) -> bytes:
    """A whole file of at most `limit` bytes."""
    try:
        with Path(path).expanduser().open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            # Pipes and devices report no size, so for them the read itself is bounded.
            data = b"" if size > limit else file.read(size or limit + 1)
    except OSError as cause:
        raise file_error("read", path, cause) from cause
    if max(size, len(data)) > limit:
        raise HullkitError(f"{Path(path)} is larger than the limit of {limit / 1e6:,.0f} MB for this kind of file.")
    return data


def decode(data: bytes) -> tuple[str, bool]:
    """Text as editors save it, with line ends made "\\n", and whether its code page had to be guessed.

    Unicode is recognised with or without a byte-order mark. Anything else is taken as Windows-1252, which
    leaves numbers intact; a caller that keeps names from such a text must tell the user.
    """
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    head = data[:2000]
    if encoding == "utf-8" and head.count(0) > len(head) / 4:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding)
        guessed = False
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")
        guessed = True
    return text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a"), guessed


def safe_file_names(names: Iterable[str], taken: Iterable[str] = ()) -> dict[str, str]:
    """A file stem for each name that stays in its folder and is distinct on every file system."""
    used = {stem.casefold() for stem in taken}
    stems = {}
    for name in names:
        base = re.sub(r"[^\w-]+", "_", name).strip("_-")[:60] or "space"
        if _WINDOWS_DEVICES.match(base):
            base += "_"
        stem = base
        count = 1
        while stem.casefold() in used:
            count += 1
            stem = f"{base}_{count}"
        used.add(stem.casefold())
        stems[name] = stem
    return stems

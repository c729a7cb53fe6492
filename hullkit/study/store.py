"""The results of a study on disk: one SQLite file in a folder, with points and outputs as JSON."""

from __future__ import annotations

import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, nullcontext
from pathlib import Path

from hullkit.study.outcomes import Outcome
from hullkit.study.points import Point, key_of
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.files import PathLike, make_folder

FORMAT_VERSION = 1
FILE_NAME = "study.sqlite"

_SCHEMA = f"""
BEGIN;
CREATE TABLE study (name TEXT PRIMARY KEY, value TEXT NOT NULL);
CREATE TABLE results (key TEXT PRIMARY KEY, point TEXT NOT NULL, outputs TEXT NOT NULL, error TEXT, warnings TEXT);
PRAGMA user_version = {FORMAT_VERSION};
COMMIT;
"""


class Store:
    """Each result is committed as it arrives, so a killed process loses none."""

    def __init__(self, database: sqlite3.Connection, folder: PathLike | None) -> None:
        self._database = database
        self._folder = folder

    def claim(self, function: str, points: str, extend: bool) -> None:
        """Record which study this is, or refuse if the store holds results of another."""
        held = dict(self._database.execute("SELECT name, value FROM study"))
        if self._database.execute("SELECT 1 FROM results WHERE error IS NULL LIMIT 1").fetchone():
            if held["function"] != function:
                raise HullkitError(
                    f"The store {self._folder} belongs to a different study: the function, or data that it uses, has "
                    f"changed. Choose another folder; or, if its results still hold, pass name={held['function']!r}."
                )
            if held["points"] != points and not extend:
                raise HullkitError(
                    f"The store {self._folder} belongs to a different study: the points differ. Choose another "
                    "folder, or pass extend=True to add these points to it."
                )
        elif held.get("function") != function:  # nothing but the failures of a function since mended
            self._database.execute("DELETE FROM results")
        self._database.execute("INSERT OR REPLACE INTO study VALUES ('function', ?), ('points', ?)", (function, points))

    def get(self, point: Point) -> Outcome | None:
        row = self._database.execute(
            "SELECT outputs, error, warnings FROM results WHERE key = ?", (key_of(point),)
        ).fetchone()
        return row and Outcome(json.loads(row[0]), *row[1:])

    def put(self, point: Point, outcome: Outcome) -> None:
        row = key_of(point), json.dumps(point), json.dumps(outcome.outputs), outcome.error, outcome.warnings
        self._database.execute("INSERT OR REPLACE INTO results VALUES (?, ?, ?, ?, ?)", row)

    def everything(self) -> Iterator[tuple[Point, Outcome]]:
        for point, outputs, *notes in self._database.execute(
            "SELECT point, outputs, error, warnings FROM results ORDER BY rowid"
        ):
            yield json.loads(point), Outcome(json.loads(outputs), *notes)


@contextmanager
def open_store(folder: PathLike | None, write: bool = True) -> Iterator[Store]:
    """The store in a folder, or for None one in memory. Only one process can write to it, while any can read."""
    if folder is None:
        with closing(sqlite3.connect(":memory:", isolation_level=None)) as database:
            database.executescript(_SCHEMA)
            yield Store(database, None)
        return
    file = Path(folder).expanduser() / FILE_NAME
    if not write and not file.is_file():
        raise HullkitError(f"{folder} is not a study's store: it has no {FILE_NAME}.")
    try:
        with (
            _sole_writer(file.parent) if write else nullcontext(),
            closing(sqlite3.connect(file, isolation_level=None, timeout=60)) as database,
        ):
            version = database.execute("PRAGMA user_version").fetchone()[0]
            if write and not database.execute("SELECT 1 FROM sqlite_master").fetchone():
                database.execute("PRAGMA journal_mode = WAL")
                database.executescript(_SCHEMA)
            elif version != FORMAT_VERSION:
                raise HullkitError(
                    f"{file} has format version {version}, but this hullkit reads version {FORMAT_VERSION}."
                )
            database.execute("PRAGMA synchronous = NORMAL")
            yield Store(database, folder)
    except sqlite3.Error as cause:
        raise HullkitError(f"Cannot use the store {file}: {cause}.") from cause


@contextmanager
def _sole_writer(folder: Path) -> Iterator[None]:
    """SQLite's own lock, on a file kept for the purpose: it works on every system and dies with its process."""
    make_folder(folder)
    with closing(sqlite3.connect(folder / "lock", timeout=1, isolation_level=None)) as lock:
        try:
            lock.execute("BEGIN EXCLUSIVE")
        except sqlite3.OperationalError as cause:
            raise HullkitError(
                f"The store {folder} cannot be locked ({cause}). Is another study running in it?"
            ) from None
        yield

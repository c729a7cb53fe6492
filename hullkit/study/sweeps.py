"""Many variants of one function."""

from __future__ import annotations

import hashlib
import inspect
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, TypeVar

from hullkit.study.fingerprint import fingerprint
from hullkit.study.outcomes import Outcome, results_table
from hullkit.study.points import Point, as_json_value, key_of, list_points
from hullkit.study.runners import Runner, runner
from hullkit.study.store import Store, open_store
from hullkit_geometry.errors import HullkitError, warn
from hullkit_geometry.files import PathLike

if TYPE_CHECKING:
    import pandas as pd

Built = TypeVar("Built")
Shown = bool | Callable[[int, int], None]


def sweep(
    evaluate: Callable[..., Mapping[str, Any]],
    points: Any,
    store: PathLike | None = None,
    *,
    workers: int | None = None,
    timeout: float | None = None,
    cluster: Any = None,
    progress: Shown = True,
    retry: bool = False,
    extend: bool = False,
    name: str | None = None,
) -> pd.DataFrame:
    """Call `evaluate(**point)` for every point. A variant that fails is recorded, and the rest go on.

    Parameters
    ----------
    evaluate
        A function that takes the inputs by name and returns a dict of outputs: numbers, text, lists of them, rule
        checks, or results that hold checks.
    points
        A grid such as `{"cb": [0.6, 0.65], "lcb": [110, 112]}`, a list of dicts, or a table.
    store
        A folder that receives each result as it finishes. The same call then resumes where it stopped.
    workers
        How many processes; one for each core if not given. 0 runs in this process, for debugging.
    timeout
        The time that one variant may take [s]. No limit if not given.
    cluster
        A `dask.distributed` client, or its scheduler's address, to run on instead of this machine.
    progress
        False hides the bar. A function is called with (done, total) in its place, as other analyses do.
    retry
        Run again the variants that the store holds as failed.
    extend
        Accept a store that was made with other points of the same function.
    name
        Identifies the study in the store, in place of the digest of `evaluate` and its data.

    Returns
    -------
    pandas.DataFrame
        One row for each point, in their order: the inputs, the outputs, `error` (None for a success) and, if there
        were any, `warnings`. An output of checks gives two columns: whether it passed, and `NAME_margin`, the minimum
        margin as a fraction of what is required.
    """
    wanted = list_points(points)
    check_inputs(evaluate, wanted)
    warn_of_unused_store_options(store, retry=retry, extend=extend, name=name)
    digest = hashlib.sha256("".join(sorted(map(key_of, wanted))).encode()).hexdigest()
    with runner(evaluate, workers, timeout, cluster) as run, open_store(store) as results:
        results.claim(name or (fingerprint(evaluate) if store else ""), digest, extend)
        with progress_bar("Variants", len(wanted), progress) as advance:
            return results_table(outcomes(wanted, run, results, advance, retry))


def load_study(store: PathLike) -> pd.DataFrame:
    """Read all that a store holds. The study may still be running.

    Parameters
    ----------
    store
        The folder given to `sweep` or `optimise`.

    Returns
    -------
    pandas.DataFrame
        The table that `sweep` gives, in the order in which the variants finished.
    """
    with open_store(store, write=False) as results:
        return results_table(results.everything())


def rebuild(build: Callable[..., Built], row: Any) -> Built:
    """Call a function with the inputs in a row of a study, to get that variant back.

    Parameters
    ----------
    build
        Such as the function that makes a variant's `Ship`. It gets the columns that it names, or with `**keywords`
        all the inputs.
    row
        A row of a study's table, such as `table.loc[3]` or a result's `best`.

    Returns
    -------
    object
        Whatever `build` returns.
    """
    values = row._asdict() if hasattr(row, "_asdict") else dict(row)
    parameters = inspect.signature(build).parameters
    names = [name for name in values if name in parameters]
    if any(item.kind is item.VAR_KEYWORD for item in parameters.values()):
        if "inputs" not in getattr(row, "attrs", {}):
            raise HullkitError("The row does not say which columns are inputs. Take it with table.loc[...].")
        names = row.attrs["inputs"]
    point = {name: as_json_value(f"The input {name!r}", values[name]) for name in names}
    check_inputs(build, [point])
    return build(**point)


def outcomes(
    points: list[Point], run: Runner, store: Store, advance: Callable[[int], None], retry: bool = False
) -> Iterator[tuple[Point, Outcome]]:
    """Evaluate the points that the store lacks, each once; then give every point with its outcome."""
    missing = {key_of(p): p for p in points if (held := store.get(p)) is None or (retry and held.error)}
    advance(len(points) - len(missing))
    for point, outcome in run(missing.values()):
        store.put(point, outcome)
        advance(1)
    return ((point, held) for point in points if (held := store.get(point)))


def warn_of_unused_store_options(store: PathLike | None, **options: object) -> None:
    if store is None and (unused := [name for name, value in options.items() if value]):
        warn(f"With no store, the study does not use {', '.join(unused)}. Give store= a folder.")


def check_inputs(function: Any, points: list[Point]) -> None:
    """Fail at once on a misspelt input, rather than once for every variant."""
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):
        return
    for names in {tuple(point) for point in points}:
        try:
            signature.bind(**dict.fromkeys(names))
        except TypeError as cause:
            label = getattr(function, "__name__", "The function")
            raise HullkitError(f"{label}{signature} cannot be called with {', '.join(names)}: {cause}.") from None


@contextmanager
def progress_bar(label: str, total: int, shown: Shown) -> Iterator[Callable[[int], None]]:
    if callable(shown):
        done = 0

        def advance(count: int) -> None:
            nonlocal done
            done += count
            shown(done, total)

        yield advance
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = *Progress.get_default_columns(), MofNCompleteColumn()
    with Progress(*columns, console=Console(stderr=True), disable=not shown) as bar:
        task = bar.add_task(label, total=total)
        yield lambda count: bar.advance(task, count)

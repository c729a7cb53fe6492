"""The variants of a study: grids, lists and samples."""

import itertools
import json
import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from hullkit_geometry.errors import HullkitError
from hullkit_geometry.numbers import Floats, finite, items, within

Point = dict[str, Any]
Ranges = Mapping[str, Any]

MAX_POINTS = 2_000_000
RESERVED = ("error", "warnings")


def list_points(points: Any) -> list[Point]:
    """Every combination of a mapping's values, or the rows of a table, or the dicts of a list."""
    if hasattr(points, "to_dict") and hasattr(points, "columns"):
        points = points.to_dict("records")
    if isinstance(points, Mapping):
        axes = {name: _values(name, values) for name, values in points.items()}
        _check_count(math.prod(map(len, axes.values())) if axes else 0)
        found = [dict(zip(axes, values, strict=True)) for values in itertools.product(*axes.values())]
    else:
        given = list(itertools.islice(points, MAX_POINTS + 1)) if isinstance(points, Iterable) else [points]
        _check_count(len(given))
        if not all(isinstance(point, Mapping) for point in given):
            raise HullkitError('The points must be a grid such as {"cb": [0.6, 0.7]}, or a list of dicts.')
        found = [
            {name: as_json_value(f"The input {name!r}", value) for name, value in point.items()} for point in given
        ]
    for name in {name for point in found for name in point}:
        if not isinstance(name, str) or name in RESERVED:
            raise HullkitError(f"An input cannot be named {name!r}: use text other than {' and '.join(RESERVED)}.")
    return found


def key_of(point: Point) -> str:
    return json.dumps(point, sort_keys=True)


def as_json_value(what: str, value: Any) -> Any:
    """A value as JSON holds it, which is what a store keeps."""
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, list | tuple | range):
        return [as_json_value(what, member) for member in value]
    if isinstance(value, Mapping) and all(isinstance(name, str) for name in value):
        return {name: as_json_value(what, member) for name, member in value.items()}
    if isinstance(value, float):
        return float(value)
    if value is None or isinstance(value, int | str):
        return value
    raise HullkitError(f"{what} is a {type(value).__name__}. A study holds numbers, text, and lists of them.")


def latin_hypercube(ranges: Ranges, count: int, *, seed: int = 0) -> list[Point]:
    """Sample points that cover each range evenly.

    Parameters
    ----------
    ranges
        For each input by name, (low, high), or its choices as a `range`, a set or a list of words.
    count
        How many points, up to 2,000,000.
    seed
        The same seed gives the same points.

    Returns
    -------
    list of dict
        The inputs of each point by name, ready for `sweep`.
    """
    from scipy.stats import qmc

    return from_unit_cube(ranges, qmc.LatinHypercube(len(ranges), rng=seed).random(_sample_size(ranges, count)))


def sobol(ranges: Ranges, count: int, *, seed: int = 0) -> list[Point]:
    """Sample the first points of a scrambled Sobol sequence, which is best balanced at a power of 2.

    Parameters
    ----------
    ranges
        For each input by name, (low, high), or its choices as a `range`, a set or a list of words.
    count
        How many points, up to 2,000,000.
    seed
        The same seed gives the same points.

    Returns
    -------
    list of dict
        The inputs of each point by name, ready for `sweep`.
    """
    from scipy.stats import qmc

    power = math.ceil(math.log2(_sample_size(ranges, count)))
    return from_unit_cube(ranges, qmc.Sobol(len(ranges), rng=seed).random_base2(power)[: int(count)])


def from_unit_cube(ranges: Ranges, shares: Floats) -> list[Point]:
    """Points from rows of shares. A range is (low, high), or choices as a `range`, a set or a list of words."""
    columns = {}
    for (name, span), share in zip(ranges.items(), shares.T, strict=True):
        if isinstance(span, range | set | frozenset) or (
            isinstance(span, list | tuple) and all(isinstance(v, str | bool) for v in span)
        ):
            choices = _values(name, span)
            columns[name] = [choices[index] for index in np.minimum(share * len(choices), len(choices) - 1).astype(int)]
        else:
            what = f"The range of {name!r}"
            low, high = (
                finite(what, end) for end in items(what, span, 2, "(low, high), a range() or a set of choices")
            )
            if low >= high:
                raise HullkitError(f"{what} runs from {low:g} to {high:g}; the first end must be the lower one.")
            columns[name] = (low + share * (high - low)).tolist()
    return [dict(zip(columns, values, strict=True)) for values in zip(*columns.values(), strict=True)]


def _values(name: str, values: Any) -> list[Any]:
    if isinstance(values, str | Mapping) or not isinstance(values, Iterable):
        values = [values]
    elif isinstance(values, set | frozenset):
        values = sorted(values)
    found = [as_json_value(f"The input {name!r}", value) for value in itertools.islice(values, MAX_POINTS + 1)]
    if not found:
        raise HullkitError(f"The input {name!r} has no values.")
    return found


def _sample_size(ranges: Ranges, count: int) -> int:
    if not isinstance(ranges, Mapping) or not ranges:
        raise HullkitError('Give the ranges by name, as in {"cb": (0.6, 0.7)}.')
    return int(within("count", count, 1, MAX_POINTS))


def _check_count(count: int) -> None:
    if not 1 <= count <= MAX_POINTS:
        amount = "no" if count == 0 else f"{count:,} or more"
        raise HullkitError(f"The study has {amount} points, but must have from 1 to {MAX_POINTS:,}.")

"""What became of one variant, and the table of many."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from hullkit.core.checks import Check, HasChecks, reserve
from hullkit.study.points import RESERVED, Point, as_json_value
from hullkit_geometry.errors import HullkitError, HullkitWarning, warn

if TYPE_CHECKING:
    import pandas as pd

NOT_REACHED = -1.0  # the margin of a failure that has no figure


class Outcome(NamedTuple):
    outputs: dict[str, Any]
    error: str | None = None
    warnings: str | None = None


def run_variant(evaluate: Callable[..., Any], point: Point) -> Outcome:
    """Run one variant. Whatever it raises becomes its error."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", HullkitWarning)
        try:
            outputs = _outputs(evaluate(**point))
            error = None
        except (Exception, SystemExit) as cause:
            outputs = {}
            error = f"{type(cause).__name__}: {cause}".encode(errors="replace").decode()
    said = dict.fromkeys(str(warning.message) for warning in caught if warning.category is HullkitWarning)
    return Outcome(outputs, error, " ".join(said) or None)


def _outputs(result: Any) -> dict[str, Any]:
    if not isinstance(result, Mapping):
        raise HullkitError(f"evaluate must return a dict of outputs, not a {type(result).__name__}.")
    outputs: dict[str, Any] = {}
    for name, value in result.items():
        if isinstance(value, Check | HasChecks):
            outputs[str(name)] = value.passed
            outputs[f"{name}_margin"] = _least_margin(name, value)
        else:
            outputs[str(name)] = as_json_value(f"The output {name!r}", value)
    return outputs


def _least_margin(name: str, output: Check | HasChecks) -> float:
    """Negative for whatever has not passed, since constraints go by this figure."""
    checks = [output] if isinstance(output, Check) else list(output.checks)
    if not checks:
        warn(f"The output {name!r} holds no checks, so it does not pass.")
    margin = min(map(_relative_margin, checks), default=NOT_REACHED)
    return margin if output.passed or margin < 0 else NOT_REACHED


def _relative_margin(check: Check) -> float:
    """As a share of the requirement, so that checks in different units can be compared; negative only for a failure."""
    if math.isnan(check.margin):
        return NOT_REACHED
    return max(reserve(check), 0.0) if check.passed else reserve(check)


def results_table(results: Iterable[tuple[Point, Outcome]]) -> pd.DataFrame:
    """Inputs, outputs, `error` (None for a success) and, if there were any, `warnings`."""
    import pandas as pd

    inputs: dict[str, list[Any]] = {}
    outputs: dict[str, list[Any]] = {}
    errors: list[str | None] = []
    said = []
    for point, outcome in results:
        for columns, values in ((inputs, point), (outputs, outcome.outputs)):
            for name in values:
                if name not in columns:
                    columns[name] = [None] * len(errors)
            for name, column in columns.items():
                column.append(values.get(name))
        errors.append(outcome.error)
        said.append(outcome.warnings)
    table = dict(inputs)
    for name, column in outputs.items():
        while name in table or name in RESERVED:  # such as the measured cb beside the one asked for
            name += "_out"
        table[name] = column
    frame = pd.DataFrame(table, index=pd.RangeIndex(len(errors)))
    frame["error"] = pd.Series(errors, dtype=object)
    if any(said):
        frame["warnings"] = pd.Series(said, dtype=object)
    frame.attrs["inputs"] = list(inputs)
    return frame

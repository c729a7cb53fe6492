"""Small building blocks of the model's immutable values."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import accumulate
from typing import Any, TypeVar

from numpy.typing import NDArray

from hullkit_geometry.errors import HullkitError, unknown
from hullkit_geometry.keywords import respelled

Value = TypeVar("Value")

# What users may pass: a tuple, list or array of numbers; rows of them; a position in metres, or by name or frame.
Numbers = Sequence[float] | NDArray[Any]
NumberRows = Sequence[Numbers] | NDArray[Any]
Where = float | str

MAX_NAME_LENGTH = 200
LONGEST_PRINT = 1000  # characters


class UnknownName(HullkitError, KeyError):
    """A user's error that `dict` idioms also recognise."""

    __str__ = Exception.__str__


class Named(Mapping[str, Value]):
    """An immutable, picklable mapping by name that suggests the nearest name when one is missing."""

    def __init__(self, what: str, entries: Mapping[str, Value] | Iterable[tuple[str, Value]] = ()) -> None:
        self._what = what
        self._entries: dict[str, Value] = {}
        for name, value in entries.items() if isinstance(entries, Mapping) else entries:
            if checked_name(what, name) in self._entries:
                raise HullkitError(f"Two {what}s are named {name!r}. Rename one.")
            self._entries[name] = value

    def __getitem__(self, name: str) -> Value:
        if name not in self._entries:
            raise UnknownName(str(unknown(self._what, name, self._entries)))
        return self._entries[name]

    def __contains__(self, name: object) -> bool:
        return name in self._entries

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __hash__(self) -> int:
        return hash(frozenset(self._entries.items()))

    def __repr__(self) -> str:
        """As a dict or, if that would be long, by its names alone."""
        if len(whole := repr(self._entries)) <= LONGEST_PRINT:
            return whole
        names = [repr(name) for name in self._entries]
        lengths = accumulate(len(f"{name}, ") for name in names)
        shown = [name for name, length in zip(names, lengths, strict=True) if length <= LONGEST_PRINT]
        more = f" and {len(names) - len(shown):,} more" if len(shown) < len(names) else ""
        return f"<{len(names):,} by {self._what} name: {', '.join(shown)}{more}>"


class Default(float):
    """A number that the user did not give. It is marked so that a changed copy works it out afresh.

    Ask `Compartment._has_own_permeability` or `_has_own_density`, and never for this type.
    """


def checked_name(what: str, name: Any) -> str:
    if not isinstance(name, str) or not name.strip() or len(name) > MAX_NAME_LENGTH:
        raise HullkitError(f"A {what}'s name must be text of 1 to {MAX_NAME_LENGTH} characters, not {name!r}.")
    return name


def checked_flag(name: str, value: Any) -> bool:
    if value not in (True, False):
        raise HullkitError(f"{name} must be true or false, not {value!r}.")
    return bool(value)


def one_of(what: str, value: Any, choices: Iterable[str]) -> str:
    """The choice that a word stands for, in any letter case and with spaces, hyphens or underscores."""
    word = str(value).strip().lower().replace(" ", "_").replace("-", "_")
    if word not in choices:
        raise unknown(what, value, choices)
    return word


def members(what: str, values: Any, kind: type[Value]) -> tuple[Value, ...]:
    """A list, a mapping's values or a single value, checked to be of one class."""
    if isinstance(values, Mapping):
        values = values.values()
    found = tuple(values) if isinstance(values, Iterable) and not isinstance(values, str) else (values,)
    for value in found:
        if not isinstance(value, kind):
            raise HullkitError(f"{what} must hold {kind.__name__} values, not {value!r}.")
    return found


def respelled_keys(table: Mapping[str, Any], known: Collection[str]) -> dict[str, Any]:
    """A table with "draught" as "draft" in its keys. An unknown key stays as it was typed, for the error to quote."""
    strange = {key: value for key, value in table.items() if next(iter(respelled({key: value}))) not in known}
    return respelled({key: value for key, value in table.items() if key not in strange}) | strange


def count_text(count: int, singular: str, plural: str = "") -> str:
    """Such as "1 fill" or "4,000 masses"."""
    return f"{count:,} {singular if count == 1 else plural or singular + 's'}"


def settle(instance: object, **values: Any) -> None:
    """Store checked values on a frozen dataclass, from its `__post_init__`."""
    for name, value in values.items():
        object.__setattr__(instance, name, value)

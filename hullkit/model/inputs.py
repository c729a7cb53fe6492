"""The types that tell a type checker what users may pass, where that is wider than what the model stores."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, TypeAlias, TypeVar, dataclass_transform

from hullkit.model.values import Named, Numbers, Where

Given = TypeVar("Given")
Stored = TypeVar("Stored")
Member = TypeVar("Member")
Record = TypeVar("Record")

Members: TypeAlias = Member | Iterable[Member] | Mapping[str, Member]
# (from, to) along one axis. None or "shell" is no limit.
GivenLimits = Sequence[Where | None] | Numbers | None


class Converted(Generic[Given, Stored]):
    """The annotation of a dataclass field that is given as one type, and stored as another by `__post_init__`.

    Type checkers take the constructor's argument, and that of `dataclasses.replace`, from `__set__`. It is never made.
    """

    if TYPE_CHECKING:

        def __get__(self, instance: object, owner: Any = None) -> Stored: ...

        def __set__(self, instance: object, value: Given) -> None: ...


@dataclass_transform(frozen_default=True)
def frozen_dataclass(kind: type[Record]) -> type[Record]:
    """`dataclass(frozen=True)`, for a class with a `Converted` field that has no default, which mypy would overlook."""
    return dataclass(frozen=True)(kind)


# The defaults of converted fields, which a type checker would otherwise want to be instances of `Converted`.
NOT_GIVEN: Any = None
NO_MEMBERS: Any = ()
NO_KEYS: Any = Named("key")

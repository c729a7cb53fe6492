"""Other spellings of a keyword: one that a release has renamed, or the trade's own."""

import functools
from collections.abc import Callable, Mapping
from typing import Any, TypeVar, cast

from hullkit_geometry.errors import HullkitError

Target = TypeVar("Target", bound=Callable[..., Any])


def respelled(keywords: Mapping[str, Any], **renamed: str) -> dict[str, Any]:
    """The keywords under the names that the code uses. "draught" in any of them reads as "draft"."""
    values: dict[str, Any] = {}
    spellings: dict[str, str] = {}
    for given, value in keywords.items():
        name = renamed.get(given, given.replace("draught", "draft")) if isinstance(given, str) else given
        if name in values:
            raise HullkitError(f"{spellings[name]} and {given} are two names for one value. Give only one.")
        values[name] = value
        spellings[name] = given
    return values


def keyword_aliases(**renamed: str) -> Callable[[Target], Target]:
    """Let a function, method or class take `other_name="name"` keywords, and "draught" wherever it has "draft".

    It goes above `@dataclass`, and below `@classmethod`.
    """

    def decorate(target: Target) -> Target:
        if isinstance(target, type):
            target.__init__ = decorate(target.__init__)  # type: ignore[misc]
            return cast(Target, target)

        @functools.wraps(target)
        def call(*arguments: Any, **keywords: Any) -> Any:
            return target(*arguments, **respelled(keywords, **renamed)) if keywords else target(*arguments)

        return cast(Target, call)

    return decorate


accepts_draught = keyword_aliases()

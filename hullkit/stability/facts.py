"""Single figures of a floating ship, for people to read."""

from collections.abc import Iterable

from hullkit.core.blocks import Facts
from hullkit.model.loading import Loading
from hullkit_geometry.display import Fact

# A smaller trim, heel or offset is what the solver and the mesh's triangles leave of a zero.
NEGLIGIBLE = 1e-5


def readable_facts(title: str, rows: Iterable[Fact]) -> Facts:
    shown = [
        (label, 0.0 if isinstance(value, float) and abs(value) < NEGLIGIBLE else value, unit)
        for label, value, unit in rows
    ]
    return Facts(title, tuple(shown))


def title_with_loading(title: str, loading: Loading) -> str:
    return f"{title}: {loading.name}" if loading.name else title

"""The folders of tests/release, one for each locked release, and the JSON records in them."""

import json
from pathlib import Path
from typing import Any

RECORDS = Path(__file__).resolve().parents[2] / "tests" / "release"
SAMPLES = Path(__file__).with_name("samples")


def releases() -> list[Path]:
    return sorted(path.parent for path in RECORDS.glob("*/names.json"))


def read(release: Path, record: str) -> dict[str, Any]:
    return json.loads((release / f"{record}.json").read_text(encoding="utf-8"))


def write(release: Path, record: str, content: dict[str, Any]) -> None:
    (release / f"{record}.json").write_text(_laid_out(content) + "\n", encoding="utf-8", newline="\n")


def entries(record: str) -> list[tuple[str, str]]:
    """The release and the key of each entry of a record, over all releases."""
    return [(release.name, key) for release in releases() for key in read(release, record)]


def _laid_out(value: Any, indent: str = "") -> str:
    """Sorted JSON with one key to a line, and each list on the line of its key."""
    if not isinstance(value, dict) or not value:
        return json.dumps(value, ensure_ascii=False, allow_nan=False)
    inner = indent + " "
    lines = [f"{inner}{_laid_out(key)}: {_laid_out(value[key], inner)}" for key in sorted(value)]
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"

"""Each command keeps its flags, the keys of its JSON, and the names and columns of its files."""

import pytest

from release.commands import flag_breaks, run_breaks
from release.records import RECORDS, entries, read, releases


@pytest.mark.parametrize("release", releases(), ids=lambda folder: folder.name)
def test_commands_keep_their_flags(release):
    breaks = list(flag_breaks(read(release, "flags")))
    assert not breaks, "\n".join(breaks)


@pytest.mark.parametrize(("release", "line"), entries("runs"))
def test_a_command_keeps_its_output(release, line):
    breaks = list(run_breaks(line, read(RECORDS / release, "runs")[line]))
    assert not breaks, "\n".join(breaks)

"""A floating position in a few lines, for a command that prints several results."""

from hullkit.core.blocks import Facts
from hullkit.core.results import blocks_of
from hullkit.stability.equilibrium import Equilibrium


def floating_facts(state: Equilibrium) -> Facts:
    return next(block for block in blocks_of(state) if isinstance(block, Facts))

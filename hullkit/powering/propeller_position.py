"""How high the propeller sits in the hull."""

from hullkit.model.settings.propulsion import PropulsionData

# The shaft's height over the diameter when it is not given: the tips clear the baseline by 2.5 % of the diameter.
SHAFT_HEIGHT = 0.525


def shaft_height(propulsion: PropulsionData, diameter: float) -> float:
    """In metres above the baseline, for a propeller of this diameter."""
    return SHAFT_HEIGHT * diameter if propulsion.shaft_height is None else propulsion.shaft_height


def propeller_tip_height(propulsion: PropulsionData) -> float | None:
    """The top of the propeller's disc, in metres above the baseline. None if the diameter is not given."""
    if propulsion.diameter is None:
        return None
    return shaft_height(propulsion, propulsion.diameter) + propulsion.diameter / 2

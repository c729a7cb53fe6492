"""The ship file's tables for single analyses. Each is one model here, and one attribute of `Ship`."""

from hullkit.model.settings.base import Section
from hullkit.model.settings.containers import ContainerData
from hullkit.model.settings.freeboard import FreeboardData
from hullkit.model.settings.motions import MotionsData
from hullkit.model.settings.propulsion import PropulsionData
from hullkit.model.settings.stability import StabilityData
from hullkit.model.settings.structure import StructureData
from hullkit.model.settings.subdivision import SubdivisionData
from hullkit.model.settings.weights import WeightsData

SECTIONS: dict[str, type[Section]] = {
    "containers": ContainerData,
    "stability": StabilityData,
    "subdivision": SubdivisionData,
    "structure": StructureData,
    "weights": WeightsData,
    "freeboard": FreeboardData,
    "propulsion": PropulsionData,
    "motions": MotionsData,
}

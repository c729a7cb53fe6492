"""A built ship from which a new one is scaled."""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from typing import TypedDict

from hullkit.model.values import Named
from hullkit_geometry.display import Fact, Tabulated
from hullkit_geometry.errors import HullkitError
from hullkit_geometry.keywords import accepts_draught
from hullkit_geometry.numbers import positive, within

METRIC_HORSEPOWER = 0.73549875  # kW


@accepts_draught
@dataclass(frozen=True, kw_only=True)
class BasisShip(Tabulated):
    """A built ship, from which the weights and the main dimensions of a new one are scaled.

    Only sizing needs `hold_volume`, `teu`, `scantling_draft`, `freeboard` and `freeboard_deck`.

    Parameters
    ----------
    lpp, beam, depth
        The length between perpendiculars, and the moulded breadth and depth [m].
    draft
        The design draught [m].
    cb
        The block coefficient at the design draught [-].
    deadweight
        At the design draught [t].
    steel, outfit, machinery
        The three groups of the lightship [t].
    speed
        The service speed at the design draught [kn].
    ncr, mcr
        The service power, and the engine's nominal rating [kW].
    shell_allowance
        The fraction that plating and appendages add to the moulded displacement [-].
    hold_volume
        The cargo capacity [m³].
    teu
        The container capacity [TEU].
    scantling_draft
        The scantling draught [m]. If left out, the design draught.
    freeboard
        The freeboard that the rules ask of it [m]. If left out, that at the scantling draught.
    freeboard_deck
        The height of the freeboard deck above the baseline [m]. If left out, the depth.
    name
        What notes and messages call it.
    """

    lpp: float
    beam: float
    depth: float
    draft: float
    cb: float
    deadweight: float
    steel: float
    outfit: float
    machinery: float
    speed: float
    ncr: float
    mcr: float
    shell_allowance: float = 0.002
    hold_volume: float | None = None
    teu: float | None = None
    scantling_draft: float | None = None
    freeboard: float | None = None
    freeboard_deck: float | None = None
    name: str = "the basis ship"

    def __post_init__(self) -> None:
        for item in fields(self):
            value = getattr(self, item.name)
            if item.name not in ("name", "shell_allowance") and not (value is None and item.default is None):
                positive(f"The basis ship's {item.name}", value)
        within("The basis ship's cb", self.cb, 0.3, 1)
        within("The basis ship's shell_allowance", self.shell_allowance, 0, 0.05)
        if not max(self.draft, self.scantling_draft or 0, self.freeboard or 0) < self.depth:
            raise HullkitError(
                f"The basis ship's draughts and freeboard must be less than its depth, {self.depth:g} m."
            )
        if not 0.85 < self.displacement / (self.lpp * self.beam * self.draft * self.cb) < 1.2:
            raise HullkitError(
                f"The basis ship's deadweight and lightship come to {self.displacement:,.0f} t, but its hull displaces "
                f"{self.lpp * self.beam * self.draft * self.cb:,.0f} m³. Give deadweight, draft and cb for one loading."
            )

    def __repr__(self) -> str:
        size = f"{self.lpp:g} × {self.beam:g} × {self.depth:g} m"
        return f"BasisShip({self.name!r}, {size}, {self.deadweight:,.0f} t deadweight, {self.speed:g} kn)"

    def _caption(self) -> str:
        return f"Basis: {self.name}"

    def _facts(self) -> Iterator[Fact]:
        figures = (
            ("Length between perpendiculars", self.lpp, "m"),
            ("Beam", self.beam, "m"),
            ("Depth", self.depth, "m"),
            ("Design draught", self.draft, "m"),
            ("Scantling draught", self.scantling_draft, "m"),
            ("Freeboard", self.freeboard, "m"),
            ("Height of the freeboard deck", self.freeboard_deck, "m"),
            ("Block coefficient", self.cb, ""),
            ("Shell allowance", self.shell_allowance, ""),
            ("Deadweight", self.deadweight, "t"),
            ("Steel", self.steel, "t"),
            ("Outfit", self.outfit, "t"),
            ("Machinery", self.machinery, "t"),
            ("Hold volume", self.hold_volume, "m³"),
            ("Containers", self.teu, "TEU"),
            ("Speed", self.speed, "kn"),
            ("NCR", self.ncr, "kW"),
            ("MCR", self.mcr, "kW"),
        )
        return ((label, float(value), unit) for label, value, unit in figures if value is not None)

    @property
    def lightship(self) -> float:
        """Steel, outfit and machinery together [t]."""
        return self.steel + self.outfit + self.machinery

    @property
    def displacement(self) -> float:
        """Deadweight and lightship together, at the design draught [t]."""
        return self.deadweight + self.lightship


class BasisShipKeys(TypedDict, total=False):
    """A `BasisShip` as a dict."""

    lpp: float
    beam: float
    depth: float
    draft: float
    draught: float
    cb: float
    deadweight: float
    steel: float
    outfit: float
    machinery: float
    speed: float
    ncr: float
    mcr: float
    shell_allowance: float
    hold_volume: float | None
    teu: float | None
    scantling_draft: float | None
    scantling_draught: float | None
    freeboard: float | None
    freeboard_deck: float | None
    name: str


# From K.-Y. Lee's lectures on ship design (Seoul National University, 2012), chapter 4.
BASIS_SHIPS = Named(
    "basis ship",
    {
        "vlcc": BasisShip(
            name="the 279,500 t VLCC",
            lpp=314,
            beam=58,
            depth=31,
            draft=20.9,
            scantling_draft=22.2,
            cb=0.8213,
            deadweight=279_500,
            steel=36_400,
            outfit=2_700,
            machinery=1_900,
            hold_volume=345_500,
            freeboard=7.84,
            speed=15,
            ncr=28_800 * METRIC_HORSEPOWER,
            mcr=36_952 * METRIC_HORSEPOWER,
        ),
        "lng": BasisShip(
            name="the 138,000 m³ LNG carrier",
            lpp=266,
            beam=43.4,
            depth=26,
            draft=11.4,
            scantling_draft=12.1,
            cb=0.742,
            deadweight=69_000,
            steel=21_600,
            outfit=6_200,
            machinery=3_200,
            hold_volume=138_000,
            freeboard=6.68,
            speed=19.5,
            ncr=32_400 * METRIC_HORSEPOWER,
            mcr=36_000 * METRIC_HORSEPOWER,
        ),
        "container": BasisShip(
            name="the 3,700 TEU container ship",
            lpp=245.24,
            beam=32.2,
            depth=19.3,
            draft=10.1,
            scantling_draft=12.5,
            cb=0.62,
            deadweight=34_400,
            steel=11_000,
            outfit=3_200,
            machinery=1_800,
            teu=3_739,
            freeboard=3.101,
            freeboard_deck=15.588,
            speed=22.5,
            ncr=34_710 * METRIC_HORSEPOWER,
            mcr=38_570 * METRIC_HORSEPOWER,
            shell_allowance=0.0039,
        ),
    },
)

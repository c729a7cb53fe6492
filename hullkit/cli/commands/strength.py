from pathlib import Path
from typing import Literal

import hullkit as hk
from hullkit.cli.inputs import Flood, Json, ShipFile, TableFile, open_ship, split_names
from hullkit.cli.printing import jsonable, print_blocks, print_json
from hullkit.core.blocks import Facts, Table, Text
from hullkit.core.tables import write_tables

PRINTED_STATIONS = 21


def strength(
    ship: ShipFile,
    /,
    *,
    loading: str | None = None,
    flood: Flood = "",
    wave: Literal["hogging", "sagging"] | None = None,
    wave_height: float | None = None,
    plot: Path | None = None,
    table: TableFile = None,
    json: Json = False,
) -> None:
    """Hull girder strength over all loadings, or the shear and moment curves of one.

    Parameters
    ----------
    loading
        Give the curves of this loading. With --flood or --wave, the first loading if none is named.
    wave
        Poise the ship on a wave of its own length, with a crest or a trough amidships.
    wave_height
        In metres; Lpp/20 if not given.
    plot
        Write the curves to a .png, .pdf or .svg file.
    table
        Write the curves to this .csv or .xlsx file.
    """
    if wave_height is not None and wave is None:
        raise hk.HullkitError("--wave-height needs --wave hogging or --wave sagging.")
    model = open_ship(ship)
    if loading is None and not flood and wave is None:
        _all_loadings(model, plot, table, json)
        return
    poised = getattr(hk.stability.Wave, wave)(model, wave_height) if wave else None
    loads = hk.girder_loads(model, loading, split_names(flood), wave=poised)
    state, curves = loads.state, loads.table()
    if plot:
        loads.plot(plot)
    if table:
        write_tables({"Girder loads": curves}, table)
    if json:
        peaks = {"peak_moment": loads.peak_moment, "peak_shear": loads.peak_shear}
        print_json({"loading": state.loading.name, **peaks, **jsonable(loads)})
        return
    facts = (
        ("Draught", state.draft, "m"),
        ("Trim", state.trim, "m"),
        ("Heel", state.heel, "°"),
        ("Greatest moment, hogging positive", loads.peak_moment, "kN·m"),
        ("Greatest shear force", loads.peak_shear, "kN"),
    )
    steps = [loads.x[0] + (loads.x[-1] - loads.x[0]) * n / (PRINTED_STATIONS - 1) for n in range(PRINTED_STATIONS)]
    shown = curves.iloc[[abs(loads.x - x).argmin() for x in steps]]
    print_blocks([Facts(state.loading.name, facts), Table("Along the ship", shown), *map(Text, loads.notes)])


def _all_loadings(model: "hk.Ship", plot: Path | None, table: Path | None, json: bool) -> None:
    from hullkit.output.chapters.strength import girder_blocks

    result = hk.structure.girder_strength(model)
    if plot:
        result.plot(plot)
    if table:
        write_tables({"Girder loads": result.curves()}, table)
    if json:
        print_json(result)
    else:
        print_blocks(girder_blocks(result))

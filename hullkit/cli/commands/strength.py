from pathlib import Path
from typing import Literal

import hullkit as hk
from hullkit.cli.inputs import Flood, Json, ShipFile, TableFile, open_ship, split_names
from hullkit.cli.printing import jsonable, print_json, print_result
from hullkit.core.tables import write_tables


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
    poised = None
    if wave == "hogging":
        poised = hk.stability.Wave.hogging(model, wave_height)
    elif wave == "sagging":
        poised = hk.stability.Wave.sagging(model, wave_height)
    loads = hk.girder_loads(model, loading, split_names(flood), wave=poised)
    if plot:
        loads.plot(plot)
    if table:
        write_tables({"Girder loads": loads.table()}, table)
    if json:
        peaks = {"peak_moment": loads.peak_moment, "peak_shear": loads.peak_shear}
        print_json({"loading": loads.state.loading.name, **peaks, **jsonable(loads)})
    else:
        print_result(loads)


def _all_loadings(model: "hk.Ship", plot: Path | None, table: Path | None, json: bool) -> None:
    result = hk.structure.girder_strength(model)
    if plot:
        result.plot(plot)
    if table:
        write_tables({"Girder loads": result.curves()}, table)
    if json:
        print_json(result)
    else:
        print_result(result)

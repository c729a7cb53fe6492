from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import hullkit as hk
from hullkit.cli.inputs import AS_DRAWN, HullOptions, HullOrShip, Json, LoadingName, open_ship, split_names

if TYPE_CHECKING:
    from hullkit.stability import IntactCriteria, Levers, LoadingSummary


def stability(
    ship: HullOrShip,
    /,
    *,
    loading: LoadingName = None,
    draft: float | None = None,
    kg: float | None = None,
    trim: float | None = None,
    weights: Path | None = None,
    density: float | None = None,
    criteria: str | None = None,
    plot: Path | None = None,
    limits: bool = False,
    kn: bool = False,
    json: Json = False,
    options: HullOptions = AS_DRAWN,
) -> None:
    """Check a loading's intact stability: floating position, GZ curve and IS Code verdicts.

    For a bare hull file, give --draft and --kg, or --weights.

    Parameters
    ----------
    draft
        The draught amidships in metres, with --kg; a ship's design draught if not given.
    kg
        The height of G above the baseline in metres, with any free-surface correction.
    trim
        In metres by the stern, with --kg.
    weights
        A CSV or XLSX list of everything on board, the lightship too.
    density
        Of the water, in t/m³.
    criteria
        Sets of criteria, such as general, weather, container and pontoon, with commas between them.
    plot
        Write the GZ curve to this .png, .pdf or .svg file.
    limits
        Add the limiting KG and GM by draught, with this loading's windage.
    kn
        Add the cross curves.
    """
    from hullkit.cli.printing import print_blocks, print_json, print_result
    from hullkit.core.blocks import Text
    from hullkit.stability.criteria.selection import select_criteria

    if len([given for given in (loading, kg, weights) if given is not None]) > 1:
        raise hk.HullkitError("Give only one of --loading, --kg and --weights.")
    if kg is None and (draft is not None or trim is not None):
        raise hk.HullkitError("--draft and --trim need --kg, the height of the centre of gravity above the baseline.")
    model = open_ship(ship, options, draft)
    chosen = _loading(model, loading, draft, kg, trim or 0.0, weights, density)
    if criteria is not None:
        keys = model.stability.written() | {"criteria": split_names(criteria.lower())}
        model = replace(model, stability=model.stability.read(keys, "stability"))
    result = hk.intact_criteria(model, chosen)
    cargo = chosen if select_criteria(model).uses_windage else None
    limiting = hk.stability.limiting_kg(model, deck_cargo=cargo, density=chosen.density) if limits else None
    curves = hk.stability.cross_curves(model, density=chosen.density) if kn else None
    summary: LoadingSummary | None = None
    try:
        summary = hk.stability.loading_summary(model, chosen)
    except hk.NoEquilibrium as lost:  # it capsizes, as the criteria show
        if not json:
            print_blocks([Text(str(lost))])
    if plot:
        result.plot(plot)
    if json:
        print_json(_document(summary, result) | {"limits": limiting, "cross_curves": curves})
        return
    if summary is not None:
        print_result(summary)
    print_result(result)
    print_blocks(Text(f"{check.name}: {check.note}") for check in result if check.note)
    for further in (limiting, curves):
        if further is not None:
            print_result(further)
    print(f"\n{len(result) - len(result.failed_checks)} of {len(result)} criteria are met.")
    if plot:
        print(f"Wrote {plot}.")


def _loading(
    ship: hk.Ship,
    name: str | None,
    draft: float | None,
    kg: float | None,
    trim: float,
    weights: Path | None,
    density: float | None,
) -> hk.Loading:
    from hullkit.core.constants import SEA_WATER
    from hullkit.model.ship import as_loading

    if kg is not None:
        if (draft := ship.hull.draft if draft is None else draft) is None:
            raise hk.MissingData("The hull has no design draught, so --kg needs --draft.")
        return hk.stability.loading_at_draft(ship, draft, kg, trim, density=SEA_WATER if density is None else density)
    if weights:
        loading = hk.Loading(hk.stability.read_masses(weights), name=weights.name)
    elif ship.loadings:
        loading = as_loading(ship, name)
    else:
        raise hk.MissingData("There is no loading to check. Give --draft and --kg, or a weight list with --weights.")
    return loading if density is None else replace(loading, density=density)


def _document(summary: LoadingSummary | None, result: IntactCriteria) -> dict[str, Any]:
    return {
        "passed": result.passed,
        "verdict": result.verdict,
        "summary": summary,
        "curve": result.curve,
        "starboard": _features(result.curve.starboard),
        "port": _features(result.curve.port),
        "criteria": result,
    }


def _features(levers: Levers) -> dict[str, Any]:
    return {
        "max_gz": levers.max_gz,
        "angle_of_max": levers.angle_of_max,
        "rest_angle": levers.rest_angle,
        "vanishing_angle": levers.vanishing_angle,
        "deck_edge_angle": levers.deck_edge_angle,
        "downflooding_angle": levers.downflooding_angle,
        "downflooding_opening": levers.downflooding_opening,
    }

from pathlib import Path

import hullkit as hk
from hullkit.cli.inputs import Json, ShipFile, open_ship
from hullkit.cli.printing import jsonable, print_json, print_result
from hullkit_geometry.errors import warn

SHOWN_BAYS = 3  # web frame spaces in the solids


def midship(
    ship: ShipFile,
    /,
    *,
    x: float | None = None,
    optimise: bool = False,
    seed: int | None = None,
    drawing: list[Path] | None = None,
    stress_plot: Path | None = None,
    step: Path | None = None,
    screenshot: Path | None = None,
    show: bool = False,
    save: Path | None = None,
    overwrite: bool = False,
    json: Json = False,
) -> None:
    """Size or check the midship section, and estimate the steel mass.

    Parameters
    ----------
    x
        Where to cut the ship, in metres; amidships if not given.
    optimise
        Search the stiffener spacings and the flanges for the least mass.
    seed
        Of that search; 0 if not given.
    drawing
        Write the section drawing: .png, .pdf, .svg or .dxf. May be repeated.
    stress_plot
        Write a picture of the hull girder's stresses.
    step
        Write three web frame spaces of the structure as STEP solids.
    screenshot
        Write a picture of those solids in the ship.
    show
        Open them in the viewer.
    save
        Write a copy of the ship file that holds the section's panels, to edit and check.
    overwrite
        Let --save replace a file.
    """
    if save and save.exists() and not overwrite:
        raise hk.HullkitError(f"{save} exists already. Choose another name, or add --overwrite to replace it.")
    if seed is not None and not optimise:
        warn("--seed is not used without --optimise.")
    model = open_ship(ship)
    result = hk.structure.optimise_midship(model, x=x, seed=seed or 0) if optimise else hk.structure.midship(model, x=x)
    steel = hk.structure.steel_mass(model, section=result) if result.passed and x is None else None
    length = SHOWN_BAYS * result.layout.web_spacing
    for path in drawing or ():
        result.plot(path)
    if stress_plot:
        result.stresses().plot(stress_plot)
    if step:
        result.section.export(step, length, start=result.x - length / 2)
    if save:
        hk.save_ship(result.built_into(model), save)
    if json:
        print_json(jsonable(result) | {"mass_per_metre": result.mass_per_metre, "steel": steel})
    else:
        print_result(result)
        if steel is not None:
            print_result(steel)
    if screenshot or show:
        solids = result.section.solids(length, start=result.x - length / 2)
        if screenshot:
            hk.screenshot(model.hull, None, screenshot, solids=solids)
        if show:
            hk.show(model.hull, solids=solids)

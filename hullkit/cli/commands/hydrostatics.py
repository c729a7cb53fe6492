from pathlib import Path

import hullkit as hk
from hullkit.cli.inputs import AS_DRAWN, HullOptions, HullOrShip, Json, open_ship, split_numbers
from hullkit.core.constants import SEA_WATER


def hydrostatics(
    ship: HullOrShip,
    /,
    *,
    draft: str = "",
    trim: str = "0",
    heel: float = 0,
    density: float = SEA_WATER,
    out: Path | None = None,
    json: Json = False,
    options: HullOptions = AS_DRAWN,
) -> None:
    """Hydrostatics at one draught, or as a table by draught and trim.

    Parameters
    ----------
    draft
        Metres amidships: one draught, a list such as 4,6,8, or from:to:step. From keel to deck if not given.
    trim
        Metres by the stern, likewise.
    heel
        Degrees to starboard, with a single draught.
    density
        Of the water, in t/m³.
    out
        A folder for the table (CSV and XLSX), its curves and the Bonjean curves.
    """
    from hullkit.cli.printing import print_blocks, print_json, print_result
    from hullkit.core.blocks import Text
    from hullkit.core.tables import write_csv, write_xlsx

    drafts = split_numbers("--draft", draft) if draft else None
    trims = split_numbers("--trim", trim)
    subject = open_ship(ship, options)
    single = drafts is not None and len(drafts) == len(trims) == 1
    if heel and (out or not single):
        raise hk.HullkitError("--heel goes with one draught and one trim, and without --out.")
    if drafts and single:
        if (hull := subject.hull).draft is None and options.lpp is None and 0 < drafts[0] < hull.depth:
            subject = hk.Ship(hk.Hull.measured(hull.body, draft=drafts[0]))  # Lpp then ends at this waterline
        result = hk.hydrostatics(subject, drafts[0], trims[0], heel, density)
        if json:
            print_json(result)
        else:
            print_result(result)
            print_blocks([Text(f"The coefficients use Lpp = {subject.hull.lpp:.3f} m.")])
    if out or not single:
        curves = hk.hulls.hydrostatic_curves(subject, drafts, trims, density=density)
        if json and not single:
            print_json(curves.rows)
        elif not single:
            print_result(curves)
        if out:
            write_csv(curves.rows, out / "hydrostatics.csv")
            write_xlsx({"Hydrostatics": curves.rows}, out / "hydrostatics.xlsx")
            curves.plot(out / "hydrostatics.png")
            hk.hulls.bonjean_curves(subject).plot(out / "bonjean.png")

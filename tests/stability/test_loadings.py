import math

import pytest
from openpyxl import Workbook

import hullkit as hk
from hullkit.stability import loading_at_draft, loading_summary, read_masses, windage

BOX = hk.Hull.box(100, 20, 12)
MASSES = (hk.Mass("Hull", 1200.5, (48.25, 0, 6)), hk.Mass("Crane", 35, (70, -2.5, 14.1)))


def listed(tmp_path, text, encoding="utf-8"):
    (tmp_path / "weights.csv").write_text(text, encoding=encoding)
    return read_masses(tmp_path / "weights.csv")


def figures(masses):
    return [figure for mass in masses for figure in (mass.mass, *mass.centre)]


@pytest.mark.parametrize(("draft", "trim", "density"), [(3, 0, 1.025), (7, 3, 1.0), (12.5, -1, 1.01)])
def test_a_loading_from_a_draught_floats_at_it(draft, trim, density):
    ship = hk.Ship(BOX, superstructures=[hk.Superstructure("trunk", x=(5, 90), z=(None, 16), buoyant=True)])
    state = hk.equilibrium(ship, loading_at_draft(ship, draft, 6, trim, density=density))
    assert (state.draft, state.trim, state.heel, state.centre_of_gravity[2]) == pytest.approx(
        (draft, trim, 0, 6), abs=1e-9
    )


@pytest.mark.parametrize("draft", [-1, 0, 12.5])
def test_a_draught_off_the_hull_is_refused(draft):
    with pytest.raises(hk.HullkitError, match="z = 0 to 12"):
        loading_at_draft(BOX, draft, 5)


@pytest.mark.parametrize("method", ["shift", "moment"])
def test_the_summary_adds_up(method):
    light, tank = (
        hk.Mass("steel", 8000, (50, 0, 7)),
        hk.Compartment("oil", x=(40, 60), y=(-6, 6), z=(0, 4), density=0.9),
    )
    ship = hk.Ship(BOX, [tank], lightship=[light], stability={"free_surface": method})
    summary = loading_summary(
        ship, hk.Loading([light, hk.Mass("pool", 68, (50, 0, 12), fsm=300)], {"oil": hk.Fill(sounding=2)})
    )
    draft, kg = 8500 / 2050, (56000 + 68 * 12 + 432) / 8500
    assert (summary.deadweight, summary.draft, summary.kg) == pytest.approx((500, draft, kg))
    assert summary.gm_solid == pytest.approx(draft / 2 + 400 / 12 / draft - kg)
    assert summary.free_surface_correction == pytest.approx((300 + 2592) / 8500)
    assert summary.table().fsm.tolist() == pytest.approx([0, 300, 2592])
    assert summary.roll_period == pytest.approx(40 * (0.33 + 0.46 / draft) / math.sqrt(summary.gm))


def test_containers_weigh_and_catch_the_wind():
    from hullkit.model.containers.stowed import stowed_containers

    ship = hk.example("container")
    empty = hk.Loading(ship.loadings["ballast"].masses, ship.loadings["ballast"].fills)
    loaded = hk.Loading(empty.masses, empty.fills, containers={"mass_per_teu": 6})
    boxes, summary = stowed_containers(ship, loaded), loading_summary(ship, loaded)
    assert summary.displacement == pytest.approx(hk.equilibrium(ship, empty).displacement + boxes.masses.sum())
    assert summary.table().mass.sum() == pytest.approx(summary.displacement)
    bare = windage(ship, empty, summary.windage.waterplane)
    seen = {
        (x, z): size[0] * size[2]
        for (x, _, z), size in zip(boxes.centres[boxes.on_deck].round(6), boxes.sizes[boxes.on_deck], strict=True)
    }
    assert sum(seen.values()) <= summary.windage.area - bare.area + 1e-6 < 1.1 * sum(seen.values())


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("name,mass,lcg,tcg,vcg\nHull,1200.5,48.25,0,6\nCrane,35,70,-2.5,14.1\n", "utf-8-sig"),
        (
            "Weights\n\nItem;Weight [t];X;Y;KG\n"
            "Steel;;;;\nHull;1200,5;48,25;;6\nCrane;35;70;-2,5;14,1\nTotal;1235,5;48,9;0;6,2\n",
            "utf-16",
        ),
        (
            "Name\tMass (kg)\tLCG (mm)\tTCG (cm)\tKG (m)\n"
            "Hull\t1200500\t48250\t0\t6\nCrane\t35000\t70000\t-250\t14.1\n",
            "utf-8",
        ),
        (
            "Item Name,Quantity,Unit Mass,Total Mass,Long. Arm,Trans. Arm,Vert. Arm\n"
            "Hull,1,1200.5,1200.5,48.25,0,6\nCrane,2,17.5,35,70,-2.5,14.1\n",
            "utf-8",
        ),
    ],
)
def test_weight_lists_as_people_save_them(tmp_path, text, encoding):
    masses = listed(tmp_path, text, encoding)
    assert [mass.name for mass in masses] == ["Hull", "Crane"]
    assert figures(masses) == pytest.approx(figures(MASSES))


def test_a_workbook_with_extents_and_free_surfaces(tmp_path):
    book = Workbook()
    for row in (["Name", "Mass", "LCG", "TCG", "VCG", "Aft", "Fwd", "FSM (t·m)"], ["Fuel", 90, 20, 1, 2, 15, 25, 130]):
        book.active.append(row)
    book.save(tmp_path / "weights.xlsx")
    assert read_masses(tmp_path / "weights.xlsx") == (hk.Mass("Fuel", 90, (20, 1, 2), (15, 25), fsm=130),)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("name,mass,lcg,tcg\nHull,1,2,0\n", "no column for vcg"),
        ("name,mass,lcg,tcg,vcg\nHull,1,2,0,\n", "vcg is missing"),
        ("name,mass,lcg,tcg,vcg\nHull,-1,2,0,3\n", "weights.csv.*0 or more"),
        ("name,mass,lcg (from midship),tcg,vcg\nHull,1,2,0,3\n", "aft perpendicular"),
        ("name,mass (tons),lcg (ft),tcg,vcg\nHull,1,2,0,3\n", "ambiguous"),
        ("name,qty,mass,lcg,tcg,vcg\nBoat,2,1,2,0,3\n", "one piece or of all"),
    ],
)
def test_a_doubtful_list_is_refused(tmp_path, text, words):
    with pytest.raises(hk.HullkitError, match=words):
        listed(tmp_path, text)


def test_a_row_that_sums_others_is_pointed_out(tmp_path):
    with pytest.warns(hk.HullkitWarning, match="'Lightship' has the mass and lcg of the 2 rows"):
        listed(tmp_path, "name,mass,lcg,tcg,vcg\nSteel,300,40,0,5\nEngine,100,20,0,3\nLightship,400,35,0,4.5\n")


def test_deck_cargo_and_free_surfaces_survive_the_ship_file(tmp_path):
    loading = hk.Loading([hk.Mass("module", 900, (30, 0, 17), (15, 45), height=10, fsm=12)])
    hk.save_ship(hk.Ship(BOX, loadings={"tow": loading}), tmp_path / "ship.toml")
    assert hk.load_ship(tmp_path / "ship.toml").loadings["tow"] == loading


def test_the_ships_free_surface_method_reaches_the_levers_but_not_the_equilibrium():
    tanks = [hk.Compartment("oil", x=(10, 70), y=(-3, 3), z=(0, 8))]
    usual, chosen = hk.Ship(BOX, tanks), hk.Ship(BOX, tanks, stability={"free_surface": "moment"})
    loading = hk.Loading([hk.Mass("steel", 8000, (47, 0, 5))], {"oil": 0.5})
    shifted, by_moment = (hk.gz_curve(usual, loading, [40], free_surface=way).gz[0] for way in ("shift", "moment"))
    assert hk.gz_curve(chosen, loading, [40]).gz[0] == by_moment != shifted
    assert hk.equilibrium(chosen, loading).trim == hk.equilibrium(usual, loading).trim

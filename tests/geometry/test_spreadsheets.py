import pytest
from openpyxl import Workbook

from hullkit_geometry.errors import HullkitError, HullkitWarning
from hullkit_geometry.spreadsheets import cells as grids
from hullkit_geometry.spreadsheets.records import read_records

COLUMNS = {"name": ["name", "item"], "mass": ["mass", "weight"], "x": ["lcg", "x"], "y": ["tcg"]}
EXPECTED = [("Main engine", 1250.0, 30.5), ("Anchor", 12.5, -2.0)]


def read(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "list.csv"
    path.write_bytes(text.encode(encoding))
    return read_records(path, COLUMNS, ["name", "mass"])


def values(records):
    return [(record.text("name"), record.number("mass"), record.number("x")) for record in records]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "name,mass,lcg\nMain engine,1250,30.5\nAnchor,12.5,-2",
        'Weights, rev. 2\r\n\r\nITEM, Weight (t), LCG [m]\r\nMain engine,"1,250",30.5\r\n,,\r\nAnchor,12.5,-2\r\n',
        "Name;Mass;X\nMain engine;1.250;30,5\nAnchor;12,5;-2\nTotal;1.262,5;\n\nChecked in May",
        "sep=;\nName;Mass;X\n;t;m\nMain engine;1\u00a0250,0;30,5\nAnchor;12,5;-2",
        "\tname\tmass_t\tx\n\tMain engine\t1250 t\t30,5\n\tAnchor\t1.25e1\t-2",
        "name          mass    x\nMain engine   1250    30.5\n# spare\nAnchor        12.5    -2",
        'name mass x\n"Main engine" 1250 30,5\nAnchor 12,5 -2',
    ],
)
def test_a_list_reads_alike_however_it_was_saved(tmp_path, text, encoding):
    assert values(read(tmp_path, text, encoding)) == EXPECTED


def test_units_defaults_and_places(tmp_path):
    (record,) = read(tmp_path, "Title\n\nItem,Mass (KG),x\nPump,80,-")
    assert (record.unit("mass"), record.unit("x"), record.unit("y")) == ("kg", None, None)
    assert (record.number("x", default=None), record.number("y", default=0.0)) == (None, 0.0)
    assert record.where.endswith("list.csv, row 4")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty"),
        ("name,lcg\nPump,3", "no column for mass"),
        ("name,mass,x\n", "no rows"),
        ("name;mass;x\nPump;1.250;3", r"cell B2.*1.25 or 1250"),
        ('name,mass,x\nPump,"1,250",3', r"cell B2.*1.25 or 1250"),
        ("name,mass,x\nPump,12,5,3", "4 cells under 3 headings"),
        ("name,mass,x\nPump,nan,3", "cell B2.*must be a number"),
        ("name,mass,x\nPump,1e999,3", "cell B2.*must be a number"),
        ("name,mass,x\nPump,,3", "cell B2.*missing"),
        ("name,mass,Mass (kg),x\nPump,1,1000,3", "second column for mass"),
    ],
)
def test_what_is_unclear_is_named(tmp_path, text, message):
    with pytest.raises(HullkitError, match=message):
        values(read(tmp_path, text))


def test_a_guessed_code_page_is_announced(tmp_path):
    with pytest.warns(HullkitWarning, match="Windows-1252"):
        assert read(tmp_path, "name,mass\nKøl,3", "cp1252")[0].text("name") == "Køl"


def test_workbook(tmp_path, monkeypatch):
    book, path = Workbook(), tmp_path / "list.xlsx"
    book.active.append(["Cover"])
    sheet = book.create_sheet("Weights")
    for row in [["Name", "Mass", "x"], ["Main engine", 1250, 30.5], [], ["Anchor", "12,5", -2], ["Pump", "=2*3", 0]]:
        sheet.append(row)
    book.save(path)
    records = read_records(path, COLUMNS, ["name", "mass"])
    assert values(records[:2]) == EXPECTED
    with pytest.raises(HullkitError, match=r"'Weights'.*cell B5.*let it calculate"):
        records[2].number("mass", default=0)
    monkeypatch.setattr(grids, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(HullkitError, match="unpacks to more"):
        read_records(path, COLUMNS, ["name"])
    path.write_bytes(path.read_bytes()[:900])
    with pytest.raises(HullkitError, match="damaged"):
        read_records(path, COLUMNS, ["name"])

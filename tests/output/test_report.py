import hashlib
from dataclasses import replace
from html.parser import HTMLParser
from typing import get_args

import openpyxl
import pytest

import hullkit as hk
from hullkit.output.chapters import ChapterName, all_sections

AWKWARD = ["<b>x</b>", "=1+1", "../a", "Lastrum Ø 3", "$x^$ {{ 7*7 }}"]


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.texts, self.tags = [], []
        self.feed(path.read_text(encoding="utf-8"))

    def handle_data(self, data):
        self.texts.append(data.strip())

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    spaces = [hk.Compartment(name, x=(8 * i, 8 * i + 8), kind="ballast") for i, name in enumerate(AWKWARD)]
    light = hk.Mass("=steel", 500, (20, 0, 2))
    loadings = {
        "<i>fine</i>": hk.Loading([light], {"=1+1": 0.2}),
        "top-heavy": hk.Loading([light, hk.Mass("crane", 500, (20, 0, 8.0))]),
    }
    ship = hk.Ship(
        hk.Hull.box(40, 10, 5, 3), spaces, loadings=loadings, name=AWKWARD[0], lightship=[light], type="barge"
    )
    hk.save_ship(ship, folder / "ship.toml")
    return folder, *hk.report(folder / "ship.toml", folder / "out")


def test_the_page_stands_alone_and_says_where_it_came_from(written):
    folder, path, _ = written
    page = Page(path)
    assert hashlib.sha256((folder / "ship.toml").read_bytes()).hexdigest() in page.texts
    assert {section.TITLE for section in all_sections().values()} <= set(page.texts)
    links = [attributes[key] for _, attributes in page.tags for key in ("src", "href") if key in attributes]
    assert len(links) > 10
    assert all(link.startswith(("#", "data:")) for link in links)


def test_type_checkers_know_every_chapter():
    assert list(get_args(ChapterName)) == list(all_sections())


def test_the_summary_does_not_call_an_incomplete_result_a_pass(tmp_path):
    hull = hk.Hull.box(60, 12, 8, 4)
    ship = hk.Ship(hull, type="passenger", loadings={"full": hk.stability.loading_at_draft(hull, 4, 4.2)})
    _, workbook = hk.report(ship, tmp_path, sections=["stability"])
    ((_, _, verdict, detail),) = openpyxl.load_workbook(workbook)["Summary"].iter_rows(min_row=2, values_only=True)
    assert verdict == "incomplete" and "A 3.1" in detail


def test_names_stay_text(written):
    _, path, workbook = written
    page = Page(path)
    assert set(AWKWARD) <= set(page.texts)
    assert not {"b", "i", "script"} & {tag for tag, _ in page.tags}
    cells = [cell for sheet in openpyxl.load_workbook(workbook) for row in sheet.iter_rows() for cell in row]
    assert set(AWKWARD) <= {cell.value for cell in cells}
    assert "f" not in {cell.data_type for cell in cells}


def test_the_summary_tells_a_pass_from_a_failure_and_from_missing_data(written):
    rows = list(openpyxl.load_workbook(written[2])["Summary"].iter_rows(min_row=2, values_only=True))
    stability = [
        (subject, verdict) for section, subject, verdict, _ in rows if section == all_sections()["stability"].TITLE
    ]
    assert [verdict for _, verdict in stability] == ["pass", "FAIL"]
    assert "top-heavy" in stability[1][0]
    assert "not done" in {verdict for _, _, verdict, _ in rows}
    assert "ERROR" not in {verdict for _, _, verdict, _ in rows}


def test_a_bare_hull_gets_a_report_that_says_what_is_missing(tmp_path):
    page, _ = hk.report(hk.Hull.box(40, 10, 5), tmp_path)
    texts = " ".join(Page(page).texts)
    assert "no compartments" in texts
    assert "no loading" in texts
    assert "ERROR" not in texts


def test_a_changed_ship_does_not_claim_the_hash_of_its_file(tmp_path):
    page, _ = hk.report(replace(hk.example("barge"), name="Other"), tmp_path, sections=["particulars"])
    assert hk.example("barge").source.sha256 not in page.read_text(encoding="utf-8")

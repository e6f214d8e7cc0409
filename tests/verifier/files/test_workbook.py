"""A workbook gives the words that its cells show, within the limits of any other file."""

import io
import re
import zipfile

import pytest

from tests.support.sheets import BARCODES, PRIMERS, SAMPLES, packed, refusal, sheet, words, workbook
from verifier.files import limits

ORDER = sheet(Name=SAMPLES, Sequence=BARCODES)


def rewritten(book, pattern, replacement, part="sheet1.xml"):
    """As another program would have written the XML of a part."""
    saved = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(book if isinstance(book, bytes) else packed(book))) as old,
        zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            content = old.read(name).decode()
            if name.endswith(part):
                content, changes = re.subn(pattern, replacement, content)
                assert changes
            new.writestr(name, content)
    return saved.getvalue()


def test_the_sheet_is_named_and_chosen_like_a_section(read):
    assert read(packed(workbook(Kit=ORDER))).origin == {"section": "Kit", "columns": ["Sequence"]}
    two = packed(workbook(Kit=ORDER, Spare=sheet(Sequence=PRIMERS)))
    assert "several sections, 'Kit', 'Spare'" in refusal(read, two)
    assert words(read(two, section="spare")) == PRIMERS


def test_a_fault_names_its_sheet_and_row(read):
    said = refusal(read, packed(workbook(Kit=[[], [], *ORDER, ["s4", "GANC"]])))
    assert "sheet 'Kit', line 7 (s4): 'N' at position 3" in said


def test_hidden_rows_and_sheets_are_read(read):
    book = workbook(Kit=ORDER, Old=ORDER)
    book["Kit"].row_dimensions[3].hidden = True
    book["Old"].sheet_state = "hidden"
    assert "'Kit', 'Old'" in refusal(read, packed(book))
    assert words(read(packed(book), section="Kit")) == BARCODES


def test_rows_past_the_stated_size_are_read(read):
    assert words(read(rewritten(workbook(Kit=ORDER), 'ref="A1:B4"', 'ref="A1:B3"'))) == BARCODES


def test_breaks_and_separators_within_a_cell_part_nothing(read):
    rows = sheet(Name=['a,\t"b', "c\nd"], Sequence=["GATCC\nTAGGA", "CCATG\tGTATC"])
    assert read(packed(workbook(Kit=rows))).words == [('a, "b', BARCODES[0]), ("c d", BARCODES[1])]


def test_a_formula_gives_its_saved_value_or_is_refused(read):
    book = workbook(Kit=[*ORDER, ["s4", "=UPPER(B2)"]])
    assert "line 5 (s4): the formula '=UPPER(B2)' has no value" in refusal(read, packed(book))
    value = r'<c r="B5" t="str">\1<v>GATCCTAGGA</v></c>'
    saved = rewritten(book, r'<c r="B5">(<f>.*?</f>).*?</c>', value)
    assert words(read(saved)) == [*BARCODES, BARCODES[0]]


def test_barcodes_of_formulas_give_way_to_no_other_column(read):
    rows = sheet(barcode=["=LEFT(B2,6)", "=LEFT(B3,6)", "=LEFT(B4,6)"], sequence=PRIMERS)
    assert "several sequence columns" in refusal(read, packed(workbook(Kit=rows)))


def test_a_number_is_read_as_it_is_shown(read):
    book = workbook(Kit=sheet(word=[110, 1001.0, "0011"]))
    book["Kit"]["A2"].number_format = "0000"
    assert words(read(packed(book), q=2)) == ["0110", "1001", "0011"]


def test_a_number_that_has_lost_digits_is_refused(read):
    saved = packed(workbook(Kit=sheet(word=["0110", "1001", 1101101101101100])))
    assert "line 4: '.' at position 2" in refusal(read, saved, q=2)


def test_what_is_empty_or_damaged_is_refused(read):
    assert "it is empty" in refusal(read, packed(workbook(Kit=[], Other=[[" "]])))
    assert "but is damaged" in refusal(read, packed(workbook(Kit=ORDER))[:-200])
    assert "but is damaged" in refusal(read, rewritten(workbook(Kit=ORDER), "</sheetData>", "<"))


@pytest.mark.parametrize(
    ("limit", "message"),
    [
        ("MAX_LINES", "more rows than the limit of 2"),
        ("MAX_CELLS", "more cells than the limit of 2"),
        ("MAX_COLUMNS", "more columns than the limit of 2"),
        ("MAX_RECORDS", "more entries than the limit of 2"),
    ],
)
def test_the_limits_hold(limit, message, read, monkeypatch):
    saved = packed(workbook(Kit=sheet(Name=SAMPLES, Sequence=BARCODES, Note=["x"] * 3)))
    monkeypatch.setattr(limits, limit, 2)
    assert message in refusal(read, saved)


def test_the_size_is_that_of_the_unpacked_workbook(read, monkeypatch):
    saved = rewritten(workbook(Kit=ORDER), "<sheetData>", "<sheetData>" + " " * 200_000)
    assert (len(saved) < 100_000, words(read(saved))) == (True, BARCODES)
    monkeypatch.setattr(limits, "MAX_BYTES", 100_000)
    assert "larger than the limit" in refusal(read, saved)


@pytest.mark.parametrize(
    ("pattern", "replacement", "how"),
    [
        (r'(<row r="2".*?</row>)(<row r="3".*?</row>)', r"\2\1", "row 2 comes after row 3"),
        (r'r="([AB]?)4"', r'r="\g<1>3"', "row 3 comes after row 3"),
        (r'(<c r="A3".*?</c>)(<c r="B3".*?</c>)', r"\2\1", "the cell A3 is out of place"),
        (r'(<c r="B3".*?</c>)', r"\1\1", "the cell B3 is out of place"),
        ('r="B4"', 'r="B9"', "the cell B9 is out of place in row 4"),
        (r'<row r="4">(.*?)</row>', r"\1", "a cell stands outside the rows"),
        (r'</row>(<row r="4".*?</row>)', r"\1</row>", "row 4 comes after row 3"),
    ],
    ids=["rows swapped", "row twice", "cells swapped", "cell twice", "moved", "no row", "nested"],
)
def test_a_cell_that_openpyxl_would_drop_makes_it_damaged(pattern, replacement, how, read):
    said = refusal(read, rewritten(workbook(Kit=ORDER), pattern, replacement))
    assert f"is damaged (in the sheet 'Kit', {how}" in said


def test_rows_and_cells_need_no_numbers(read):
    assert words(read(rewritten(workbook(Kit=ORDER), r' r="[AB]?\d"', ""))) == BARCODES


@pytest.mark.parametrize(
    ("part", "pattern", "replacement", "how"),
    [
        ("workbook.xml.rels", "sheet1.xml", "gone.xml", "'Kit' is missing"),
        ("workbook.xml", 'r:id="rId1"', 'r:id=""', "'Kit' is missing"),
        ("workbook.xml", 'r:id="rId1"', 'r:id="rId99"', "'Kit' is missing"),
        ("workbook.xml", 'name="Old"', 'name="Kit"', "'Kit' is there twice"),
        ("workbook.xml.rels", "sheet2.xml", "sheet1.xml", "'Old' is there twice"),
    ],
)
def test_no_sheet_is_passed_over(part, pattern, replacement, how, read):
    book = workbook(Kit=ORDER, Old=sheet(Sequence=PRIMERS))
    assert how in refusal(read, rewritten(book, pattern, replacement, part))


@pytest.mark.parametrize(
    "part",
    ["sheet1.xml", "workbook.xml", "styles.xml", "core.xml", "Types].xml", "workbook.xml.rels"],
)
def test_no_entity_is_expanded(part, read):
    declared = r'<!DOCTYPE x [<!ENTITY a "GATC">]>\1'
    assert "has a DOCTYPE" in refusal(
        read, rewritten(workbook(Kit=ORDER), r"^(<\w)", declared, part)
    )


def test_a_wide_row_is_refused_before_openpyxl_builds_it(read, monkeypatch):
    monkeypatch.delattr("openpyxl.worksheet._reader.WorkSheetParser.parse_row")
    wide = rewritten(
        workbook(Kit=ORDER), "</sheetData>", f"<row>{'<c/>' * 20_000}</row></sheetData>"
    )
    assert "line 5: more columns than the limit of 1,000" in refusal(read, wide)


def test_empty_cells_with_a_format_may_reach_the_last_column(read):
    last = '<row r="5"><c r="XFD5" s="0"/></row></sheetData>'
    assert words(read(rewritten(workbook(Kit=ORDER), "</sheetData>", last))) == BARCODES


@pytest.mark.parametrize("row", [1, 3])
@pytest.mark.parametrize("header", [[], [["word"]]])
@pytest.mark.parametrize(("kind", "value"), [("", "0"), (' t="str"', "0"), (' t="str"', "")])
def test_a_placeholder_is_no_value_of_a_formula(kind, value, header, row, read):
    rows = [["0110"], ["1001"], ["0101"]]
    rows[row - 1] = ["=A9"]
    saved = rewritten(
        workbook(Kit=header + rows), "><f>A9</f>.*?</c>", f"{kind}><f>A9</f><v>{value}</v></c>"
    )
    assert "'=A9' has no value, since it was never computed" in refusal(read, saved, q=2)


def test_a_computed_zero_is_a_word(read):
    saved = rewritten(workbook(Kit=sheet(word=["0110", "=1-1"])), "</f>.*?</c>", "</f><v>0</v></c>")
    assert words(read(rewritten(saved, ' fullCalcOnLoad="1"', "", "workbook.xml"), q=2)) == [
        "0110",
        "0",
    ]


@pytest.mark.parametrize("lane", ["=A2", "#REF!"])
def test_a_formula_without_a_value_names_no_group(lane, read):
    rows = sheet(Lane=[1, 1, lane], Sequence=BARCODES)
    assert "line 4" in refusal(read, packed(workbook(Kit=rows)), group="Lane")


def test_a_word_that_is_merged_over_two_wells_is_in_both(read):
    book = workbook(Kit=[*sheet(Well=["A1", "A2", "A3"], Barcode=BARCODES), [], ["A4", ""]])
    book["Kit"].merge_cells("B4:B6")
    assert words(read(packed(book))) == [*BARCODES, BARCODES[2]]


def test_a_formula_in_a_row_of_totals_may_be_a_word_unless_it_adds_up(read):
    assert words(read(packed(workbook(Kit=[*ORDER, ["Total", "=COUNTA(B2:B4)"]])))) == BARCODES
    assert "never computed" in refusal(read, packed(workbook(Kit=[*ORDER, ["Total", "=B2"]])))

"""A workbook gives the words that its cells show, within the limits of any other file."""

import io
import re
import zipfile

import pytest

from tests.support.sheets import BARCODES, PRIMERS, SAMPLES, packed, refusal, sheet, words, workbook
from verifier.files import limits

ORDER = sheet(Name=SAMPLES, Sequence=BARCODES)


def rewritten(book, pattern, replacement):
    """As another program would have written the first sheet's XML."""
    saved = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(packed(book))) as old,
        zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            content = old.read(name).decode()
            if name.endswith("sheet1.xml"):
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

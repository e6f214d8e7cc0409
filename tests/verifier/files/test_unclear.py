"""Cells and rows that are not what they first seem: joined words, names, totals and units."""

import pytest

from tests.support.sheets import BARCODES, PRIMERS, SAMPLES, WAYS, refusal, sheet, words
from verifier import files

A, B, C = BARCODES
NAMES = ["UDP0001", "UDP0002", "UDP0003"]


def in_blocks(word, size):
    return " ".join(word[at : at + size] for at in range(0, len(word), size))


@pytest.mark.parametrize("way", WAYS)
def test_two_words_in_a_cell_are_refused(way, read):
    said = refusal(read, WAYS[way](sheet(Sample=SAMPLES, Barcode=[A, f"{B} {A}", C])))
    assert f"(s2): the cell '{B} {A}' seems to hold several words".lower() in said.lower()


@pytest.mark.parametrize(
    "cells",
    [
        [A, f"{B}\xa0{A}", C],
        [A, f"{B} {A} {C}", C],
        [A, f"{B} {A}", f"{C} {B}"],
        [A, f"{B} {A[:-1]}", C],
        [A, PRIMERS[0], f"{PRIMERS[1]} {A}"],
        [A, f"5'-{B} {A}-3'", C],
        [in_blocks(word, 5) for word in (A, B + A, C)],
    ],
    ids=["hard space", "three", "most", "shorter", "mixed kit", "marks", "blocks"],
)
def test_however_they_are_joined(cells, read):
    assert "seems to hold several words" in refusal(read, sheet(Sample=SAMPLES, Barcode=cells))


def test_so_too_on_two_lines_in_a_list_and_in_a_second_column(read):
    assert "several words" in refusal(read, WAYS["xlsx"](sheet(Barcode=[A, f"{B}\n{A}", C])))
    assert "line 2" in refusal(read, f"{A}\n{B} {A}\n{C}\n{A[::-1]}\n")
    rows = sheet(i7=PRIMERS, i5=[A, B, f"{C} {A}"])
    assert "line 4" in refusal(read, rows, "i7", "i5", pairs=True)


@pytest.mark.parametrize("size", [3, 10])
@pytest.mark.parametrize("blocked", [1, 3])
def test_words_in_blocks_are_read(size, blocked, read):
    long = [A + B + "GT", B + C + "CAT", C + A]
    cells = [in_blocks(word, size) for word in long[:blocked]] + long[blocked:]
    book = read(sheet(Sample=SAMPLES, Sequence=cells))
    assert (words(book), book.notes) == (long, ())


@pytest.mark.parametrize(
    "content",
    [
        sheet(Name=SAMPLES, Index=[f"{w[:8]} {w[2:]}" for w in BARCODES]),
        sheet(Name=SAMPLES, Index=[f"{A} {word}" for word in BARCODES]),
        f">a\n{A}\n>b\n{B}\n{A}\n",
    ],
    ids=["every cell", "two of ten", "a lost FASTA name"],
)
def test_what_could_be_either_is_read_with_a_warning(content, read):
    assert "their pieces could be words" in read(content).notes[0]


@pytest.mark.parametrize(
    ("named", "other"),
    [
        ("Index", "Index2"),
        ("index2", "index"),
        ("i7", "i5"),
        ("I7_Index_ID", "index2"),
        ("Barcode 1", "Barcode 2 sequence"),
        ("Forward barcode", "Reverse barcode"),
    ],
)
@pytest.mark.parametrize("names", [NAMES, ["701", "702", "703"]])
def test_one_index_does_not_stand_in_for_the_other(named, other, names, read):
    rows = sheet(Sample=SAMPLES, **{named: names, other: BARCODES})
    said = refusal(read, rows)
    assert f"{named!r} (2) holds names" in said and "--column" in said
    assert words(read(rows, other)) == BARCODES


@pytest.mark.parametrize(
    ("beside", "cells", "header"),
    [
        ("Index2", [""] * 3, "Index"),
        ("Index2", ["na"] * 3, "Index"),
        ("Index2", NAMES, "Index2 sequence"),
        ("Index", NAMES, "Barcode"),
        ("BarcodeMismatchesIndex2", ["1"] * 3, "Index"),
        ("index", ["0", "1", "2"], "index2"),
    ],
)
def test_a_column_that_is_no_other_barcode_does_no_harm(beside, cells, header, read):
    assert words(read(sheet(Sample=SAMPLES, **{beside: cells, header: BARCODES}))) == BARCODES


@pytest.mark.parametrize("nothing", ["", "na", "-"])
def test_a_row_may_lack_its_second_index(nothing, read):
    book = read(sheet(i7=BARCODES, i5=[PRIMERS[0], nothing, PRIMERS[2]]), "i7", "i5", pairs=True)
    assert book.partners == [PRIMERS[0], "", PRIMERS[2]]
    assert (
        "Compared by 'i7' alone: 1 row without a word under 'i5', first on line 3" in book.notes[0]
    )


ORDER = sheet(Name=SAMPLES, Sequence=BARCODES, Amount=["25", "25", "50"])


@pytest.mark.parametrize("way", WAYS)
def test_units_and_totals_are_left_out_with_a_warning(way, read):
    book = read(WAYS[way]([ORDER[0], ["", "5'-3'", "nmol"], *ORDER[1:], ["Total", "", "100"]]))
    assert words(book) == BARCODES
    assert "a row of units" in book.notes[0] and "a row of totals" in book.notes[0]


@pytest.mark.parametrize(
    "row", [["Sum:", "3", "100"], ["", "TOTAL", "100"], ["Total: 3 oligos"], ["100", "", "Total"]]
)
def test_other_totals(row, read):
    book = read([*ORDER, row])
    assert (words(book), "line 5" in book.notes[0]) == (BARCODES, True)


@pytest.mark.parametrize(
    "row",
    [
        ["-", "(nt)", "[µM]"],
        ["Units", "", "ng/µl"],
        ["", "5′→3′", ""],
        ["", "", "-"],
        ["ug", "nt", "25"],
    ],
)
def test_other_units(row, read):
    book = read([ORDER[0], row, *ORDER[1:]])
    assert (words(book), "line 2" in book.notes[0]) == (BARCODES, True)


def test_a_row_with_a_word_is_never_a_total(read):
    book = read([*ORDER, ["Total", A, "25"]])
    assert (words(book), "may be a total" in book.notes[0]) == ([*BARCODES, A], True)
    assert "'N' at position 3" in refusal(read, [*ORDER, ["Total", "GANCCTAGGA", "25"]])
    binary = sheet(name=["a", "b", "total"], word=["0110", "1001", "0110"])
    assert words(read(binary, q=2)) == ["0110", "1001", "0110"]


@pytest.mark.parametrize("cell", [A, f"FAM~{A}"])
def test_a_word_that_the_next_row_repeats_is_no_unit(cell, read):
    rows = [ORDER[0], ["-", cell, "nmol"], ["s1", cell, "25"], *ORDER[2:]]
    assert words(read(rows))[:2] == [A, A] if cell == A else "line 2" in refusal(read, rows)


def test_a_sample_without_its_word_is_neither(read):
    assert "line 5: this row has no" in refusal(read, [*ORDER, ["Total RNA", "", "25"]])
    assert "line 2: this row has no" in refusal(read, [ORDER[0], ["s0", "", "nmol"], *ORDER[1:]])


def test_the_sum_of_weights_is_left_out(tmp_path):
    (tmp_path / "f").write_text("name,weight\na,1\nb,5\nTotal,6\n")
    with pytest.warns(files.SkippedLineWarning, match="line 4, a row of totals"):
        assert files.read_weights(files.load("f", tmp_path)) == [1, 5]

"""The column that a person would take for the barcodes is read, or none is."""

import random
import re

import pytest

from tests.support.sheets import BARCODES, PRIMERS, SAMPLES, WAYS, refusal, sheet, text, words
from verifier.errors import InputError

NAMED = ["barcode01", "barcode02", "barcode03"]
HEADERS = ["barcode", "Barcode (5'-3')", "BarcodeSequence", "index", "Index 1", "i7", "tag", "BC"]
OTHERS = ["primer", "Fwd primer", "LinkerPrimerSequence", "adapter", "spacer", "target"]
KNOWN = ["/5Phos/{}", "5'-{}-3'", "{}*", "^{}", "{}$", "{}-1", "[Btn]{}"]
UNKNOWN = [
    *("/5AmMC6T//iMe-dC/{}/3InvdT/", "FAM~{}", "{} (ordered twice)", "NNNNNNNNNNNN{}", "<b>{}</b>"),
    *("3'-{}-5'", "{}+NNNN", "{}_lot_number_7", "X{}", "{};min_overlap=5", "mod:{}"),
]


@pytest.mark.parametrize("way", WAYS)
def test_marked_barcodes_are_read_and_not_the_primers(way, read):
    marked = [f"/5Phos/{word}" for word in BARCODES]
    book = read(WAYS[way](sheet(name=SAMPLES, primer=PRIMERS, barcode=marked)))
    assert (words(book), book.origin["columns"][0].lower()) == (BARCODES, "barcode")
    assert "the column 'primer'" in book.notes[0].lower()


@pytest.mark.parametrize("way", WAYS)
def test_primers_do_not_stand_in_for_named_barcodes(way, read):
    saved = WAYS[way](sheet(sample=SAMPLES, barcode=NAMED, primer=PRIMERS))
    said = refusal(read, saved).lower()
    assert ("holds names, not sequences" in said, "--column primer" in said) == (True, True)
    assert words(read(saved, "primer")) == PRIMERS


@pytest.mark.parametrize(
    "header",
    ["sequence", "Seq", "Oligo", "Sequence (5'-3')", "Forward sequence", "Sekwencja", "序列"],
)
def test_named_barcodes_have_their_sequences(header, read):
    book = read(sheet(barcode=NAMED, **{header: BARCODES}))
    assert (book.words, book.notes) == (list(zip(NAMED, BARCODES, strict=True)), ())


def test_a_list_of_named_barcodes_is_read_under_any_short_header(read):
    book = read(sheet(Barcode=NAMED, Forward=BARCODES))
    assert words(book) == BARCODES
    assert book.notes == ("'Forward' (2) is read as the sequences of 'Barcode' (1).",)


@pytest.mark.parametrize(
    ("header", "names", "other"),
    [
        *[(header, NAMED, "primer") for header in ("Barcode ID", "barcode_no", "Code-barres")],
        *[("barcode", NAMED, other) for other in ("plasmid", "expected sequence", "fwd", "")],
        ("index", ["701", "702", "703"], "primer"),
    ],
)
def test_nothing_else_stands_in_for_named_barcodes(header, names, other, read):
    rows = sheet(sample=SAMPLES, **{header: names, other: PRIMERS})
    assert "holds names, not sequences" in refusal(read, rows)


@pytest.mark.parametrize("header", ["cell_id", "Label", "Multiplex Identifier"])
def test_words_under_the_header_of_a_name_are_not_passed_over(header, read):
    rows = sheet(**{header: BARCODES}, sequence=PRIMERS)
    assert "several sequence columns" in refusal(read, rows)


@pytest.mark.parametrize("header", ["barcode", "sequence"])
@pytest.mark.parametrize(
    "beside",
    [
        {"Project": ["ATAC_2024"] * 3},
        {"patient": ["TCGA-02-0001", "TCGA-02-0003", "TCGA-02-0006"]},
        {"organism": ["Lactuca sativa", "Festuca rubra", "Lactuca sativa"]},
        {"pattern": ["5PNNNNNNNNNN(BC)"] * 3},
        {"site": ["gut"] * 3},
        {"Bemerkung": ["", "bis Juni noch CTGCAGTT", ""]},
        {"I7_Index_ID": BARCODES},
        {"operator": ["Amadou Camara", "Tamara Murad", "Amadou Camara"]},
        {"genotype": ["A/G", "C/T", "G/G"]},
        {"состояние": ["статус готов", "аттестован", "остаток"]},
    ],
    ids=lambda beside: next(iter(beside)),
)
def test_ordinary_facts_are_no_second_column_of_words(beside, header, read):
    book = read(sheet(**beside, **{header: BARCODES}))
    assert (words(book), book.origin["columns"]) == (BARCODES, [header])


BASE_BY_BASE = {
    **{
        form: lambda word, form=form: "".join(map(form.format, word))
        for form in ("r{}", "+{}", "m{}*", "(d{})", "{}.", "{}_", "/i2MOEr{}/")
    },
    "every third locked": lambda word: re.sub("(..)(.)", r"\1+\2", word),
    "cyrillic": lambda word: word.translate(str.maketrans("ACT", "\u0410\u0421\u0422")),
    "greek": lambda word: word.translate(str.maketrans("AT", "\u0391\u03a4")),
    "full width": lambda word: "".join(chr(ord(base) + 0xFEE0) for base in word),
}


@pytest.mark.parametrize("written", BASE_BY_BASE)
@pytest.mark.parametrize(
    ("header", "other"), [("i7", "sequence"), ("oligo", "adapter"), ("x", "y")]
)
def test_words_that_are_written_base_by_base_are_not_passed_over(header, other, written, read):
    cells = list(map(BASE_BY_BASE[written], BARCODES))
    said = refusal(read, sheet(name=SAMPLES, **{header: cells, other: PRIMERS}))
    assert f"several sequence columns, {header!r} (2), {other!r} (3)" in said


@pytest.mark.parametrize("header", ["barcode UMI", "barcode adapter", "Barcodes extra"])
def test_columns_that_spaces_part_are_not_joined(header, read):
    rows = "".join(f"{word} {other}\n" for word, other in zip(BARCODES, PRIMERS, strict=True))
    assert words(read(f"{header}\n{rows}", header.split()[0])) == BARCODES
    assert "several sequence columns" in refusal(read, f"i7 i5\n{rows}")


def test_the_header_of_r_is_one_cell_short(read):
    rows = [["name", "barcode"], *zip("123", SAMPLES, BARCODES, strict=True)]
    assert read(rows).words == list(zip(SAMPLES, BARCODES, strict=True))
    rows = [["name", "barcode"], *zip("123", BARCODES, PRIMERS, strict=True)]
    assert words(read(rows, "barcode")) == BARCODES


@pytest.mark.parametrize("seed", range(10))
def test_no_variant_of_a_sheet_reads_another_column(seed, read):
    rng, outcomes = random.Random(seed), set()
    for _ in range(60):
        form, way = rng.choice(KNOWN + UNKNOWN), rng.choice(list(WAYS))
        marked = rng.choice([range(3), range(3), [0], [2], [1, 2]])
        cells = [form.format(w) if at in marked else w for at, w in enumerate(BARCODES)]
        header = rng.choice([*HEADERS, "sequence", "Strichcode", ""])
        other = rng.choice([*OTHERS, "sequence2", "extra"])
        columns = [("name", SAMPLES), (header, cells), (other, PRIMERS)]
        rng.shuffle(columns)
        headed = rng.random() < 0.8
        rows = sheet(**dict(columns))[not headed :]
        try:
            found = words(read(WAYS[way](rows)))
        except InputError:
            found = None
        plain = headed and form in KNOWN and header in HEADERS and other in OTHERS
        assert found == BARCODES or (found is None and not plain), (way, rows)
        outcomes.add(found is None)
    assert outcomes == {True, False}


@pytest.mark.parametrize(
    "cells",
    [["", "", ""], ["", "", "GATCCTAGGA"], ["tbd", "tbd", "GATCCTAGGA"], ["NNNNNNNN"] * 3],
    ids=["empty", "one word", "one word among notes", "degenerate"],
)
def test_a_poor_barcode_column_gives_way_to_no_other(cells, read):
    assert refusal(read, sheet(name=SAMPLES, barcode=cells, primer=PRIMERS))


@pytest.mark.parametrize("cell", ["FAM~TTAT", "3'-ctta-5'", "nnnnnnnnnnnngccgat"])
def test_short_words_within_unknown_marks_give_way_to_no_other_column(cell, read):
    assert "several sequence columns" in refusal(read, sheet(cell=[cell] * 3, primer=PRIMERS))


def test_barcodes_far_down_the_sheet_still_count(read):
    rows = sheet(barcode=["tbd"] * 300 + BARCODES, sequence=PRIMERS * 101)
    assert "several sequence columns" in refusal(read, rows)


@pytest.mark.parametrize("other", ["i5", "index2", "sequence", "extra"])
def test_two_columns_that_may_be_barcodes_are_listed(other, read):
    said = refusal(read, sheet(i7=BARCODES, **{other: PRIMERS}))
    assert f"several sequence columns, 'i7' (1), {other!r} (2)" in said


@pytest.mark.parametrize("way", WAYS)
def test_a_sheet_of_names_alone_holds_no_sequences(way, read):
    rows = sheet(flow_cell_id=["FAX001"] * 3, kit=["SQK-NBD114"] * 3, alias=SAMPLES, barcode=NAMED)
    assert "no column holds sequences" in refusal(read, WAYS[way](rows))


@pytest.mark.parametrize(
    "beside",
    [
        {"index": ["0", "1", "2"]},
        {"library": [f"{name}_{word}" for name, word in zip(SAMPLES, BARCODES, strict=True)]},
        {"Index_ID": ["N701", "N702", "N703"]},
    ],
    ids=["pandas", "names that quote the word", "names of indexes"],
)
def test_what_only_numbers_or_names_the_words_is_no_rival(beside, read):
    assert words(read(sheet(**beside, forward=BARCODES))) == BARCODES


@pytest.mark.parametrize(
    ("content", "origin"),
    [
        (text(sheet(name=SAMPLES, Tag=BARCODES)), {"columns": ["Tag"]}),
        (text(zip(SAMPLES, BARCODES, strict=True)), {"columns": ["2"]}),
        ("\n".join(BARCODES), {}),
    ],
    ids=["header", "no header", "list"],
)
def test_the_column_is_named_as_the_flag_would_take_it(content, origin, read):
    assert read(content).origin == origin

"""Which rows of a sheet are entries, and how they are pooled, paired and grouped."""

import pytest

from tests.support.sheets import BARCODES, PRIMERS, SAMPLES, WAYS, refusal, sheet, words

DUAL = sheet(Lane=["1", "1", "2"], Sample_ID=SAMPLES, i7=BARCODES, i5=PRIMERS)
PLATE = sheet(Well=["A1", "A2", "A3"], Name=SAMPLES, Sequence=BARCODES, Scale=["25nm"] * 3)


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize(
    "below",
    [
        sheet(name=SAMPLES, barcode=PRIMERS, note=["x"] * 3),
        sheet(name=SAMPLES, tm=["60"] * 3, primer=PRIMERS),
        [["Blank sample", "no barcode", "empty well"], ["s4", "GATTACAG", "redo"], ["s5", "CCGG"]],
    ],
    ids=["a wider table", "primers", "a control"],
)
def test_words_above_a_better_header_are_not_dropped(below, way, read):
    said = refusal(read, WAYS[way]([*sheet(name=SAMPLES, barcode=BARCODES), [], *below]))
    assert "looks like data, but stands above the header" in said


def test_the_same_holds_in_other_alphabets_and_above_fasta(read):
    binary = "name,word\na,0110\nb,0110\nname,word,note\nc,1001,x\nd,1111,y\n"
    assert "line 2: '0110' looks like data" in refusal(read, binary, q=2)
    assert "line 1: this comes before" in refusal(read, "sample_one,GATCCTAG\n>a\nGATC\n>b\nCC\n")


@pytest.mark.parametrize("title", [["Adapter", "CTGTCTCTTA"], ["To follow CTGTCTCTTA, from May"]])
def test_a_title_that_quotes_bases_is_left_out_with_a_warning(title, read):
    book = read([title, *PLATE])
    assert (words(book), "Left out: line 1" in book.notes[0]) == (BARCODES, True)


@pytest.mark.parametrize("first", ["Biotin-TEG-GATCCTAG", "biotinylated GATCCTAG"])
def test_a_first_row_with_an_unknown_mark_is_no_header(first, read):
    rows = [["Control sample", first], *zip(SAMPLES, BARCODES, strict=True)]
    assert "line 1 (Control sample)" in refusal(read, rows)


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("asked", [(), ("barcodesequence",)])
def test_comment_rows_however_they_are_saved(asked, way, read):
    header, *body = sheet(**{"#SampleID": SAMPLES}, BarcodeSequence=BARCODES, Site=["gut"] * 3)
    types = ["#q2:types", "categorical", "categorical"]
    book = read(WAYS[way]([header, types, body[0], ["# second batch"], *body[1:]]), *asked)
    assert ([name.lower() for name, _ in book.words], words(book)) == (SAMPLES, BARCODES)


@pytest.mark.parametrize(("name", "warned"), [("#2", False), ("#s2", True), ("# s2", True)])
def test_a_row_with_a_word_is_never_dropped_as_a_comment(name, warned, read):
    book = read(sheet(name=["s1", name, "s3"], barcode=BARCODES))
    assert (words(book), "Read as data" in "".join(book.notes)) == (BARCODES, warned)


@pytest.mark.parametrize("shown", ["#N/A", "#NV", "#REF!", "#BEZUG!", "#DIV/0!", "#¿NOMBRE?"])
def test_a_failed_formula_is_no_comment(shown, read):
    assert "line 5" in refusal(read, sheet(barcode=[*BARCODES, shown]))
    assert "line 5" in refusal(read, [*PLATE, [shown] * 3])


@pytest.mark.parametrize("way", WAYS)
def test_a_plate_that_is_nearly_empty(way, read):
    wells = [[f"{row}{column}", "", "", ""] for row in "BCDEFGH" for column in range(1, 13)]
    book = read(WAYS[way]([*PLATE, *wells]))
    assert (words(book), "84 empty wells" in book.notes[0]) == (BARCODES, True)


def test_a_numbered_sample_is_no_empty_well(read):
    rows = [
        ["Well", "Sample No", "Barcode"],
        ["A1", "71", "GATC"],
        ["A2", "72"],
        ["A3", "73", "CC"],
    ]
    assert "line 3: this row has no sequence" in refusal(read, rows)


@pytest.mark.parametrize("way", WAYS)
def test_empty_wells_however_they_are_saved(way, read):
    wells = [["B1", "", "", ""], ["B2", "", "", "25nm"], ["B3", "empty", "-"], ["B4"]]
    book = read(WAYS[way]([PLATE[0], wells[0], *PLATE[1:], *wells[1:]]))
    assert (words(book), "4 empty wells" in book.notes[0]) == (BARCODES, True)


@pytest.mark.parametrize(
    "row",
    [["A4", "s4", "", ""], ["A4", "", "", "GATTACAG"], ["", "", "", "25nm"]],
    ids=["a name", "a word in the wrong column", "no well"],
)
def test_a_row_that_lost_its_word_is_no_empty_well(row, read):
    assert "line 5: this row has no sequence" in refusal(read, [*PLATE, row], "Sequence")


@pytest.mark.parametrize("way", WAYS)
def test_pools_pairs_and_groups_however_they_are_saved(way, read):
    saved = WAYS[way](DUAL)
    assert sorted(words(read(saved, "i7", "i5"))) == sorted(BARCODES + PRIMERS)
    book = read(saved, "i7", "i5", pairs=True, group="lane")
    assert (words(book), book.partners, book.groups) == (BARCODES, PRIMERS, ["1", "1", "2"])


def test_pooled_columns_name_their_words_and_may_differ_in_length(read):
    book = read([*DUAL[:2], ["1", "s2", "", PRIMERS[1]]], "i7", "i5")
    assert [name for name, _ in book.words] == ["s1 (i7)", "s1 (i5)", "s2 (i5)"]
    assert book.notes == ("Left out: 1 empty cell in the pooled columns.",)


def test_a_column_that_is_given_twice_is_read_once(read):
    assert words(read(DUAL, "i7", "3")) == BARCODES


@pytest.mark.parametrize(
    ("content", "columns", "options", "message"),
    [
        (DUAL, ["i7"], {"pairs": True}, "--pairs needs two different columns, and has 1"),
        (DUAL, ["i7", "I7"], {"pairs": True}, "and has 1"),
        (
            [*DUAL, ["2", "s4", "", "GATC"]],
            ["i7", "i5"],
            {"pairs": True},
            "line 5: this row has no",
        ),
        ([*DUAL, ["2", "s4", "", ""]], ["i7", "i5"], {}, "line 5: this row has no"),
        (sheet(i7=BARCODES, i5=[""] * 3), ["i7", "i5"], {}, "the column 'i5' (2) is empty"),
        (DUAL, ["i7"], {"group": "Run"}, "no column is called 'Run': give --group"),
        (DUAL, ["i7"], {"group": "i7"}, "it holds the words"),
        (">a\nGATC\n>b\nCCAT\n", [], {"group": "Lane"}, "FASTA and FASTQ have no columns"),
    ],
    ids=range(8),
)
def test_what_cannot_be_pooled_paired_or_grouped(content, columns, options, message, read):
    assert message in refusal(read, content, *columns, **options)


@pytest.mark.parametrize(
    ("first", "last", "message"),
    [
        *[("1", last, "its group is not known") for last in ("", '"', "N/A")],
        *[("L1", last, "could be several groups") for last in ("L1+L2", "1 and 2", "both")],
        ("Pool A", "Pool A, Pool B", "could be several groups"),
        *[("1", last, "could be several groups") for last in ("1,2", "1-4", "1 2", "all")],
        *[("1", last, "could be one group") for last in ("01", "1.0", "L001", "Lane 1")],
        *[("Pool A", last, "could be one group") for last in ("pool a", "Pool_A", "PoolA")],
    ],
)
def test_rows_are_not_parted_on_a_doubt(first, last, message, read):
    said = refusal(read, sheet(Lane=[first, first, last], index=BARCODES), group="Lane")
    assert ("line 4" in said, message in said) == (True, True), said


@pytest.mark.parametrize(
    "groups", [("Pool A", "Pool B"), ("L001", "L002"), ("2024-05-03", "2024-05-04"), ("1,2", "1,2")]
)
def test_plain_groups_are_taken_as_they_are(groups, read):
    lanes = [groups[0], *groups]
    assert read(sheet(Run=lanes, index=BARCODES), group="Run").groups == lanes


def test_a_reverse_complement_is_remarked_on_where_it_would_conflict(read):
    rows = sheet(Lane=["1", "1", "2"], name=SAMPLES, barcode=["AACCG", "GAATTC", "CGGTT"])
    assert read(rows).notes[0].startswith("s3 is s1's reverse complement. Only --both-strands")
    assert read(rows, both_strands=True).notes == read(rows, group="Lane").notes == ()

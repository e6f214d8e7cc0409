"""What stands around a word is left out only if it is known to hold no base."""

import pytest

from tests.support.forms import LAYOUTS, WORDS
from tests.support.sheets import BARCODES, SAMPLES, WAYS, refusal, sheet, words
from verifier import files
from verifier.files import Source

MARKED = [
    *("/5Phos/{}", "/5Biosg/{}/3AmMO/", "/56-FAM/{}/3BHQ_1/", "/5Phos//iSp18/{}", "[Phos]{}[Btn]"),
    *("5'-{}-3'", "5’–{}–3’", "5′ {} 3′", "5'-FAM-{}-BHQ1-3'", "5'-/5Phos/{}-3'"),
    *("^{}", "{}$", "^{}$", "{}-1", "{}-12", "*{}*"),
]


@pytest.mark.parametrize("form", MARKED)
@pytest.mark.parametrize("layout", ["fasta", "csv", "csv-title", "tsv-header", "list"])
def test_marks_are_left_out_in_any_layout(layout, form, read):
    book = read(LAYOUTS[layout]([form.format(word) for word in WORDS]))
    assert words(book) == WORDS
    assert book.notes[0].startswith("Left out: the mark")


@pytest.mark.parametrize("way", WAYS)
def test_an_order_sheet_however_it_is_saved(way, read):
    ordered = ["/5Phos/GAT CCT AGG A", "5'-CCATGGTATC-3'", "T*T*AGCGACC*A"]
    book = read(WAYS[way](sheet(Name=SAMPLES, Sequence=ordered, Scale=["25nm"] * 3)))
    assert [(name.lower(), word) for name, word in book.words] == list(
        zip(SAMPLES, BARCODES, strict=True)
    )


def test_the_warning_names_each_mark_once(read):
    book = read(">a\n/5Phos/GATC*C\n>b\n/5Phos/CCAT*G\n>c\n^TTAGC\n")
    assert book.notes == ("Left out: the marks '/5Phos/', '*', '^'.",)


@pytest.mark.parametrize(
    ("word", "message"),
    [
        ("GATC/iMe-dC/TAGGA", "'/iMe-dC/' is no symbol, and no mark that is known"),
        ("GATCCTAGGA/3InvdT/", "'/3InvdT/' is no symbol"),
        ("/5deoxyU/GATCCTAGGA", "'/5deoxyU/' is no symbol"),
        ("GATCC[T]AGGA", "'[T]' is no symbol"),
        ("3'-GATCCTAGGA-5'", "written from its 3' end"),
        ("GATCC^TAGGA", "'^' at position 6"),
        ("GATCC-1TAGGA", "'-' at position 6"),
        ("/5Phos/GATNCTAGGA", "'N' at position 4"),
        ("/5Phos/", "'/' at position 1"),
    ],
)
@pytest.mark.parametrize("row", [0, 2])
def test_any_other_mark_is_refused_at_its_line(word, message, row, read):
    listed = [*BARCODES[:row], word, *BARCODES[row:]]
    said = refusal(read, sheet(barcode=listed))
    assert (f"line {row + 2}" in said, message in said) == (True, True), said


def test_other_alphabets_have_no_marks(read):
    assert "'*' at position 3" in refusal(read, "word\n01*10\n1001\n", q=2)


def test_messages_have_their_length_without_marks():
    with pytest.warns(files.SkippedLineWarning, match="the marks"):
        pool = files.read_messages(Source("f", "5'-GATC-3'\nCCAT\n"), 4, [], None, None)
    assert pool.texts == ["GATC", "CCAT"]

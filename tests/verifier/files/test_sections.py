"""One section is read: the one that is asked for, or the only one that may hold words."""

import pytest

from tests.support.sheets import BARCODES, PRIMERS, SAMPLES, WAYS, refusal, sheet, words
from verifier import files
from verifier.files import Source

ADAPTER = "CTGTCTCTTATACACATCT"
V1 = [
    *(["[Header]"], ["IEMFileVersion", "4"], ["Index Adapters", "Kit A"], ["[Reads]"], ["151"]),
    *(["[Settings]"], ["Adapter", ADAPTER], ["AdapterRead2", ADAPTER[::-1]], ["[Data]"]),
    *sheet(
        Sample_ID=SAMPLES,
        Sample_Name=[""] * 3,
        I7_Index_ID=["N701", "N702", "N703"],
        index=BARCODES,
        Description=["liver", "", "lung"],
    ),
]
V2 = [
    *(["[Header]"], ["FileFormatVersion", "2"], ["[Reads]"], ["Index1Cycles", "10"]),
    *(["[BCLConvert_Settings]"], ["AdapterRead1", ADAPTER], ["OverrideCycles", "Y151;I10"]),
    *sheet(["[BCLConvert_Data]"], Sample_ID=SAMPLES, Index=BARCODES),
    *sheet(["[Cloud_Data]"], Sample_ID=SAMPLES, LibraryName=[f"x_{w}" for w in BARCODES]),
]
TWO = [["[short]"], *zip(SAMPLES, BARCODES, strict=True), ["[long]"], *([w] for w in PRIMERS)]
TWO_TABLES = [*TWO[:5], *zip(SAMPLES, PRIMERS, strict=True)]


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize(("rows", "name"), [(V1, "data"), (V2, "bclconvert_data")], ids=["1", "2"])
def test_an_illumina_sheet_however_it_is_saved(rows, name, way, read):
    book = read(WAYS[way](rows))
    assert ([n.lower() for n, _ in book.words], words(book)) == (SAMPLES, BARCODES)
    assert book.origin["section"].lower().split("/")[-1] == name


@pytest.mark.parametrize("way", WAYS)
def test_of_several_sections_one_must_be_chosen(way, read):
    saved = WAYS[way](TWO_TABLES)
    said = refusal(read, saved).lower()
    assert all(part in said for part in ("several sections", "short'", "long'", "--section"))
    assert words(read(saved, section="Long")) == PRIMERS
    assert words(read(saved, section="[short]")) == BARCODES


def test_lines_keep_their_numbers(read):
    assert [name for name, _ in read(TWO, section="long").words] == ["6", "7", "8"]


def test_words_above_the_first_section_are_not_dropped(read):
    assert "'top', 'long'" in refusal(read, TWO[1:])
    assert words(read(TWO[1:], section="top")) == BARCODES


def test_a_second_table_of_indexes_is_not_dropped(read):
    rows = [*V2, *sheet(["[Other_Data]"], Sample_ID=SAMPLES, Index=PRIMERS)]
    assert "'BCLConvert_Data', 'Other_Data'" in refusal(read, rows)


def test_a_section_of_named_barcodes_gives_way_to_no_other(read):
    rows = [*sheet(["[run]"], sample=SAMPLES, barcode=["NB01", "NB02", "NB03"]), *TWO[4:]]
    assert "several sections" in refusal(read, rows)


def test_a_section_without_words_is_named_in_the_warning(read):
    book = read([["[notes]"], ["keep cold"], *TWO[:4], ["[lost]"]])
    assert book.notes == ("Left out: 'notes', 'lost', where no sequences were seen.",)


@pytest.mark.parametrize(
    ("rows", "section", "message"),
    [
        (
            TWO,
            "lung",
            "no section 'lung' with anything in it: give --section one of 'short', 'long'",
        ),
        (TWO[1:4], "short", "it has no sections"),
        ([*TWO[:4], *TWO[:4]], "short", "2 of its sections are called 'short'"),
        ([["[a]"], ["[b]"]], None, "only the names of sections"),
        ([*V1[:9], ["Sample_ID"], ["s1"]], None, "none of its sections holds"),
    ],
    ids=range(5),
)
def test_what_names_no_one_section_is_refused(rows, section, message, read):
    assert message in refusal(read, rows, section=section)


@pytest.mark.parametrize("word", ["CCATGGTATC", "CCATNGTATC"])
def test_a_word_in_brackets_is_no_heading(word, read):
    assert "line 2" in refusal(read, f"GATCCTAGGA\n[{word}]\nTTAGCGACCA\nAAGGTTCCAA\n")


def test_a_line_in_brackets_keeps_its_place_among_reads(tmp_path):
    (tmp_path / "f").write_text("ACG CGT\n[failed]\nTTG TGA\n[failed]\n")
    reads = files.read_reads(tmp_path / "f", "f", 4, 3)
    assert [read.text for read in reads] == ["ACG CGT", "[failed]", "TTG TGA", "[failed]"]


def test_words_in_a_section_that_is_named_like_settings_are_not_dropped(read):
    rows = [["[Index_Settings]"], *TWO[1:4], *sheet(["[Primer_Data]"], sequence=PRIMERS)]
    assert "'Index_Settings', 'Primer_Data'" in refusal(read, rows)


def test_weights_have_sections_too():
    source = Source("f", "[small]\n1\n2\n[large]\n[10, 20]\n")
    assert list(files.read_weights(source, section="large")) == [10, 20]

"""Headers, titles and columns: no word may be lost or invented without a sign."""

import pytest

from verifier import files
from verifier.errors import InputError
from verifier.files import SkippedLineWarning, Source

pytestmark = pytest.mark.filterwarnings("error")


def words(text, q=4, column=None):
    """A slash stands for a line end."""
    records = files.read_words(Source("f", text.replace("/", "\n")), q, column)
    return " ".join(record.text for record in records)


@pytest.mark.parametrize(
    ("text", "q", "expected"),
    [
        ("name,tag/a1,ACG/b2,TTT", 4, "ACG TTT"),
        ("name,tag/control,TAG/b2,TTT", 4, "TAG TTT"),
        ("TAG/ACG/TTT", 4, "TAG ACG TTT"),
        ("tag/acg/ttt", 4, "TAG ACG TTT"),
        ("TAG/AC/ACGTA", 4, "TAG AC ACGTA"),
        ("ACG/TAG/TTT", 4, "ACG TAG TTT"),
        ("TAG", 4, "TAG"),
        ("AAG TAG GTT/CCC AAA TTT", 4, "AAGTAGGTT CCCAAATTT"),
        ("sample,TAG/control,TTT", 4, "TAG TTT"),
        ("tag,ACGT/other,TTTT/more,GG", 4, "ACGT TTTT GG"),
        ("sequence,ACGT/other,TTTT", 4, "ACGT TTTT"),
        ("barcode01,sample1,ACGT/barcode02,sample2,TTTT", 4, "ACGT TTTT"),
        ("Barcode A,Sample B,ACGTAC/Barcode B,Sample C,TTTTGG", 4, "ACGTAC TTTTGG"),
        ("tag1,ACGT/tag2,TTTT/tag3,GGGG", 4, "ACGT TTTT GGGG"),
        ("#1,ACGT/#2,TTTT", 4, "ACGT TTTT"),
        ("@a,ACGT/@b,TTTT", 4, "ACGT TTTT"),
        ("A,1,ACGT/A,2,TTTT/C,1,GGGG", 4, "ACGT TTTT GGGG"),
        ("barcode,sequence,GC/BC01,ACGT,50/BC02,TTTT,0", 4, "ACGT TTTT"),
        ("Sequence name,Barcode/x,ACGT/y,TTTT", 4, "ACGT TTTT"),
        ("Kit,PCR/Date,2024-05-03/name,sequence/a1,ACGT/b2,TTTT", 4, "ACGT TTTT"),
        ('name,sequence,notes/a1,ACGT,"two/lines"/b2,TTTT,', 4, "ACGT TTTT"),
        ("BC01: ACGT/BC02: TTTT", 4, "ACGT TTTT"),
        ("\tACGT/TTTT\t/GGGG", 4, "ACGT TTTT GGGG"),
        ("0,0110/1,1100", 2, "0110 1100"),
        ("1,0110/2,1100/3,0001", 2, "0110 1100 0001"),
        ("1 0110/2 1100/3 0001", 2, "0110 1100 0001"),
        ("id,word/10,0110/11,1100", 2, "0110 1100"),
        (",word,length/0,01,10/1,11,10", 2, "01 11"),
        ("0 1 1 0/1 1 0 0/0 0 0 1", 2, "0110 1100 0001"),
        ("1 0110/2 1100/3 0001", 10, "0110 1100 0001"),
        ("name,word/first,a1b2/second,zzzz", 36, "a1b2 zzzz"),
        ("name word/first a1b2/second zzzz", 36, "a1b2 zzzz"),
        ("hello/world/again", 36, "hello world again"),
    ],
)
def test_exactly_the_words_are_read(text, q, expected):
    assert words(text, q) == expected


@pytest.mark.parametrize(
    ("text", "q", "expected"),
    [
        ("tag/ACGTAC/TTTTGG", 4, "ACGTAC TTTTGG"),
        ("TAG/ACGTAC/TTTTGG", 4, "ACGTAC TTTTGG"),
        ("well,Tag/A1,ACGT/A2,TTTT", 4, "ACGT TTTT"),
        ("Our list from May/ACGT/TTTT", 4, "ACGT TTTT"),
        ("Bezeichnung;Folge/x;ACGT/y;TTTT", 4, "ACGT TTTT"),
        ("sequence/a1b2/zzzz", 36, "a1b2 zzzz"),
    ],
)
def test_an_unusual_header_is_skipped_with_a_warning(text, q, expected):
    with pytest.warns(SkippedLineWarning, match="line 1 "):
        assert words(text, q) == expected


@pytest.mark.parametrize(
    ("text", "q", "message"),
    [
        ("NNNN/ACGT/TTTT", 4, "line 1: 'N' at position 1"),
        ("RYKM/ACGT/TTTT", 4, "line 1: 'R' at position 1"),
        ("XXXX/ACGT/TTTT", 4, "line 1: 'X' at position 1"),
        ("AC-GT-/ACGT/TTTT", 4, "line 1: '-' at position 3"),
        ("AAG TAG GNT/CCC AAA TTT", 4, "line 1: 'N' at position 8"),
        ("ACGT NNGT/TTTT NNAA/GGGG NNCC", 4, "line 1: 'N' at position 5"),
        ("ACGT RYRY/TTTT RYRY/GGGG RYRY", 4, "line 1: 'R' at position 5"),
        ("BC01,missing/BC02,ACGT/BC03,TTTT", 4, "line 1 (BC01): 'm' at position 1"),
        ("BC01,/BC02,ACGT/BC03,TTTT", 4, "line 1: this row has no sequence"),
        ("name,sequence/sample,none/b2,TTTT", 4, "line 2 (sample): 'n' at position 1"),
        ("name,sequence/a1,ACGT/b2,/c3,TTTT", 4, "line 3: this row has no sequence"),
        ("a1,ACGT/name,sequence/b2,TTTT/c3,GGGG", 4, "line 1: 'ACGT' looks like data"),
        ("ACGT/TTTT/sequence", 4, "line 3: 's' at position 1"),
        ('a1,ACGT,"/b2,TTTT,"/c3,GGGG,', 4, "line 1: a quote"),
        ('ACGT/"TTTT/GGGG', 4, "line 2: a quote"),
        ("2222/0110/1100", 2, "line 1: '2' at position 1"),
        ("ACGT/TTTT", 2, "line 1: 'a' at position 1"),
        ("tag/ACG/TTT", 4, "could be a header or a word"),
        ("TAG/ACGT/TTTT", 4, "could be a header or a word"),
        ("word/a1b2/zzzz", 36, "could be a header or a word"),
        ("mystuff/a1b2/zzzz", 36, "could be a header or a word"),
        ("name,i7,i5/a1,ACGT,TTTT/b2,GGGG,CCCC", 4, "columns, 'i7' (2), 'i5' (3): choose one with"),
        ("sequence,complement/ACGT,TGCA/GGGG,CCCC", 4, "several sequence columns"),
        ("forward reverse/ACGT TTTT/GGGG CCCC", 4, "several sequence columns"),
        ("ACGT,NNTT/GGGG,NNCC", 4, "several sequence columns, 1 (ACGT…), 2 (NNTT…)"),
        ("0110,1001/0111,1100", 2, "several sequence columns"),
    ],
)
def test_a_doubtful_file_is_refused(text, q, message):
    with pytest.raises(InputError) as caught:
        words(text, q)
    assert message in str(caught.value)


@pytest.mark.parametrize(
    ("text", "column", "expected"),
    [
        ("name,i7,i5/a1,ACGT,TTTT/b2,GGGG,CCCC", "I5", "TTTT CCCC"),
        ("Kit 7/name,i7,i5/a1,ACGT,TTTT/b2,GGGG,CCCC", "2", "ACGT GGGG"),
        ("x1,x2/ACGT,TTTT/GGGG,CCCC", "x2", "TTTT CCCC"),
        ("cat,act/ACG,TTT/GGG,CCC", "act", "TTT CCC"),
        ("ACGT,TTTT/GGGG,CCCC", "2", "TTTT CCCC"),
        ("tag/ACG/TTT", "tag", "ACG TTT"),
        ("tag/ACG/TTT", "1", "TAG ACG TTT"),
    ],
)
def test_column_settles_it(text, column, expected):
    assert words(text, column=column) == expected


@pytest.mark.parametrize("column", ["i9", "4", "0"])
def test_an_unknown_column_lists_the_known(column):
    with pytest.raises(InputError, match=r"no column is called .* 'name' \(1\), 'i7' \(2\)"):
        words("name,i7,i5/a1,ACGT,TTTT/b2,GGGG,CCCC", column=column)


def test_the_number_of_columns_is_limited():
    with pytest.raises(InputError, match="more columns than the limit"):
        words("A," * 2000)

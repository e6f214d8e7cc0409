"""Profiles of real base errors."""

import pytest

from verifier import InputError
from verifier.files import Source, read_profile

CLEAN = "strand\terrors\n+\t16S2 23IA\n-\t\n+\t1D\n"


def rows(text):
    return [row[1:] for row in read_profile(Source("p.tsv", text))]


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        CLEAN.replace("-\t\n", "-\n\n\t\n"),
        "Run 7\n# aligned\n" + CLEAN.swapcase(),
        CLEAN.replace("\t", ","),
        CLEAN.replace("1", "１").replace("+", "＋"),
        CLEAN.replace("\t", " ; "),
        '"errors","read","strand"\n"16S2 23IA",a,+\n"",b,−\n"1D",c,+\n',
    ],
)
def test_each_form_gives_the_same_rows(text):
    assert rows(text) == [("+", [(16, "S2"), (23, "IA")]), ("-", []), ("+", [(1, "D")])]


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("+\t1D\n" + CLEAN, "starts with a header"),
        ("strand\terrors\terrors\n", "starts with a header"),
        ("strand\terrors\n", "line 1: it has a header but no reads"),
        (CLEAN + "+\t1X\n", "line 5: '1X' is not an error"),
        (CLEAN + '+\t"1D\n2D"\n', "line 5: a quote"),
        (CLEAN + "+\t1S4\n", "'1S4' is not an error"),
        (CLEAN + "+ 1D\n", "line 5: .* must have a cell for each column"),
        (CLEAN + "+\t1D\t2D\n", "line 5: .* all its errors in another"),
        (CLEAN + "\t1D\n", "line 5: .* must have a cell"),
        (CLEAN + "7\t1D\n", "line 5: strand='7' .* not both"),
        ("strand\terrors\n0\t1D\nstrand\terrors\n", "line 3: 'ERRORS' is not an error"),
    ],
)
def test_no_error_is_dropped_in_silence(text, fault):
    with pytest.raises(InputError, match=fault):
        rows(text)

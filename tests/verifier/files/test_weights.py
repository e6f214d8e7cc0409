"""Weights in every form, and the spellings of a number that must not be guessed."""

import pytest

from tests.support.forms import SAVINGS
from verifier import files
from verifier.errors import InputError
from verifier.files import Source

WEIGHTS = [1, 1308, 6658, 6333, 379, 6465, 22]
FORMS = {
    "column": "1\n1308\n6658\n6333\n379\n6465\n22\n",
    "header": "weight\n1\n1308\n6658\n6333\n379\n6465\n22\n",
    "title": "Bose-Chowla set for p = 19\nWeights\n1\n1308\n6658\n6333\n379\n6465\n22\n",
    "commas": "1,1308,6658,6333,379,6465,22\n",
    "semicolons": "1; 1308; 6658; 6333; 379; 6465; 22\n",
    "spaces": "# mod 6858\n1 1308 6658 6333 379 6465 22\n",
    "titled-row": "Our set for p = 19\n1,1308,6658,6333,379,6465,22\n",
    "labelled-row": "weights,1,1308,6658,6333,379,6465,22\n",
    "wrapped": "1 1308 6658 6333 379\n6465 22\n",
    "continued": "1, 1308,\n6658, 6333,\n379, 6465, 22\n",
    "json": "[\n 1,\n 1308,\n 6658,\n 6333,\n 379,\n 6465,\n 22\n]\n",
    "floats": "".join(f"{weight}.0\n" for weight in WEIGHTS),
    "exponents": "".join(f"{weight:.3E}\n" for weight in WEIGHTS),
    "fasta": "".join(f">w{i}\n{weight}\n" for i, weight in enumerate(WEIGHTS)),
    "named": "name,weight\n" + "".join(f"w{i},{w}\n" for i, w in enumerate(WEIGHTS)),
    "named-with-notes": "".join(f"first set,old,{w}\n" for w in WEIGHTS),
    "named-no-header": "".join(f"w{i}\t{w}\n" for i, w in enumerate(WEIGHTS)),
    "indexed": "Set\nindex;weight\n" + "".join(f"{i};{w}\n" for i, w in enumerate(WEIGHTS)),
    "indexed-no-header": "".join(f"{i} {w}\n" for i, w in enumerate(WEIGHTS, 1)),
}


@pytest.mark.filterwarnings("ignore::verifier.files.SkippedLineWarning")
@pytest.mark.parametrize("saving", ["utf-8", "cr", "utf-16", "blank-lines", "stray-spaces", "gzip"])
@pytest.mark.parametrize("form", FORMS)
def test_every_form(form, saving, tmp_path):
    (tmp_path / "f").write_bytes(SAVINGS[saving](FORMS[form]))
    assert files.read_weights(files.load("f", tmp_path)) == WEIGHTS


def test_a_column_that_counts_up_is_still_the_weights():
    assert files.read_weights(Source("f", "1\n2\n3\n")) == [1, 2, 3]


def test_large_weights_stay_exact():
    assert files.read_weights(Source("f", f"1\n{10**30 + 1}\n")) == [1, 10**30 + 1]


def test_several_columns_ask_for_one():
    source = Source("f", "old,new\n1,7\n5,9\n")
    with pytest.raises(InputError, match=r"number columns, 'old' \(1\), 'new' \(2\).*--column"):
        files.read_weights(source)
    assert files.read_weights(source, "new") == [7, 9]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1\n2.5\n", "line 2: '2.5' is not a weight"),
        ("-1\n2\n", "line 1: '-1' is not a weight"),
        ("1O\n20\n", "line 1: '1O' is not a weight"),
        ("1\n1.2E+15\n", "line 2: '1.2E+15' is not a weight"),
        ("1,2,x\n", "'x' is not a weight"),
        ("1\n1,308\n6,658\n", "line 2: '1,308' could be one weight or several"),
        ("1\n1.308\n", "could be one weight or several"),
        ("1\n1 308\n", "could be one weight or several"),
        ("weight\n1,308\n2,658\n", "could be one weight or several"),
        ("name,weight\nfirst,\nsecond,5\nthird,9\n", "line 2: this row has no number"),
        ("name,weight\na,1\nb,5\nTotal,7\n", "line 4 (Total): this looks like a total"),
        ("weight\n", "a header but no number"),
        ("9" * 1001, "more digits than the limit"),
    ],
)
def test_what_is_not_surely_a_weight_is_refused(text, message):
    with pytest.raises(InputError) as caught:
        files.read_weights(Source("f", text))
    assert message in str(caught.value)

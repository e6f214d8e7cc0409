"""Every form of a codebook gives the clean file's words, and a bad one names its place."""

import pytest

from tests.support.forms import LAYOUTS, NAMED_LAYOUTS, NAMES, SAVINGS, SPELLINGS, WORDS
from verifier import files
from verifier.errors import InputError
from verifier.files import Source, limits

pytestmark = pytest.mark.filterwarnings("error")


def codebook(text, q=4, column=None):
    return files.read_codebook(Source("f", text), q, [column] if column else []).words


def refusal(text, q=4, column=None):
    with pytest.raises(InputError) as caught:
        codebook(text, q, column)
    return str(caught.value)


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_however_it_is_saved(layout, saving, tmp_path):
    (tmp_path / "f").write_bytes(SAVINGS[saving](LAYOUTS[layout](WORDS)))
    names, words = zip(*files.read_codebook(files.load("f", tmp_path), 4).words, strict=True)
    assert list(words) == WORDS
    assert (list(names) == NAMES) == (layout in NAMED_LAYOUTS)


@pytest.mark.parametrize("spelling", SPELLINGS)
@pytest.mark.parametrize("layout", sorted(set(LAYOUTS) - {"spaces", "spaces-no-header", "fastq"}))
def test_every_spelling(layout, spelling):
    text = LAYOUTS[layout]([SPELLINGS[spelling](word) for word in WORDS])
    assert [word for _, word in codebook(text)] == WORDS


@pytest.mark.parametrize(
    ("q", "words"),
    [
        (2, ["011010", "100111", "000000", "111000"]),
        (2, ["0", "1", "10", "11"]),
        (10, ["9041", "0077", "1234", "5550"]),
        (16, ["dead", "beef", "0a1b", "face"]),
        (36, ["z0q9x1", "hello1", "000abc", "kk7kk7"]),
    ],
)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_other_alphabets_are_read_right_or_ask_for_the_column(layout, q, words, recwarn):
    try:
        found = codebook(LAYOUTS[layout](words), q)
    except InputError as error:
        assert q > 2 or len(words[0]) == 1
        assert "--column" in str(error) or "title" in str(error)
    else:
        assert [word for _, word in found] == words


@pytest.mark.parametrize("row", range(4))
@pytest.mark.parametrize("layout", LAYOUTS)
def test_an_n_in_any_row_is_refused_with_its_line_and_position(layout, row):
    words = [word[:2] + "N" + word[3:] if at == row else word for at, word in enumerate(WORDS)]
    text = LAYOUTS[layout](words)
    line = text[: text.index(words[row][:5])].count("\n") + 1
    assert refusal(text).startswith(f"f, line {line}")
    assert "'N' at position 3 " in refusal(text)


def test_a_wrapped_record_names_the_line_that_holds_the_symbol():
    message = refusal(">a\nACGT\n\nAC-T\n>b\nTTTT\n")
    assert "line 4 (a): '-' at position 3 (position 7 of the sequence)" in message


@pytest.mark.parametrize("mark", ["#", "; ", "## "])
def test_a_record_whose_name_alone_is_a_comment_does_not_join_another(mark):
    two = ">a\nGATC\n>b\nCCAT\n"
    assert f"line 5: the name '{mark}>c' is a comment" in refusal(f"{two}{mark}>c\nGATC\n")
    for text in (f"{two}{mark}>c\n{mark}GATC\n", two.replace(">b", f"{mark}>old\n>b\n{mark}>was")):
        assert [word for _, word in codebook(text)] == ["GATC", "CCAT"]


def test_names_are_line_numbers_where_the_file_has_none():
    assert codebook("\nACGT\n\nTTGA\n") == [("2", "ACGT"), ("4", "TTGA")]


def test_fasta_names_are_first_words_unless_those_are_alike():
    assert codebook(">a x\nAC\n>b x\nGG\n") == [("a", "AC"), ("b", "GG")]
    assert codebook(">bc 1\nAC\n>bc 2\nGG\n") == [("bc 1", "AC"), ("bc 2", "GG")]


def test_a_repeated_name_gets_its_line_and_a_repeated_word_is_kept():
    assert codebook(">a\nAC\n>a\nAC\n") == [("a (line 2)", "AC"), ("a (line 4)", "AC")]


def test_names_keep_their_letters(tmp_path):
    (tmp_path / "f").write_bytes(">Müller€\nAC\n>b\nGG\n".encode("cp1252"))
    assert files.read_codebook(files.load("f", tmp_path), 4).words[0] == ("Müller€", "AC")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (">a\n>b\n", "has names (>) but no sequence"),
        (">a\nACGT\n>b\n>c\nTT\n", "line 3: the FASTA record '>b' has no sequence"),
        ("ACGT\n>b\nTTTT\n>c\nGG\n", "line 1: this comes before the first FASTA name"),
        ("@a\nACGT\n+\nIIII\n\n@b\nACGT\n+\nIII\n", "line 9: it is not FASTQ"),
        ("@a\nACGT\n+\nIIII\n@b\nACGT\n", "it is not FASTQ"),
        ("ACGT\n", "one word, which certifies nothing"),
        (">a\nACGT\n", "one word, which certifies nothing"),
        ("name,sequence\n", "a header but no sequence"),
        ("# nothing yet\n", "only comments"),
        (",,\n,,\n", "only comments or empty cells"),
    ],
)
def test_each_broken_file_has_its_own_message(text, message):
    assert message in refusal(text)


def test_a_message_of_the_wrong_length_names_its_line():
    with pytest.raises(InputError, match="line 2: the message has 3 symbols: it must have k=4"):
        files.read_words(Source("f", "ACGT\nACG\n"), 4, length=4)


@pytest.mark.parametrize("template", ["{}\n", ">x\n{}\n", "x,{}\n"])
def test_the_longest_word_is_read_and_a_longer_one_refused(template):
    longest = "A" * limits.MAX_WORD
    assert files.read_words(Source("f", template.format(longest)), 4)[0].text == longest
    assert "the limit is 2,000,000" in refusal(template.format(longest + "A"))


@pytest.mark.parametrize("text", ["AC\n" + "A" * 101, ">x\n" + "ACGT\n" * 26])
def test_the_size_of_one_entry_is_limited(text, monkeypatch):
    monkeypatch.setattr(limits, "MAX_ENTRY", 100)
    assert "longer than the limit of 100 characters" in refusal(text)


@pytest.mark.parametrize("entry", ["ACGT\n", ">x\nACGT\n", "@x\nA\n+\nI\n"])
def test_the_number_of_words_is_limited(entry, monkeypatch):
    monkeypatch.setattr(limits, "MAX_RECORDS", 100)
    assert len(codebook(entry * 100)) == 100
    assert "more entries than the limit of 100" in refusal(entry * 101)

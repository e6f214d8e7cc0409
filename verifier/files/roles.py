"""What a person would take a column of a barcode sheet for, by its header."""

import re
from collections.abc import Sequence
from enum import Enum, auto

from verifier.files.bases import has_many_bases
from verifier.files.cells import FACTS, NAMES, SEQUENCES, Cells, header_words, spaced

_BARCODE = re.compile(
    r"bar.?cod|ind(ex|ice)|(?<![a-z])(tags?|bcs?|cb|idx|mids?|i[57])(?![a-z])|[a-z]i[57]\b|"
    r"multiplex|strichcod|c[oó]d\w*.(de.|[aà].)?barr|штрих|баркод|条形?码|バーコード"
)
_OTHER_DNA = re.compile(
    r"primer|adapt[eo]r|linker|spacer|flank|overhang|handle|target|amplicon|insert|probe|guide|"
    r"reference|template|plasmid|vector|construct|backbone|genom|grna|"
    r"(?<![a-z])(umi|pad|gene|ref)s?(?![a-z])"
)
_SEQUENCE = re.compile(r"s[eé][qck][uvw]?[eê]n|nucleotide|последовательн|序列|配列")
_PLAIN = {
    *SEQUENCES,
    "seqs",
    "dna",
    "rna",
    "oligo",
    "bases",
    "nt",
    "strand",
    "code",
    "string",
    "kmer",
}
_NEUTRAL = {
    "forward",
    "fwd",
    "reverse",
    "rev",
    "top",
    "bottom",
    "sense",
    "to",
    "order",
    "of",
    "the",
}
_ENDS = re.compile(r"\W*5\W*(to)?\W*3\W*")


class Role(Enum):
    """`index_id` is `ABOUT_BARCODES`, `primer` is `OTHER_DNA` and `sequence` is `PLAIN`.

    `plasmid_sequence` is `UNKNOWN`: it is the sequence of something, and may not be the barcode's.
    """

    BARCODE = auto()
    ABOUT_BARCODES = auto()
    OTHER_DNA = auto()
    PLAIN = auto()
    MIXED = auto()
    UNKNOWN = auto()


def role(header: str) -> Role:
    """The role of a column.

    >>> [role(text).name for text in ("Index2", "I7_Index_ID", "LinkerPrimerSequence", "i5_primer")]
    ['BARCODE', 'ABOUT_BARCODES', 'OTHER_DNA', 'MIXED']
    """
    text = spaced(header)
    words = header_words(re.sub(r"(?<![iI])\d+(?!['′’\d])", " ", text))
    barcode, other = _BARCODE.search(text), _OTHER_DNA.search(text)
    if words and words[-1] in (*NAMES, *FACTS):
        return Role.ABOUT_BARCODES if barcode else Role.UNKNOWN
    if barcode or other:
        return Role.MIXED if barcode and other else Role.BARCODE if barcode else Role.OTHER_DNA
    plain = {word for word in words if word in _PLAIN or _SEQUENCE.match(word)}
    is_plain = (plain and set(words) <= plain | _NEUTRAL) or _ENDS.fullmatch(text)
    return Role.PLAIN if is_plain else Role.UNKNOWN


def which_barcode(header: str) -> int | None:
    """Which of a row's barcodes a header names, from 1. None if it is about something more.

    >>> list(map(which_barcode, ["Index", "i7", "Index2 sequence", "i5", "BarcodeMismatches1"]))
    [1, 1, 2, 2, None]
    """
    text = re.sub(r"5['′’]\W*(to)?\W*3['′’]", " ", spaced(header))
    words = re.findall(r"i[57]|[0-9]{1,9}|[^\W\d_]+", text)
    numbers = re.findall(r"[0-9]{1,9}", re.sub("i[57]", " ", text))
    known = {*_PLAIN, *_NEUTRAL, *numbers, "id", "name"}
    if not all(word in known or _BARCODE.match(word) or _SEQUENCE.match(word) for word in words):
        return None
    return next(map(int, numbers), 1 if {"i5", "reverse", "rev"}.isdisjoint(words) else 2)


def stray_word(row: Sequence[str], cells: Cells) -> str | None:
    """A cell that is surely a word, unless its row is a setting such as `Adapter,CTGTCTCT`."""
    if cells.q != 4 or any(role(cell) is Role.OTHER_DNA for cell in row[:1]):
        return None
    return next((cell for cell in row if cells.valid(cell) and has_many_bases(cell)), None)

"""What a person would take a column of a barcode sheet for, by its header."""

import re
from enum import Enum, auto

from verifier.files.cells import FACTS, NAMES, SEQUENCES, last_word, spaced

_BARCODE = re.compile(
    r"bar.?cod|ind(ex|ice)|(?<![a-z])(tags?|bcs?|cb|idx|mids?|i[57])(?![a-z])|[a-z]i[57]\b"
)
_OTHER_DNA = re.compile(
    r"primer|adapt[eo]r|linker|spacer|flank|overhang|handle|target|amplicon|insert|probe|guide|"
    r"reference|template|(?<![a-z])(umi|pad|gene|ref)s?(?![a-z])"
)
_SEQUENCE = re.compile(r"s[eé][qc]u?[eê]n|(?<![a-z])seqs?(?![a-z])|nucleotide")
_PLAIN = (*SEQUENCES, "dna", "rna", "oligo", "bases", "nt", "strand", "code", "string")


class Role(Enum):
    """`index_id` is `ABOUT_BARCODES`, `primer` is `OTHER_DNA` and `sequence` is `PLAIN`."""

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
    last = last_word(re.sub(r"(?<![iI])\d+(?!['′’\d])", " ", text))
    barcode, other = _BARCODE.search(text), _OTHER_DNA.search(text)
    if last in (*NAMES, *FACTS):
        return Role.ABOUT_BARCODES if barcode else Role.UNKNOWN
    if barcode or other:
        return Role.MIXED if barcode and other else Role.BARCODE if barcode else Role.OTHER_DNA
    return Role.PLAIN if last in _PLAIN or _SEQUENCE.search(text) else Role.UNKNOWN

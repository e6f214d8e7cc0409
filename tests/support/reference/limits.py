"""The limits on a word: its runs, its motifs and its share of C and G."""

from fractions import Fraction
from itertools import product

from tests.support.reference.patterns import touched
from tests.support.reference.setting import read, spell

IUPAC = {
    **{base: base for base in "ACGT"},
    **{"R": "AG", "Y": "CT", "S": "CG", "W": "AT", "K": "GT", "M": "AC"},
    **{"B": "CGT", "D": "AGT", "H": "ACT", "V": "ACG", "N": "ACGT"},
}


def reverse_complement(digits):
    return [3 - digit for digit in reversed(digits)]


def spellings(motif):
    """Every string that a motif or its reverse complement stands for."""
    for bases in product(*(IUPAC[letter] for letter in motif)):
        yield read(bases, 4)
        yield reverse_complement(read(bases, 4))


def keeps_runs(s, word):
    strand = s.left + word + s.right
    return not touched(strand, s.ell, s.ell + len(word), {1: s.max_run + 1})


def keeps_motifs(s, word):
    strand = s.left + word + s.right
    return not any(
        strand[start : start + len(banned)] == banned
        for motif in s.avoid.split(",")
        for banned in spellings(motif)
        for start in range(max(s.ell - len(banned) + 1, 0), s.ell + len(word))
    )


def keeps_share(s, word):
    least, most = map(Fraction, s.gc.split("-"))
    strong = sum(base in "CG" for base in spell(word, 4))
    return least <= Fraction(100 * strong, len(word)) <= most


def keeps_limits(s, word):
    return (
        (not s.gc or keeps_share(s, word))
        and (not s.max_run or keeps_runs(s, word))
        and (not s.avoid or keeps_motifs(s, word))
    )

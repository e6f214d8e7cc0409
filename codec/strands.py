"""The other strand of DNA."""

_COMPLEMENTS = str.maketrans("ACGT", "TGCA")


def reverse_complement(strand: str) -> str:
    """The other strand, at q=4.

    >>> reverse_complement("AACG")
    'CGTT'
    """
    return strand.translate(_COMPLEMENTS)[::-1]

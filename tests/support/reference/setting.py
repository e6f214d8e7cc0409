"""The parameters of a code, with their defaults, and its symbols as digits."""

from collections import namedtuple

LIGATION = ("CCTGTACTTCGTTCAGTTACGTATTGC", "AGCAATACGTAACTGAAC")
BINARY = ("1001011100110100", "1001110010110001")
PORES = {"r9.4": 6, "r10.4": 9}

Setting = namedtuple(
    "Setting",
    "q ell t k left right channel tail weights modulus separator checks max_run gc avoid",
    defaults=("deletion", None, None, None, None, 6, None, None, None),
)


def letters(q):
    return "ACGT" if q == 4 else "0123456789abcdefghijklmnopqrstuvwxyz"[:q]


def read(text, q):
    return [letters(q).index(letter) for letter in text]


def spell(digits, q):
    return "".join(letters(q)[digit] for digit in digits)


def setting(q=4, ell=None, pore=None, left=None, right=None, kit=None, **others):
    """Fill in the defaults, and keep of each adapter the ℓ symbols next to the word."""
    ell = ell or PORES[pore]
    usual_left, usual_right = LIGATION if q == 4 else BINARY
    usual_left += {None: "", "ligation": "T"}[kit]
    left, right = read(left or usual_left, q), read(right or usual_right, q)
    return Setting(q=q, ell=ell, left=left[-ell:], right=right[:ell], **others)

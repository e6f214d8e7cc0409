"""Whether a person would see bases in a text. This judges a cell, and does not read it."""

import re
import unicodedata

_RUN = re.compile(
    r"(?:[ACGTU][ *-]?){6}|"
    r"(?i:[acgtu]{8}|nnn[acgtu]{4}|(?<![a-z])(?:[acgtu]{6}|(?:[acgtu]{3} ){2}))"
)
# Order sheets mark the sugar of each base: rG is RNA, mG is 2'-O-methyl and +G is locked.
_SUGAR, _BOND = "[rmdf+]", r"(?:\W{1,2}|_)?"
_ONE_BY_ONE = re.compile(
    rf"(?:{_SUGAR}[ACGTU]{_BOND}){{4}}|(?:{_SUGAR}?[ACGTU]{_BOND}){{6}}|"
    rf"(?i:(?:{_SUGAR}[acgtu]{_BOND}){{6}}|(?:/[53i][^/]{{1,12}}[acgtu]/\*?){{4}})"
)
_FEW = re.compile(r"(?<![A-Z])[ACGTU]{4,5}(?![A-Z])")
_LOOK_ALIKES = {
    ord(unicodedata.lookup(f"{script} {case} LETTER {name}")): change(base)
    for script, name, base in (
        ("CYRILLIC", "A", "A"),
        ("CYRILLIC", "ES", "C"),
        ("CYRILLIC", "TE", "T"),
        ("GREEK", "ALPHA", "A"),
        ("GREEK", "TAU", "T"),
    )
    for case, change in (("CAPITAL", str.upper), ("SMALL", str.lower))
}


def has_bases(text: str) -> bool:
    """Whether bases stand somewhere in the text, whatever is around them.

    >>> has_bases("FAM~GATCCTAG"), has_bases("barcode01"), has_bases("CONTACT")
    (True, False, False)
    """
    return has_many_bases(text) or bool(few_bases(text))


def has_many_bases(text: str) -> bool:
    """Whether they are too many for a name, such as `ATAC-seq` or `Lactuca`."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).translate(_LOOK_ALIKES)
    return bool(_RUN.search(text) or _ONE_BY_ONE.search(text))


def few_bases(text: str) -> list[str]:
    """The runs that could be a short barcode, or a name."""
    return _FEW.findall(text.upper())

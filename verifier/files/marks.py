"""What order sheets and demultiplexers write around a word's bases, and is no part of the word.

Only labels that are known to hold no base are left out. `/iMe-dC/` or `/3InvdT/` is a base, and
without it the word would be another.
"""

import re

from verifier.files.bases import has_bases

_LABEL = (
    r"(?:phos(?:phate)?|pho|p|rapp|(?:2-|pc|desthio|des)?bio(?:tin|sg)?-?(?:teg)?|bi?tn|"
    r"am(?:ino)?-?m?(?:c\d\d?|o)|thio[ml]?c\d(?:-d)?|dtpa|acryd|azide?n?|hexynyl|dbco(?:n|teg)?|"
    r"chol-?teg|dig_?n?|sp(?:c3|9|18|pc)|(?:6-?)?fam|hex|tet|joen?|rox(?:n)?|(?:6-)?tam(?:ra|n|sp)|"
    r"cy[35](?:\.?5)?(?:sp)?|(?:atto|alexf?)\d{3}n?|bhq[-_]?[123]|iabkfq|iabrqsp|dab)"
)
_PRIME, _DASH = r"['′’‘´`ʹ]", r"[-‐‑–—−]"
_BRACKETED = rf"\[{_LABEL}\]|\({_LABEL}\)"
_FRONT = re.compile(
    rf"\s*(\^|5 ?{_PRIME}(?:\s*{_DASH}?\s*{_LABEL}\s*{_DASH}|\s*{_DASH})?|5{_DASH}|\*|"
    rf"(?:/5?{_LABEL}/|{_BRACKETED}){_DASH}?)",
    re.IGNORECASE,
)
_BACK = re.compile(
    rf"(\$|(?:{_DASH}\s*{_LABEL}\s*{_DASH}\s*|{_DASH}\s*)?3 ?{_PRIME}|(?<=[ACGTU]{{4}})-\d+|\*|"
    rf"{_DASH}?(?:/3?{_LABEL}/|{_BRACKETED}))\s*\Z",
    re.IGNORECASE,
)
_INSIDE = re.compile(rf"\*|/i{_LABEL}/", re.IGNORECASE)
_ANY = re.compile(r"/[^/]{1,40}/|\[[^\[\]]{1,40}\]|\{[^{}]{1,40}\}|\([^()]{1,40}\)|<[^<>]{1,40}>")
_TURNED = re.compile(rf"\s*3 ?(?:{_PRIME}|{_DASH})")
_MOST_AT_AN_END, _LONGEST = 8, 60


def without_marks(text: str) -> tuple[str, list[str]]:
    """The text with all its line breaks, and the marks that were taken out of it.

    >>> without_marks("5'-/5Phos/GAT CCT AG*T-3'")
    ('GAT CCT AGT', ["5'-", '/5Phos/', '*', "-3'"])
    """
    if text.isalpha():
        return text, []
    start, end, front, back = 0, len(text), list[str](), list[str]()
    while len(front) < _MOST_AT_AN_END and (mark := _FRONT.match(text, start)):
        start, front = mark.end(), [*front, mark[1]]
    while len(back) < _MOST_AT_AN_END and (
        mark := _BACK.search(text, max(start, end - _LONGEST), end)
    ):
        end, back = mark.start(), [mark[1], *back]
    inside = _INSIDE.findall(text, start, end)
    before, after = ("\n" * part.count("\n") for part in (text[:start], text[end:]))
    return before + _INSIDE.sub("", text[start:end]) + after, [*front, *inside, *back]


def without_any_mark(text: str) -> str:
    """Also without whatever else is bracketed like a mark: to judge a cell, not to read it."""
    text, _ = without_marks(text)
    rest = _ANY.sub("", text)
    return rest if len(rest.strip()) > 3 else text


def fault(text: str) -> str | None:
    """Why a mark that is still in a word cannot be left out."""
    if _TURNED.match(text):
        return "the word is written from its 3' end: write it from 5' to 3'"
    if (mark := _ANY.search(text)) and has_bases(_ANY.sub("", text)):
        return (
            f"{mark[0]!r} is no symbol, and no mark that is known to hold no base: write the base "
            "in its place, or remove it"
        )
    return None

"""What the wanted cells of a table look like, and what headers are usually called."""

import re
from dataclasses import dataclass

from codec.spec import alphabet
from verifier.files import bases, marks

# A column is named by its header's last word: "barcode name" is a name, "i7 sequence" a sequence.
NAMES = ("name", "id", "identifier", "label", "sample", "well", "number", "no", "nr")
FACTS = (
    *("length", "len", "size", "count", "score", "gc", "tm", "date", "plate", "row", "column"),
    *("position", "kit", "note", "comment", "description", "modulus", "lane"),
)
SEQUENCES = ("sequence", "seq", "word", "codeword", "message", "payload")
WEIGHTS = ("weight", "w")
_EITHER = (
    *("barcode", "tag", "index", "oligo", "primer", "code", "strand", "read", "dna", "rna", "data"),
    *("bases", "bits", "string", "value", "msg", "target", "forward", "reverse", "fwd", "rev"),
)
_VOCABULARY = {*NAMES, *FACTS, *SEQUENCES, *WEIGHTS, *_EITHER}
_RUN_TOGETHER = re.compile(r"(?:(?<=barcode)|(?<=sample|primer)|(?<=index|oligo))(?=seq|id|name)")
_AMBIGUITY_CODES = "NRYSWKMBDHV"
_LOOKED_AT = 2000
MOSTLY = 0.7
NEVER_COMPUTED = (
    "has no value, since it was never computed: open the sheet, recalculate it, and save it again"
)
NOTHING = ("", "-", "–", "—", "n/a", "na", "none", "empty", "blank", "unused")
"""What people write in a cell to say that it has no word."""


@dataclass(frozen=True)
class Cells:
    """Words over q symbols, or with `q=None` whole numbers."""

    q: int | None

    @property
    def noun(self) -> str:
        """For messages."""
        return "number" if self.q is None else "sequence"

    @property
    def headers(self) -> tuple[str, ...]:
        """The headers that surely name a wanted column."""
        return WEIGHTS if self.q is None else SEQUENCES

    @property
    def spells(self) -> bool:
        """Whether the alphabet has letters in which plain words can be written."""
        return self.q is not None and self.q > 10

    def valid(self, text: str) -> bool:
        """Whether the text is one that could be wanted, at most with marks around it."""
        text = text[:_LOOKED_AT]
        return self._share(marks.without_marks(text)[0] if self.q == 4 else text, "") == 1

    def resembles(self, text: str) -> bool:
        """Whether the text is valid, or was probably meant to be."""
        near = _AMBIGUITY_CODES if self.q == 4 else "0123456789"
        return self.share(text) >= MOSTLY or self.share(text, near) == 1

    def hints(self, text: str) -> bool:
        """Whether the text resembles what is wanted, or has bases somewhere in it."""
        return self.resembles(text) or (self.q == 4 and bases.has_bases(text))

    def has_many_bases(self, text: str) -> bool:
        """Whether DNA is wanted, and the text has more of it than a name would."""
        return self.q == 4 and bases.has_many_bases(text)

    def share(self, text: str, also: str | None = None) -> float:
        """The part of the text that is symbols, or `also`: by default N, or a number's marks."""
        text = text[:_LOOKED_AT]
        return self._share(marks.without_any_mark(text) if self.q == 4 else text, also)

    def _share(self, text: str, also: str | None) -> float:
        tidy = alphabet.tidy(text, self.q or 10)
        also = {None: "+-.,", 4: "N"}.get(self.q, "") if also is None else also
        return sum(map(tidy.count, {*alphabet.symbols(self.q or 10), *also})) / max(1, len(tidy))

    def is_label(self, text: str) -> bool:
        """Whether the text reads as a header. `AAG TAG GNT` and `barcode01` do not."""
        words = header_words(text)
        if len(words) > 1 and not self.spells and self.resembles(text):
            return False
        return not _VOCABULARY.isdisjoint(words)


def header_words(text: str) -> list[str]:
    """A header's words in the singular, without its brackets and strand ends. None if numbered.

    >>> header_words("BarcodeSequences (5'-3')"), header_words("barcode01")
    (['barcode', 'sequence'], [])
    """
    text = re.sub(r"\(.*?\)|\[.*?\]|[35]['′’]|\bi[57](?![0-9])", " ", spaced(text))
    words = [] if re.search(r"\d", text) else re.findall(r"[^\W_]+", text)
    return [word[:-1] if word[-1] == "s" and word[:-1] in _VOCABULARY else word for word in words]


def spaced(header: str) -> str:
    """In lower case, with a space where a capital or a usual word began."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]|ID|BC)", " ", header[:_LOOKED_AT]).lower()
    return _RUN_TOGETHER.sub(" ", text)


def last_word(header: str) -> str:
    """The word that says what a column holds."""
    return "".join(header_words(header)[-1:])


def is_counter(column: list[str], cells: Cells) -> bool:
    """Whether a column numbers its rows: 1, 2, 3 or BC07, BC08.

    If its cells are also valid words, it must start at 0 or 1, without leading zeros.
    """
    parts = [re.fullmatch(r"(\D*)([0-9]{1,9})", cell) for cell in column]
    found = [(part[1], part[2]) for part in parts if part]
    if len(found) < max(2, len(column)) or len({prefix for prefix, _ in found}) > 1:
        return False
    prefix, first = found[0]
    if [int(number) for _, number in found] != list(range(int(first), int(first) + len(found))):
        return False
    return first in ("0", "1") or len(prefix) > 0 or not all(map(cells.valid, column))

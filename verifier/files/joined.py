"""Two words in one cell, which would pass for one long word that is far from all others."""

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate

from verifier.errors import InputError
from verifier.files import marks
from verifier.files.omissions import Omissions
from verifier.files.records import Record

_SHORTEST_BARCODE = 6
_BLOCK = 10  # vendors print blocks of 3, and sequence databases blocks of 10
_WRAPPED = 50  # FASTA is wrapped at this width or more


def check_not_joined(
    records: Sequence[Record], words: Sequence[str], left: Omissions, *, barcodes: bool
) -> None:
    """Refuse a cell whose pieces are as long as the other words. Blocks of one word are fine.

    In a column of `barcodes`, two blocks of 10 may well be two indexes.
    """
    pieces = {at: sizes for at, record in enumerate(records) if (sizes := _sizes(record))[1:]}
    if not pieces:
        return
    unparted = {len(word) for at, word in enumerate(words) if word and at not in pieces}
    like = {size + step for size in unparted for step in range(-(size // 8), size // 8 + 1)}
    lengths = Counter(len(word) for word in words if word)
    usual = max(lengths, key=lambda size: (lengths[size], -size))
    all_multiples, doubted = all(size % usual == 0 for size in lengths), []
    for at, sizes in pieces.items():
        record, cuts = records[at], {*range(usual, len(words[at]), usual)}
        joined = like.issuperset(sizes) or (all_multiples and cuts and cuts <= {*accumulate(sizes)})
        if joined and not record.form:
            raise InputError(
                f"{record.place}: the cell {' '.join(record.text.split())[:80]!r} seems to hold "
                "several words, since each piece is as long as the other words: give each its own "
                "row or column, or remove the spaces if it is one word"
            )
        in_blocks = sizes[0] == _BLOCK and not (barcodes and sizes == [_BLOCK] * 2)
        long = min(sizes) >= _SHORTEST_BARCODE and not in_blocks and not record.form
        if long or (joined and sizes[0] < _WRAPPED):
            doubted.append(record)
    for record in doubted[:1]:
        left.doubts.append(
            f"Read as one word each, though their pieces could be words: {len(doubted):,} of the "
            f"entries, first on line {record.lines[0]}."
        )


def _sizes(record: Record) -> list[int]:
    text = record.text
    return [] if text.isalnum() else list(map(len, marks.without_marks(text)[0].split()))

"""Headers that are also valid words: `tag` in DNA, and any word at all at q=36."""

from verifier.files.cells import Cells

_BY_CHANCE = 3
"""Up to this length a real word may well spell a usual header."""


def spells_a_header(column: list[str], cells: Cells) -> bool | None:
    """Whether a column's first cell is its header, or None if the other cells do not show it."""
    first, *others = ("".join(cell.split()) for cell in column)
    if not others or not first.isalpha() or not cells.valid(first):
        return False
    lengths = {len(other) for other in others}
    if len(first) > 2 and cells.is_label(column[0]):
        return _usual_header(first, others, lengths)
    if not cells.spells or len(first) in lengths:
        return False
    stands_out = (len(lengths) == 1 and len(others) > 1) or not "".join(others).isalpha()
    return None if stands_out else False


def _usual_header(first: str, others: list[str], lengths: set[int]) -> bool | None:
    surprising = len(first) > _BY_CHANCE or _case(first) not in map(_case, others)
    if len(first) in lengths:
        return None if surprising else False
    if surprising or (len(lengths) == 1 and min(lengths) >= 2 * len(first)):
        return True
    return None if len(lengths) == 1 else False


def _case(text: str) -> tuple[bool, bool]:
    return text == text.lower(), text == text.upper()

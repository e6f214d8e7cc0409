"""From decoded messages to the file, though some messages may be wrong or another order's."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from verifier.helpers.wording import counted, number
from verifier.storage import erasure
from verifier.storage.erasure import Strand
from verifier.storage.order import Order

OVERHEAD = 2
"""With so many strands beyond those needed, RaptorQ fails about once in a million (RFC 6330)."""
AT_ONCE = "The file's SHA-256 is right"
"""The outcome if no strand had to be set aside."""


@dataclass(frozen=True)
class Recovery:
    """`data` is the file if its hash is right, and otherwise None. `outcome` says why.

    Of the order's `strands`, `found` came back and `needed` must. `foreign` counts the messages
    that are none of them.
    """

    data: bytes | None = field(repr=False)
    found: int
    needed: int
    strands: int
    foreign: int
    outcome: str

    @property
    def summary(self) -> str:
        """The counts and the outcome, in words."""
        foreign = f"{counted(self.foreign, 'message')} did not belong to this order. "
        return (
            f"{number(self.found)} of the order's {number(self.strands)} strands were found, and "
            f"the file needs {number(self.needed)}. {foreign * bool(self.foreign)}{self.outcome}."
        )


def assembled(messages: Mapping[str, int], order: Order) -> Recovery:
    """`messages` has the number of reads of each. Those with the most are trusted first."""
    blocks: list[list[Strand]] = [[] for _ in range(order.blocks)]
    for message in sorted(messages, key=lambda each: (-messages[each], each)):
        if (strand := order.strand(message)) is not None:
            blocks[strand[0] % order.blocks].append(strand)
    distinct = [len({at for at, _ in strands}) for strands in blocks]
    found, foreign = sum(distinct), len(messages) - sum(map(len, blocks))
    data, outcome = _solved(blocks, distinct, order)
    if not found and foreign:
        outcome = "The reads are of another order than this code file"
    return Recovery(data, found, order.needed, order.strands, foreign, outcome)


def _solved(
    blocks: list[list[Strand]], distinct: list[int], order: Order
) -> tuple[bytes | None, str]:
    each = order.needed // order.blocks
    if short := sum(max(0, each - count) for count in distinct):
        where = f" in its {order.blocks} blocks of {number(each)}" * (order.blocks > 1)
        return None, f"It lacks {counted(short, 'strand')}{where}: sequence more reads"
    solved = [block for strands in blocks if (block := erasure.block_of(strands, order))]
    if len(solved) < len(blocks):
        return None, "By chance these are not quite enough: one or two more strands should do"
    if order.holds(data := erasure.joined(solved, order)):
        return data, AT_ONCE
    for at, strands in enumerate(blocks):
        for rest in _each_left_out(strands, distinct[at] - each):
            block = erasure.block_of(rest, order)
            mended = [*solved[:at], block or solved[at], *solved[at + 1 :]]
            if order.holds(data := erasure.joined(mended, order)):
                return data, "A wrong strand was set aside, and the file's SHA-256 is right"
    return None, (
        "What they give does not have the file's SHA-256, so some are wrong, and too few others "
        "were found to do without those: sequence more reads"
    )


def _each_left_out(strands: list[Strand], surplus: int) -> Iterator[list[Strand]]:
    """An erasure code mends no wrong strand, so do without each in turn, the least read first."""
    step = max(1, surplus - OVERHEAD)
    for end in range(len(strands), 0, -step):
        yield strands[: max(0, end - step)] + strands[end:]

"""What the cut at the message's end does to the digest, when the channel can change the tail too.

Two confusable strands are one common strand with some patterns lengthened, no pattern in both.
Their heads are cut from them at one position. Call the last pattern that both heads hold the
shared one, and let the first head hold `extra` patterns more than the second.
"""

from typing import Any

import z3

from codec.spec.digests import Digest, Measure, Syndrome
from verifier.proof.lemmas import Case


def digest_sees_the_cut(digest: Digest, errors: int, most_extra: int) -> list[Case]:
    """Two different heads differ in a way that the digest is sure to see.

    `before` and `own` are what each strand adds before the shared pattern and to it. `end` is
    that pattern's end in the common strand, and `first` and `last` are where the first and last
    extra patterns have their onsets there. The cut is at 0.
    """
    before, own = z3.Ints("before_1 before_2"), z3.Ints("own_1 own_2")
    end, first, last, extra = z3.Ints("end first last extra")
    added = [before[i] + own[i] for i in (0, 1)]
    situation = [
        *(amount >= 0 for amount in (*before, *own, extra)),
        *(total <= errors for total in added),
        z3.Or(own[0] == 0, own[1] == 0),
        extra <= most_extra,
        z3.Implies(
            extra > 0,
            z3.And(
                first >= end, last >= first + extra - 1, last + added[0] < 0, first + added[1] >= 0
            ),
        ),
    ]
    ends = [z3.If(end + total < 0, end + total, 0) for total in added]
    if digest.measure is Measure.GAP:
        ends = [z3.IntVal(0)] * 2
    change = (ends[0] - before[0]) - (ends[1] - before[1])
    moved = before[0] + before[1]
    heads_differ = z3.Or(
        moved > 0, extra > 0, z3.And(own[0] != own[1], z3.Or(*(end + total < 0 for total in added)))
    )
    return [Case([*situation, heads_differ], _seen(digest, errors, before, change, extra))]


def _seen(digest: Digest, errors: int, before: list[Any], change: Any, extra: Any) -> Any:
    if isinstance(digest, Syndrome):  # it sees any change in 1 to 2t places
        places = before[0] + before[1] + z3.If(change == 0, 0, 1) + extra
        return z3.And(places > 0, places <= 2 * digest.degree)
    up = before[0] + z3.If(change > 0, change, 0)
    down = before[1] - z3.If(change < 0, change, 0)
    sums = z3.Or((up - down) % digest.total_modulus != 0, z3.And(up == down, up > 0, up <= errors))
    return z3.If(extra == 0, sums, extra % digest.count_modulus != 0)

"""Checking a code against the independent model, without the graph that it was chosen from.

Two confusable words keep a common subsequence of ℓ-mers, having lost t each, or 2t under edits.
That rules out most pairs, and the model judges the others.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from math import comb

import numpy as np

from codec.spec.channel import Setting
from verifier import model
from verifier.run import Run

_FEW_LMERS = 32  # so few that many words have nearly the same ones
_MOST_READS = 200  # of one word

Sent = Sequence[Sequence[str]]


def check_code(words: Sequence[str], setting: Setting, t: int, run: Run) -> bool:
    """True if words of one length correct t errors, and False if the time is up.

    A confusable pair is a fault of porecert's own.
    """
    sent = [model.lmers(setting.left + word + setting.right, setting.ell) for word in words]
    inner = len(sent[0]) - 2
    lost = min(inner, setting.channel.choose(deletion=t, edit=2 * t))
    reads = sum(comb(inner, i) for i in range(lost + 1))
    by_reads = setting.q**setting.ell <= _FEW_LMERS and reads <= min(len(sent), _MOST_READS)
    for at, earlier in enumerate((_sharing_a_read if by_reads else _sharing_lmers)(sent, lost)):
        if run.expired:
            return False
        for other in earlier:
            if model.confusable(sent[other], sent[at], setting.channel, t):
                raise AssertionError(f"the model confuses {words[other]} and {words[at]}")
    return True


def _sharing_a_read(sent: Sent, lost: int) -> Iterator[set[int]]:
    """For each word, the earlier ones with which it shares a read after so many deletions."""
    givers: dict[model.Read, list[int]] = defaultdict(list)
    for at, lmers in enumerate(sent):
        lists = [givers[read] for read in model.reads(lmers, "deletion", lost, "")]
        yield set().union(*lists)
        for each in lists:
            each.append(at)


def _sharing_lmers(sent: Sent, lost: int) -> Iterator[set[int]]:
    """For each word, the earlier ones that have all but so many of its ℓ-mers, in any order."""
    bags = [
        [(lmer, copy) for lmer, copies in Counter(lmers[1:-1]).items() for copy in range(copies)]
        for lmers in sent
    ]
    lists: dict[tuple[str, int], list[int]] = defaultdict(list)
    for at, bag in enumerate(bags):
        for item in bag:
            lists[item].append(at)
    holders = {item: np.array(words) for item, words in lists.items()}
    for at, bag in enumerate(bags):
        shared = np.bincount(np.concatenate([holders[item] for item in bag]))[:at]
        yield set(np.flatnonzero(shared >= len(bag) - lost).tolist())

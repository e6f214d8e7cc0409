"""Theorem 7: how many words a code has at least, if they are chosen greedily."""

import math

from codec.spec.channel import Channel, Setting


def greedy_guarantee(setting: Setting, t: int, n: int) -> float:
    """The count behind Theorem 7, less its factor log n, which has no explicit constant.

    By Propositions 4 and 16 a word's neighbours are supersequences of its subsequences.
    """
    lost = min(n, 2 * t if setting.channel is Channel.EDIT else t)
    supersequences = sum(math.comb(n, i) * (setting.q - 1) ** i for i in range(lost + 1))
    return max(0.0, n - math.log(math.comb(n, lost) * supersequences, setting.q))

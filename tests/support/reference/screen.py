"""The screen of `screened`. Each test takes the setting, the polynomial and a word."""

from tests.support.reference import check
from tests.support.reference.bursts import burst_rule
from tests.support.reference.confusion import confusable
from tests.support.reference.limits import keeps_limits, reverse_complement
from tests.support.reference.patterns import touched
from tests.support.reference.rivals import neighbours


def admitted(s, cyclic, word):
    strand = s.left + word + s.right
    return check.passes(word, cyclic, s.q) and not touched(
        strand, s.ell, s.ell + len(word), burst_rule(s)
    )


def within_limits(s, cyclic, word):
    return keeps_limits(s, word)


def oriented(s, cyclic, word):
    if s.q != 4:
        return True
    other = reverse_complement(word)
    return other > word or not admitted(s, cyclic, other)


def unrivalled(s, cyclic, word):
    return not any(
        admitted(s, cyclic, other) and confusable(s, word, other)
        for other in neighbours(s, cyclic.g, word)
    )


BEFORE_RIVALS = (within_limits, admitted, oriented)
SCREEN = (*BEFORE_RIVALS, unrivalled)


def passes(s, cyclic, word, tests=SCREEN):
    return all(test(s, cyclic, word) for test in tests)

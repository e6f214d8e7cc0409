"""The screen of `screened`. Each test takes the setting, the polynomial and a word."""

from tests.support.reference import check
from tests.support.reference.bursts import burst_rule
from tests.support.reference.confusion import confusable
from tests.support.reference.limits import keeps_limits, reverse_complement
from tests.support.reference.patterns import touched
from tests.support.reference.rivals import neighbours


def admitted(s, g, word):
    strand = s.left + word + s.right
    return check.passes(word, g, s.q) and not touched(
        strand, s.ell, s.ell + len(word), burst_rule(s)
    )


def within_limits(s, g, word):
    return keeps_limits(s, word)


def oriented(s, g, word):
    if s.q != 4:
        return True
    other = reverse_complement(word)
    return other > word or not admitted(s, g, other)


def unrivalled(s, g, word):
    return not any(
        admitted(s, g, other) and confusable(s, word, other) for other in neighbours(s, g, word)
    )


BEFORE_RIVALS = (within_limits, admitted, oriented)
SCREEN = (*BEFORE_RIVALS, unrivalled)


def passes(s, g, word, tests=SCREEN):
    return all(test(s, g, word) for test in tests)

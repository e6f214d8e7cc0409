"""The codes. Each takes a setting, and gives a function from a message's digits to its word's."""

from tests.support.reference import clean, digests
from tests.support.reference.arithmetic import least_prime_from, to_number
from tests.support.reference.classical import protect
from tests.support.reference.density import pattern_bound
from tests.support.reference.patterns import paper_rule, patterns, sharp_rule, shortenable_rule
from tests.support.reference.screened import screened
from tests.support.reference.setting import read, setting, spell


def with_classical_tail(s, thresholds, digest):
    def encode(message):
        entries = digest(patterns(s.left + message, thresholds))
        return message + protect(s, digests.digits(entries, s.q))

    return encode


def grs(s):
    thresholds = paper_rule(s)
    m = s.k + 1 + len(thresholds)
    return with_classical_tail(s, thresholds, lambda found: digests.grs(s, found, m, thresholds[1]))


def sidon(s, count_radix=None):
    thresholds = paper_rule(s)
    m = s.k + 1 + len(thresholds)

    def digest(found):
        return digests.counts(s, found, count_radix or s.t + 1) + digests.sidon(s, found, m)

    return with_classical_tail(s, thresholds, digest)


def classical_power_sum(s, thresholds, p):
    def digest(found):
        assigned = [pattern.assigned for pattern in found]
        return digests.counts(s, found, s.t + 1) + digests.power_sum(s, assigned, p)

    return with_classical_tail(s, thresholds, digest)


def clean_power_sum(s, thresholds, p):
    def payload(head):
        gaps = [pattern.gap for pattern in patterns(head, thresholds)]
        return digests.number(digests.power_sum(s, gaps, p))

    tail = clean.relative_tail(s, thresholds, p**s.t)
    return lambda message: message + tail(s.left + message, payload(s.left + message))


def power_sum(s):
    thresholds = sharp_rule(s)
    p = least_prime_from(max(2 * s.t, pattern_bound(s, thresholds)) + 1)
    classical = classical_power_sum(s, thresholds, p)
    if s.tail or not s.separator:
        return classical
    both = [clean_power_sum(s, thresholds, p), classical]
    return min(both, key=lambda encode: len(encode([0] * s.k)))


def pattern_free(s):
    thresholds = shortenable_rule(s)
    if plain := clean.plain_tail(s, thresholds):
        return lambda message: plain(to_number(message, s.q))
    tail = clean.relative_tail(s, thresholds, s.q**s.k)
    return lambda message: tail(s.left, to_number(message, s.q))


CODES = {
    "grs": grs,
    "sidon": sidon,
    "sidon-printed": lambda s: sidon(s._replace(tail="repetition"), count_radix=2),
    "doubled": lambda s: sidon(s._replace(channel="deletion", t=2 * s.t)),
    "power-sum": power_sum,
    "pattern-free": pattern_free,
    "classical": lambda s: lambda message: protect(s, message),
    "screened": screened,
    "uncoded": lambda s: list,
}


def encoder(code, **parameters):
    """A function from a message to its word.

    The parameters are those of `codec.build`, and `separator`: the separator's length, which takes
    a proof to find. Without one, `power-sum` is taken to have no clean tail.
    """
    s = setting(**parameters)
    encode = CODES[code](s)
    return lambda message: spell(encode(read(message, s.q)), s.q)

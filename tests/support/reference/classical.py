"""The classical tails. Each takes the setting and the payload's digits."""

from itertools import count
from math import comb

from tests.support.reference.arithmetic import least_prime_from, to_digits, to_number, width


def reach(s):
    """The r of the docs."""
    return s.t if s.channel == "deletion" else 2 * s.t


def repetition(s, payload):
    return [digit for digit in payload for _ in range(reach(s) + 1)]


def vt_places(q, length, further):
    """The powers of q that are check places, and the payload's places, counted from 1."""
    places = range(1, length if further else length + 1)
    powers = [q**j for j in range(length.bit_length()) if q**j in places]
    return powers, [i for i in places if i not in powers]


def vt(s, payload):
    further = s.q > 2 or s.channel == "edit"
    length = next(n for n in count(1) if len(vt_places(s.q, n, further)[1]) >= len(payload))
    powers, places = vt_places(s.q, length, further)
    y = dict(zip(places, payload, strict=True))
    lack = -sum(i * digit for i, digit in y.items()) % (s.q * length if further else length + 1)
    if further:
        y[length], lack = divmod(lack, length)
    y |= {place: lack // place % s.q for place in powers}
    word = [y[i] for i in range(1, length + 1)]
    return word if s.q == 2 else [sum(word[i:]) % s.q for i in range(length)]


def label_prime(s, d):
    rho = min(reach(s), d)
    longer = sum(comb(d, i) * (s.q - 1) ** i for i in range(rho + 1))
    return least_prime_from(max(s.q, (d - 1) * comb(d, rho) * longer + 1))


def rivals(payload, rho, q):
    """The other strings of the payload's length that share a subsequence ρ digits shorter."""
    strings = {tuple(payload)}
    for _ in range(rho):
        strings = {x[:i] + x[i + 1 :] for x in strings for i in range(len(x))}
    for _ in range(rho):
        strings = {
            (*x[:i], a, *x[i:]) for x in strings for i in range(len(x) + 1) for a in range(q)
        }
    return strings - {tuple(payload)}


def compressed(s, payload):
    prime = label_prime(s, len(payload))
    others = rivals(payload, min(reach(s), len(payload)), s.q)
    for point in (x % prime for x in count(s.q)):
        value = to_number(payload, point) % prime
        if all(to_number(other, point) % prime != value for other in others):
            label = to_digits(point * prime + value, s.q, width(prime**2, s.q))
            return payload + repetition(s, label)


def lengths(s, d):
    """The length of each tail that applies to d digits, in the order that breaks ties."""
    rho = min(reach(s), d)
    found = {"repetition": d * (reach(s) + 1)}
    if s.t == 1 and (s.channel == "deletion" or s.q == 2):
        found["vt"] = len(vt(s, [0] * d))
    if comb(d, rho) ** 2 * s.q**rho * d <= 2**27:
        found["compressed"] = d + width(label_prime(s, d) ** 2, s.q) * (reach(s) + 1)
    return found


def protect(s, payload):
    """The tail that was asked for, or else the shortest."""
    options = lengths(s, len(payload))
    tails = {"repetition": repetition, "vt": vt, "compressed": compressed}
    return tails[s.tail or min(options, key=options.get)](s, payload)

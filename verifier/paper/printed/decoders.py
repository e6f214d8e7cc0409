"""The deletion decoders of the proofs of Theorems 13 and 15, after the tail has been decoded.

Each takes the output string, the number of symbols that it lacks, and the true prefix x̄, of which
it uses only the digest. It returns its guess at x̄, or None where the proof gives no rule.
"""

from collections import Counter
from functools import lru_cache
from itertools import combinations_with_replacement
from math import comb

from verifier.paper.printed.codes import Printed, Sidon
from verifier.witnesses.fields import Unsettled

_MOST_SUMS = 1_000_000


def grs_step_3(code: Printed, output: str, lost: int, prefix: str) -> str | None:
    """Restore x̄ from the true pattern lengths, by the proof's three cases."""
    lengths, size = code.lengths(prefix), len(prefix)
    cut = size - lost
    found = code.patterns(output[:cut])
    if len(lengths) - len(found) not in (0, 1):
        return None
    missing = [
        length - (end - start) for length, (start, end, _) in zip(lengths, found, strict=False)
    ]
    restored = _extended(output[:cut], found, missing)
    if len(found) == len(lengths):
        if found and found[-1][1] == cut:  # skip what the extension has already put back
            while cut < len(output) and output[cut] == output[cut - found[-1][2]]:
                cut += 1
        return (restored + output[cut:])[:size]
    back = max(0, min(cut, code.setting.ell - code.reach - 1))
    rest = output[cut - back :]
    last = code.patterns(rest)[:1]
    rest = _extended(rest, last, [lengths[-1] - (end - start) for start, end, _ in last])
    return (restored[: len(restored) - back] + rest)[:size] if last else None


def sidon_decoder(code: Printed, output: str, lost: int, prefix: str) -> str | None:
    """Take the shortest prefix of the output that passes the parity test and the digest test."""
    assert isinstance(code, Sidon)
    parity, terms, total = code.digest(prefix)
    for missing in range(lost, -1, -1):
        guess = output[: len(prefix) - missing]
        own_parity, own_terms, own_total = code.digest(guess)
        if own_parity != parity or (terms - own_terms - missing) % (code.t + 1):
            continue
        indices = _sums(code.weights, code.modulus, missing).get((total - own_total) % code.modulus)
        if indices is not None:
            found, times = code.patterns(guess), Counter(indices)
            restored = _extended(guess, found, [times[j] for j in range(len(found))])
            return restored if len(restored) == len(prefix) else None
    return None


def _extended(string: str, patterns: list[tuple[int, int, int]], extra: list[int]) -> str:
    for (_, end, period), more in reversed(list(zip(patterns, extra, strict=True))):
        string = string[:end] + (string[end - period : end] * more)[:more] + string[end:]
    return string


@lru_cache(maxsize=16)
def _sums(weights: tuple[int, ...], modulus: int, terms: int) -> dict[int, tuple[int, ...]]:
    if comb(len(weights) + terms - 1, terms) > _MOST_SUMS:
        raise Unsettled(f"the printed decoder's table of sums of {terms} weights is too large")
    choices = combinations_with_replacement(range(len(weights)), terms)
    return {sum(weights[j] for j in chosen) % modulus: chosen for chosen in choices}

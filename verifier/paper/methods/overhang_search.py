"""A search for two confusable words of the printed Sidon codes, over the paper's free choices.

Take a message that starts with long runs. Shorten those, and fill the end up with the tail's first
symbols, the overhang. If the tail starts with a stretch, the channel hides both changes. If the
overhang also completes two check patterns, the parity misses it and the digests differ by more
than t terms a side, so some order of the weights can make them equal.
"""

import random
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, pairwise, permutations, product, zip_longest
from operator import mul
from typing import NamedTuple

from codec.spec.alphabet import symbols
from codec.spec.channel import Setting
from verifier import model
from verifier.paper.methods.window import Scale
from verifier.paper.methods.word_families import keep_time, packed
from verifier.paper.printed.codes import Sidon
from verifier.paper.printed.weights import bose_chowla
from verifier.run import Run
from verifier.witnesses.fields import Unsettled

_SCANNED = 60_000
_ENDINGS = 150
_LEADS = 60
_HALF_ORDERS = 30_000
_ORDERS = 30


class _Lead(NamedTuple):
    """Two messages that one order of the weights and one start of the tail would confuse."""

    first: str
    second: str
    overhang: str


def confusable_pair(setting: Setting, t: int, run: Run) -> tuple[Sidon, str, str] | None:
    """A code and two of its messages, or None if no overhang was seen to complete two patterns."""
    rng, probe = random.Random(0), Sidon(setting, t, 1, 2, ())
    ends = endings(setting, t)
    if not ends:
        return None
    # A plain repetition tail comes first, since `sidon-printed` has it. It can only start constant.
    for marked, runs in product((False, True), range(1, t + 1)):
        usable = [ending for ending in ends if marked or len(set(ending[1])) == 1]
        leads = {lead for end in usable[:_ENDINGS] for lead in _leads(probe, *end, runs, run)}
        for lead in sorted(leads, key=lambda lead: (len(lead.first), lead))[:_LEADS]:
            keep_time(run)
            for code in _codes(Sidon.standard(setting, t, len(lead.first)), lead, marked, rng):
                a, b = code.sent(lead.first), code.sent(lead.second)
                if model.confusable(a, b, setting.channel, t):
                    return code, lead.first, lead.second
    raise Unsettled("the proof's cut step fails here, but no confusable pair was found")


def endings(setting: Setting, t: int) -> list[tuple[str, str]]:
    """Ends of messages, each with an overhang of at most t symbols that completes two patterns."""
    rng, ell, scale = random.Random(0), setting.ell, Scale(setting.ell, t, setting.channel)
    text = packed(rng, symbols(setting.q)[:2], _SCANNED, scale.reach, ell)
    complete = sorted(start + scale.shortest(period) for start, _, period in scale.patterns(text))
    found = {
        (text[max(0, cut - rng.randint(0, 2 * ell)) : cut], text[cut:second])
        for first, second in pairwise(complete)
        for cut in range(max(0, second - t), first)
    }
    return sorted(found, key=lambda ending: (len(ending[0]), ending))


def _leads(probe: Sidon, ending: str, overhang: str, runs: int, run: Run) -> Iterator[_Lead]:
    keep_time(run)
    setting, letters = probe.setting, symbols(probe.setting.q)[:2]
    pumps = [(len(overhang) + at) // runs for at in range(runs)]
    for phase, length in product(range(2), range(setting.ell - probe.reach, setting.ell + probe.t)):
        first, second = (
            "".join(letters[(phase + at) % 2] * (length + more) for at, more in enumerate(extra))
            for extra in (pumps, [0] * runs)
        )
        lead = _Lead(first + ending, second + ending + overhang, overhang)
        a, b = (setting.left + message for message in lead[:2])
        if probe.digest(a)[:2] == probe.digest(b)[:2]:
            one, other = (model.lmers(x + overhang * setting.ell, setting.ell) for x in (a, b))
            if a != b and model.confusable(one, other, setting.channel, probe.t):
                yield lead


def _codes(code: Sidon, lead: _Lead, marked: bool, rng: random.Random) -> Iterator[Sidon]:
    """Admissible codes in which both messages have one digest."""
    sizes = (code.assigned(code.setting.left + message) for message in lead[:2])
    changes = {j: a - b for j, (a, b) in enumerate(zip_longest(*sizes, fillvalue=0)) if a != b}
    pool, stretch = bose_chowla(code.p, code.t), lead.overhang * code.setting.ell
    for chosen in islice(_cancelling(list(changes.values()), pool, code.modulus), _ORDERS):
        fixed = dict(zip(changes, chosen, strict=True))
        rest = [weight for weight in rng.sample(pool, len(pool)) if weight not in chosen]
        weights = tuple(fixed[j] if j in fixed else rest.pop() for j in range(code.m))
        for length in range(len(stretch) + 1 if marked else 1):
            yield replace(code, weights=weights, marker=stretch[:length])


def _cancelling(
    changes: list[int], pool: tuple[int, ...], modulus: int
) -> Iterator[tuple[int, ...]]:
    """Distinct weights with Σ change·weight = 0, by meeting in the middle."""
    half = len(changes) // 2

    def sums(part: list[int]) -> Iterator[tuple[int, tuple[int, ...]]]:
        for chosen in islice(permutations(pool, len(part)), _HALF_ORDERS):
            yield sum(map(mul, part, chosen)) % modulus, chosen

    firsts = dict(sums(changes[:half]))
    pool = pool[::-1]  # so that halves which are cut short start with different weights
    for total, second in sums(changes[half:]):
        first = firsts.get(-total % modulus)
        if first is not None and not set(first) & set(second):
            yield first + second

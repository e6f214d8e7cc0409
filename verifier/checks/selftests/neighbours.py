"""Self-tests of both searches for confusable neighbours: the specification's, and the kernel's."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import combinations, islice, product

import numpy as np

from codec.parts.neighbours import bursts_listed, neighbour_search
from codec.parts.rules import burst_rule
from codec.screening import CompiledSearch
from codec.spec.alphabet import to_digits
from codec.spec.neighbours import LinearCheck, NeighbourSearch, Shape
from codec.spec.screened import Screen
from codec.spec.tails import Place
from verifier import model
from verifier.checks.directed.spread import indices
from verifier.checks.periodic import most_periodic_word, nearly_periodic_word
from verifier.checks.selftests import Untrusted, faults
from verifier.checks.selftests.faults import NO_BAN
from verifier.checks.selftests.injection import LAYOUTS, Injected, inject, lmers
from verifier.checks.selftests.screen import Trials
from verifier.helpers.wording import counted
from verifier.proof.screened import window

_LIGHT_SEARCH = 400_000  # bursts, up to which each pair of shapes is injected in every layout
_REJECTIONS = 12
_MIXED_WORDS, _TRIES, _CROWD = 4, 8, 300
_SMALL_WORDS = 70


def are_found(trials: Trials) -> str:
    """What the proof takes on trust about the search, with the evidence."""
    code, search = trials.code, trials.screen.search
    assert search is not None
    light = bursts_listed(search, code.q, code.n) <= _LIGHT_SEARCH
    crowded = list(_crowded(trials, search, light))
    injected, reached = _injected(trials, search, crowded, len(LAYOUTS) if light else 1)
    listed = sum(_whole_sets(trials, search, strand) for strand in (trials.strands[0], *crowded))
    due, wrong = _against_all_pairs(trials)
    if wrong or not due:
        raise Untrusted(f"a search errs on {wrong} pairs of a small code, with {due} neighbours")
    return (
        "that the plain search for confusable neighbours, which encode runs on every word, misses "
        f"none: it found all {injected:,} injected at n={code.n}, with {reached} of the "
        f"{counted(len(search.pairs), 'pair')} of shapes, the same {listed:,} as the kernel under "
        f"a shortened check, and the {due:,} that all pairs give in a small code"
    )


def _crowded(trials: Trials, search: NeighbourSearch, light: bool) -> Iterator[bytes]:
    """Strands with the most bursts that the ban allows: of each shift, and of all in turn."""
    code, rng = trials.code, trials.rng
    shifts = sorted({shape.shift for shape in search.shapes if shape.shift > 0})
    chosen = [shifts[at] for at in indices(len(shifts), trials.effort.share(12 if light else 2))]
    makers = [partial(most_periodic_word, code, shift) for shift in chosen]
    makers += [partial(nearly_periodic_word, code)] * trials.effort.share(
        _MIXED_WORDS if light else 1
    )
    for make in makers:
        strands = (to_digits(code.left + make(rng) + code.right, code.q) for _ in range(_TRIES))
        yield from islice((s for s in strands if faults.is_allowed(code.rule, s, code.ell)), 1)


def _injected(
    trials: Trials, search: NeighbourSearch, crowded: list[bytes], layouts: int
) -> tuple[int, int]:
    """How many neighbours were injected and found, and for how many pairs of shapes."""
    code, effort, rng = trials.code, trials.effort, trials.rng
    count, reached, rejections = 0, set(), 0
    for at in indices(len(search.pairs), effort.share(len(search.pairs), 4)):
        first, second = pair = search.pairs[at]
        for layout in islice(LAYOUTS * 2, at % 3, at % 3 + layouts):
            trials.keep_time()
            base = rng.choice(crowded if crowded and count % 4 == 3 else trials.strands)
            if case := inject(base, trials.screen.check, (first[:2], second[:2]), layout, rng):
                if not _is_found(trials, search, case, pair):
                    raise Untrusted(f"a search missed an injected neighbour, of bursts {pair}")
                if rejections < effort.share(_REJECTIONS):
                    rejections += _is_rejected(trials, case)
                count += 1
                reached.add(pair)
    if not rejections:
        raise Untrusted(f"no neighbour could be injected into a word of n={code.n} symbols")
    return count, len(reached)


def _is_found(
    trials: Trials, search: NeighbourSearch, case: Injected, pair: tuple[Shape, Shape]
) -> bool:
    """The plain search gets these two shapes alone, since it is slow on all of them."""
    code, screen = trials.code, replace(trials.screen, check=case.check)
    allowed = all(faults.is_allowed(code.rule, strand, code.ell) for strand in case[:2])
    place = faults.place_of(code, case.strand, code.rule if allowed else NO_BAN)
    plain = replace(screen, search=replace(search, shapes=tuple(dict.fromkeys(pair))))
    word, neighbour = (strand[code.ell : -code.ell] for strand in case[:2])
    return all(
        neighbour in each.neighbours(word, place) for each in (plain, CompiledSearch.within(screen))
    )


def _is_rejected(trials: Trials, case: Injected) -> bool:
    """False if the word would be rejected even without its neighbour."""
    screen = replace(trials.bare, check=case.check)
    if not all(trials.gates(case.strand, screen, NO_BAN)):
        return False
    if any(trials.gates(case.strand, replace(screen, search=trials.screen.search), NO_BAN)[:2]):
        raise Untrusted("the encoder wrote a word with an injected neighbour")
    return True


def _whole_sets(trials: Trials, search: NeighbourSearch, strand: bytes) -> int:
    """Compare all neighbours of a strand, under a check so short that it has hundreds."""
    code, ell, check = trials.code, trials.code.ell, faults.passed_by(trials.code, strand)
    word, place, near = strand[ell:-ell], code.definition.place, set[bytes]()
    for size in range(check.size, -1, -1):
        trials.keep_time()
        screen = replace(trials.screen, check=faults.shortened(check, size))
        compiled = CompiledSearch.within(screen)
        assert compiled.search is not None
        near = set(compiled.search.near(strand, screen.check)) - {strand}
        if len(near) * code.q > _CROWD:
            break
    expected = {
        other[ell:-ell]
        for other in near
        if not ((list(other[ell:-ell]) @ screen.check.rows - screen.check.remainder) % code.q).any()
        and faults.is_allowed(code.rule, other, ell)
    }
    if any(set(each.neighbours(word, place)) != expected for each in (screen, compiled)):
        raise Untrusted("the plain search and the kernel find different neighbours of one word")
    return len(expected)


def _against_all_pairs(trials: Trials) -> tuple[int, int]:
    """At q=3, ℓ=3 and n=9: the neighbours that all pairs give, and those on which a search errs.

    The check is too short for one burst, so the pairs that one burst explains may go either way.
    """
    channel, left, right = trials.code.channel, b"\0\1\2", b"\1\0\2"
    t, rule = channel.choose(deletion=4, edit=3), burst_rule(channel, 3, 2)
    check = LinearCheck(3, np.arange(9).reshape(9, 1) % 2 + 1, np.ones(1, np.int64))
    screen = Screen(check, trials.bare.limits, neighbour_search(channel, 3, 2, t))
    admitted = (
        word
        for word in map(bytes, product(range(3), repeat=9))
        if (sum(word) + sum(word[1::2])) % 3 == 1
        and faults.is_allowed(rule, left + word + right, 3)
    )
    words = list(islice(admitted, trials.effort.share(_SMALL_WORDS, 24)))
    searches, place = (screen, CompiledSearch.within(screen)), Place(3, rule, left, right)
    found = {word: [set(each.neighbours(word, place)) for each in searches] for word in words}
    sent, due, wrong = {word: lmers(left + word + right, 3) for word in words}, 0, 0
    one_burst = window(channel, 3, t)
    for first, second in combinations(words, 2):
        changed = [i for i in range(9) if first[i] != second[i]]
        if changed[-1] - changed[0] >= one_burst:
            close = model.confusable(sent[first], sent[second], channel, t)
            due += 2 * close
            for one, other in ((first, second), (second, first)):
                wrong += sum((other in near) != close for near in found[one])
    return due, wrong

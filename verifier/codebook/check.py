"""Whether anyone's words correct t errors, and how many they do correct."""

import time
from collections.abc import Sequence
from dataclasses import replace
from math import comb
from typing import Any

from codec import alphabet
from codec.parameters import Setting, whole
from verifier.codebook.all_pairs import VALUES, Distances, Pair, all_pairs, sent
from verifier.codebook.index import are_few
from verifier.codebook.verdict import Answer, first_repeat, settle
from verifier.engines.progress import say
from verifier.errors import InputError
from verifier.helpers.wording import counted, number
from verifier.results import Check, Method, Report, Verdict
from verifier.run import Run
from verifier.witnesses.confusion import common_read, errors_needed

MAX_WORDS = 1_000_000
MAX_LENGTH = 100_000
MAX_SYMBOLS = 300_000_000
MAX_DISTINCT = 5_000_000
MAX_COMPARED, MAX_COMPARED_SYMBOLS = 250_000, 40_000_000
"""Past these, all pairs would take days, so there is no histogram."""

Named = Sequence[tuple[str, str]]


def check_codebook(
    words: Named,
    setting: Setting,
    *,
    t: int | None,
    count: bool = False,
    quick: bool = False,
    run: Run,
) -> Report:
    """Check named words against t errors or, without t, against the most that they correct.

    With t, `quick` leaves out all that needs the distance of every pair. Otherwise pairs are
    counted whenever t is given, and without it `count` adds those at the t reported.
    """
    t = None if t is None else whole("t", t, 0)
    notes = _implied(words, setting, t, quick)
    for note in notes:
        say(note, run)
    words = [(str(name), alphabet.checked(word, setting.q, f"word {name}")) for name, word in words]
    began, book = time.perf_counter(), _Book(words, setting, run)
    if t is None:
        check = book.compared(None, count, all_pairs(book.words, setting, run))
    else:
        check = book.quickly(t, count) if quick or notes else book.fully(t)
    seconds = time.perf_counter() - began
    return Report("codebook", (replace(check, seconds=seconds, notes=notes + check.notes),))


def _implied(words: Named, setting: Setting, t: int | None, quick: bool) -> tuple[str, ...]:
    """Refuse what is too large, and give a note if only the verdict is within reach."""
    if len(words) < 2:
        raise InputError(f"{counted(len(words), 'word')} certifies nothing: give at least two")
    name, longest = max(words, key=lambda named: len(named[1]))
    symbols = sum(len(word) for _, word in words)
    most = MAX_SYMBOLS if setting.q**setting.ell <= VALUES else MAX_DISTINCT
    for subject, size, noun, limit in (
        ("the codebook", len(words), "word", MAX_WORDS),
        (f"word {name}", len(longest), "symbol", MAX_LENGTH),
        (f"at q={setting.q}, ell={setting.ell} the codebook", symbols, "symbol", most),
    ):
        if size > limit:
            raise InputError(f"{subject} has {counted(size, noun)}: the limit is {limit:,}")
    if quick or (len(words) <= MAX_COMPARED and symbols <= MAX_COMPARED_SYMBOLS):
        return ()
    size_and_limit = (
        f"codebook has {counted(len(words), 'word')} and {counted(symbols, 'symbol')}, and all "
        f"pairs are compared up to {MAX_COMPARED:,} and {MAX_COMPARED_SYMBOLS:,}"
    )
    if t is None:
        raise InputError(f"the {size_and_limit}: give -t, for the verdict at that many errors")
    return (f"The {size_and_limit}. So --quick is implied: there is no histogram.",)


class _Book:
    """The checks of one list of words."""

    def __init__(self, named: Named, setting: Setting, run: Run) -> None:
        self.names, self.words = [name for name, _ in named], [word for _, word in named]
        self.setting, self.run = setting, run

    def quickly(self, t: int, count: bool) -> Check:
        """The verdict and a witness alone."""
        return self._answered(
            t, settle(self.words, self.setting, t, self.run, counting=count), count
        )

    def fully(self, t: int) -> Check:
        """The verdict first, so that it stands if the time runs out among all pairs."""
        if are_few(self.words):
            return self.compared(t, True, all_pairs(self.words, self.setting, self.run))
        answer = settle(self.words, self.setting, t, self.run)
        first, found = self._answered(t, answer, False), answer.everything
        if first.verdict is Verdict.UNDECIDED:
            return first
        if found is None or not found.complete:
            pairs = counted(comb(len(self.words), 2), "pair")
            say(
                f"{first.verdict} at t={t}; next is the histogram of {pairs}, which --quick skips",
                self.run,
            )
            found = all_pairs(self.words, self.setting, self.run)
        full = self.compared(t, True, found)
        if full.verdict not in (first.verdict, Verdict.UNDECIDED):
            raise AssertionError(f"the index says {first.verdict}, and all pairs {full.verdict}")
        if found.complete:
            return replace(full, notes=first.notes)
        late = f"{self._late(found.pairs)} So there is no histogram; the verdict was settled first."
        return replace(first, notes=(*first.notes, late))

    def compared(self, t: int | None, count: bool, found: Distances) -> Check:
        """From the distance of every pair."""
        if not found.complete and (repeat := first_repeat(self.words)):
            found.closest = Pair(0, 0, *repeat)
        closest = found.closest
        if t is None and closest is not None and (found.complete or closest.errors == 0):
            t = max(0, closest.errors - 1)
        scope = f"Every pair of the {number(len(self.words))} words was compared."
        check = self._check(t, found.complete, found.pairs, scope)
        if closest is None:
            return check
        pair = closest.first, closest.second
        lead = f"They correct {counted(closest.errors - 1, self.setting.channel)};"
        cause = self._cause(pair, closest.errors, lead if found.complete else "So far,")
        check = replace(check, summary=f"{check.summary} {cause}")
        if found.complete:
            check = replace(check, details=self._histogram(found, closest, t if count else None))
        return self._refuted(check, pair, t) if t is not None and closest.errors <= t else check

    def _answered(self, t: int, answer: Answer, count: bool) -> Check:
        budget, size = counted(t, self.setting.channel), number(len(self.words))
        scope = (
            f"After at most {budget}, no read can come from two of the {size} words. Each pair "
            "was compared, or ruled out by an index."
        )
        details: dict[str, Any] = {"settled_by": answer.ways} if answer.complete else {}
        if count and answer.complete:
            details["confusable_pairs"] = answer.confusable
        check = replace(self._check(t, answer.complete, answer.judged, scope), notes=answer.notes)
        if answer.pair is None:
            return replace(check, details=details)
        check = self._refuted(check, answer.pair, t)
        assert check.witness is not None
        cause = self._cause(
            answer.pair, check.witness["errors"], f"The {size} words do not correct {budget}:"
        )
        late = (f"{self._late(answer.judged)} So they are not counted.",) * (
            count and not answer.complete
        )
        return replace(
            check, summary=cause, notes=check.notes + late, details=details if count else {}
        )

    def _check(self, t: int | None, complete: bool, pairs: int, scope: str) -> Check:
        lengths = sorted(set(map(len, self.words)))
        size = (
            {"n": lengths[0]} if len(lengths) == 1 else {"shortest": lengths[0], "n": lengths[-1]}
        )
        stated = {**self.setting.as_dict(), "t": t, "errors": t, "words": len(self.words), **size}
        verdict = Verdict.CERTIFIED if complete else Verdict.UNDECIDED
        summary = scope if complete else self._late(pairs)
        return Check("code", verdict, Method.EXHAUSTIVE, pairs, 0.0, stated, summary)

    def _refuted(self, check: Check, pair: tuple[int, int], t: int) -> Check:
        names, words = [self.names[i] for i in pair], [self.words[i] for i in pair]
        sides = sent(words[0], self.setting), sent(words[1], self.setting), self.setting.channel
        if (errors := errors_needed(*sides)) > t:
            raise AssertionError(f"the search and rapidfuzz's script disagree on {names}")
        witness = {"names": names, "words": words, "read": common_read(*sides), "errors": errors}
        return replace(check, verdict=Verdict.REFUTED, witness=witness)

    def _late(self, pairs: int) -> str:
        total = counted(comb(len(self.words), 2), "pair")
        return f"The time ran out after {number(pairs)} of {total}."

    def _cause(self, pair: tuple[int, int], errors: int, lead: str) -> str:
        names = " and ".join(self.names[i] for i in pair)
        if errors == 0:
            return f"{names} are the same word."
        return f"{lead} {counted(errors, self.setting.channel)} can confuse {names}."

    def _histogram(self, found: Distances, closest: Pair, t: int | None) -> dict[str, Any]:
        bars = sorted(found.histogram.items())
        details = {
            "corrects": closest.errors - 1 if closest.errors else None,
            "closest": [self.names[closest.first], self.names[closest.second]],
            "histogram": [{"errors": errors, "pairs": pairs} for errors, pairs in bars],
        }
        return details if t is None else details | {"confusable_pairs": found.within(t)}

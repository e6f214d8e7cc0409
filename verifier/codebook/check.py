"""Whether anyone's words correct t errors, and how many they do correct."""

import time
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from codec.parameters import whole
from codec.spec import alphabet
from codec.spec.channel import Setting
from verifier.codebook.all_pairs import Distances, Pair
from verifier.codebook.book import Book
from verifier.codebook.verdict import Answer
from verifier.engines.progress import say
from verifier.errors import InputError
from verifier.helpers.wording import Detail, counted, number
from verifier.results import Check, Method, Report, Verdict
from verifier.run import Run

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
    partners: Sequence[str] | None = None,
    groups: Sequence[str] | None = None,
    both_strands: bool = False,
    run: Run,
) -> Report:
    """Check named words against t errors or, without t, against the most that they correct.

    With t, `quick` leaves out all that needs the distance of every pair. Otherwise pairs are
    counted whenever t is given, and without it `count` adds those at the t reported. `partners`
    gives each entry a second word or an empty one, and `groups` its group; see `Book`.
    """
    t = None if t is None else whole("t", t, 0)
    if both_strands and setting.q != 4:
        raise InputError(
            f"--both-strands at q={setting.q}: only DNA has two strands, so q must be 4"
        )
    notes = _implied(words, setting, t, quick)
    if partners is not None:
        second = [(name, word) for (name, _), word in zip(words, partners, strict=True)]
        notes = _implied(second, setting, t, quick) or notes
    for note in notes:
        say(note, run)
    names = [str(name) for name, _ in words]
    columns = [
        [alphabet.checked(w, setting.q, f"word {name}") for name, w in zip(names, ws, strict=True)]
        for ws in ([word for _, word in words], partners)
        if ws is not None
    ]
    began, book = time.perf_counter(), Book(names, columns, groups, both_strands, setting, run)
    if not book.total:
        raise InputError("every group has one word, which certifies nothing: some must share one")
    checks = _Checks(book)
    if t is None:
        check = checks.compared(None, count, book.distances())
    else:
        check = checks.quickly(t, count) if quick or notes else checks.fully(t)
    seconds = time.perf_counter() - began
    return Report("codebook", (replace(check, seconds=seconds, notes=notes + check.notes),))


def _implied(words: Named, setting: Setting, t: int | None, quick: bool) -> tuple[str, ...]:
    """Refuse what is too large, and give a note if only the verdict is within reach."""
    if len(words) < 2:
        raise InputError(f"{counted(len(words), 'word')} certifies nothing: give at least two")
    name, longest = max(words, key=lambda named: len(named[1]))
    symbols = sum(len(word) for _, word in words)
    most = MAX_SYMBOLS if setting.q**setting.ell <= 2**62 else MAX_DISTINCT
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
    return (Detail(f"The {size_and_limit}. So --quick is implied: there is no histogram."),)


class _Checks:
    """The checks of one book."""

    def __init__(self, book: Book) -> None:
        self.book, self.names, self.setting, self.run = book, book.names, book.setting, book.run

    def quickly(self, t: int, count: bool) -> Check:
        """The verdict and a witness alone."""
        return self._answered(t, self.book.settle(t, counting=count), count)

    def fully(self, t: int) -> Check:
        """The verdict first, so that it stands if the time runs out among all pairs."""
        if self.book.is_small:
            return self.compared(t, True, self.book.distances())
        answer = self.book.settle(t)
        first, found = self._answered(t, answer, False), answer.everything
        if first.verdict is Verdict.UNDECIDED:
            return first
        if found is None or not found.complete:
            pairs = counted(self.book.total, "pair")
            say(
                f"{first.verdict} at t={t}; next is the histogram of {pairs}, which --quick skips",
                self.run,
            )
            found = self.book.distances()
        full = self.compared(t, True, found)
        if full.verdict not in (first.verdict, Verdict.UNDECIDED):
            raise AssertionError(f"the index says {first.verdict}, and all pairs {full.verdict}")
        if found.complete:
            return replace(full, notes=first.notes)
        late = f"{self._late(found.pairs)} So there is no histogram; the verdict was settled first."
        return replace(first, notes=(*first.notes, late))

    def compared(self, t: int | None, count: bool, found: Distances) -> Check:
        """From the distance of every pair."""
        if not found.complete and (repeat := self.book.first_repeat()):
            found.closest = Pair(0, 0, *repeat)
        closest = found.closest
        if t is None and closest is not None and (found.complete or closest.errors == 0):
            t = max(0, closest.errors - 1)
        scope = f"Every pair of the {self._entries} was compared{self._manner}."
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
        budget, entries = counted(t, self.setting.channel), self._entries
        scope = (
            f"After at most {budget}, no read can come from two of the {entries}. Each pair "
            f"was compared{self._manner}, or ruled out by an index."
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
            answer.pair, check.witness["errors"], f"The {entries} do not correct {budget}:"
        )
        late = (f"{self._late(answer.judged)} So they are not counted.",) * (
            count and not answer.complete
        )
        return replace(
            check, summary=cause, notes=check.notes + late, details=details if count else {}
        )

    @property
    def _entries(self) -> str:
        return counted(len(self.names), "word" if len(self.book.columns) == 1 else "row")

    @property
    def _manner(self) -> str:
        book = self.book
        ways = [f" within each of {counted(len(book.members), 'group')}"] * bool(book.groups)
        ways += [" in both columns"] * (len(book.columns) > 1)
        return ",".join(ways + [" on both strands"] * book.both_strands)

    def _check(self, t: int | None, complete: bool, pairs: int, scope: str) -> Check:
        book = self.book
        lengths = sorted({len(word) for words in book.columns for word in words if word} or {0})
        size = (
            {"n": lengths[0]} if len(lengths) == 1 else {"shortest": lengths[0], "n": lengths[-1]}
        )
        stated = {**self.setting.as_dict(), "t": t, "errors": t, "words": len(self.names), **size}
        ways = {"pairs": len(book.columns) > 1, "both_strands": book.both_strands}
        stated |= {way: True for way, asked in ways.items() if asked}
        if book.groups is not None:
            stated["groups"] = [len(entries) for entries in book.members.values()]
        verdict = Verdict.CERTIFIED if complete else Verdict.UNDECIDED
        summary = scope if complete else self._late(pairs)
        return Check("code", verdict, Method.EXHAUSTIVE, pairs, 0.0, stated, summary)

    def _refuted(self, check: Check, pair: tuple[int, int], t: int) -> Check:
        witness = self.book.witness(pair)
        if witness["errors"] > t:
            raise AssertionError(
                f"the search and rapidfuzz's script disagree on {witness['names']}"
            )
        return replace(check, verdict=Verdict.REFUTED, witness=witness)

    def _late(self, pairs: int) -> str:
        total = counted(self.book.total, "pair")
        return f"The time ran out after {number(pairs)} of {total}."

    def _cause(self, pair: tuple[int, int], errors: int, lead: str) -> str:
        book, names = self.book, [self.names[i] for i in pair]
        where = "" if book.groups is None else f", in group {book.groups[pair[0]]}"
        if len(book.columns) > 1:
            bare = [name for name, at in zip(names, pair, strict=True) if not book.columns[1][at]]
            where = (
                f"{where}, since {bare[0]} has no second word"
                if bare
                else f" in both columns{where}"
            )
        elif book.both_strands and (turned := book.witness(pair).get("reversed")):
            names[turned - 1] = f"the reverse complement of {names[turned - 1]}"
        both = " and ".join(names)
        if errors == 0:
            return f"{both} are the same word{where}."
        return f"{lead} {counted(errors, self.setting.channel)} can confuse {both}{where}."

    def _histogram(self, found: Distances, closest: Pair, t: int | None) -> dict[str, Any]:
        bars = sorted(found.histogram.items())
        details = {
            "corrects": closest.errors - 1 if closest.errors else None,
            "closest": [self.names[closest.first], self.names[closest.second]],
            "histogram": [{"errors": errors, "pairs": pairs} for errors, pairs in bars],
        }
        return details if t is None else details | {"confusable_pairs": found.within(t)}

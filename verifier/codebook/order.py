"""`codebook`: a file's words as someone would order them, with their limits and their hash."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

from codec.spec.channel import Setting
from verifier.codebook import vendors
from verifier.codebook.check import check_codebook
from verifier.codebook.limits import check_limits
from verifier.files import Codebook
from verifier.helpers.entries import hash_lines, hashed
from verifier.helpers.wording import counted, number
from verifier.results import Check, Report
from verifier.run import Run

_USUAL = 2 / 3  # of the words have one length, in a pool whose other lengths are odd
_ADVICE = "To make limits part of the verdict, give --max-run, --gc or --avoid"


def check_order(
    book: Codebook,
    setting: Setting,
    *,
    limits: dict[str, Any] | None = None,
    primers: tuple[str, str] = ("", ""),
    run: Run,
    **options: Any,
) -> Report:
    """The words' `code` claim, with the `options` of `check_codebook`, and then their limits."""
    kept = [against_limits(book, setting.as_dict() | limits, primers, run)] if limits else []
    ways: dict[str, Any] = {"partners": book.partners, "groups": book.groups}
    [first] = check_codebook(book.words, setting, **ways, **options, run=run).checks
    details = first.details | hashes_of(book)
    return Report("codebook", (replace(first, details=details), *kept))


def against_limits(
    book: Codebook, stated: dict[str, Any], primers: tuple[str, str], run: Run
) -> Check:
    """If all words hold the `primers`, the limits are on what lies between, as for `screened`."""
    named, (left, right) = list(_all_words(book)), primers
    room = len(left) + len(right)
    if room and all(w.startswith(left) and w.endswith(right) and len(w) > room for _, w in named):
        between = [(name, word[len(left) : len(word) - len(right)]) for name, word in named]
        check = check_limits(between, primers, stated, run)
        return replace(check, details={"primers": list(primers)})
    return check_limits(named, ("", ""), stated, run)


def hashes_of(book: Codebook) -> dict[str, Any]:
    """An entry's line has its word, and after a tab each, any second word and any group."""
    columns = [word for _, word in book.words], book.partners, book.groups
    lines = list(map("\t".join, zip(*filter(None, columns), strict=True)))
    named = [entry for entry in zip(book.labels, lines, strict=False) if entry[0]]
    return {"words_sha256": hash_lines(lines)} | (hashed(named) if named else {})


def advice(book: Codebook, q: int, *, limited: bool) -> list[str]:
    """What to know before paying, of which nothing changes the verdict. Each is a sentence."""
    found, columns = [], _columns(book)
    if q == 4 and book.words:
        names, words = zip(*_all_words(book), strict=True)
        if told := vendors.warning(words, lambda at: f"word {names[at]}", _ADVICE * (not limited)):
            found.append(f"A{told[1:].rstrip('. ')}.")
        found += _odd_lengths(columns)
    return [*found, *_prefixes(book, columns)]


def _all_words(book: Codebook) -> Iterator[tuple[str, str]]:
    yield from book.words
    for (name, _), word in zip(book.words, book.partners or (), strict=False):
        if word:
            yield f"{name} (second word)", word


def _columns(book: Codebook) -> list[Sequence[tuple[str, str]]]:
    second = [(name, w) for (name, _), w in zip(book.words, book.partners or (), strict=False)]
    return [book.words, second] if second else [book.words]


def _odd_lengths(columns: list[Sequence[tuple[str, str]]]) -> Iterator[str]:
    for named in columns:
        lengths = Counter(len(word) for _, word in named if word)
        for usual, count in lengths.most_common(1):
            if _USUAL * lengths.total() <= count < lengths.total():
                odd = [f"{name} has {len(w)}" for name, w in named if len(w) not in (0, usual)]
                more = f", and {number(len(odd) - 3)} more differ" * (len(odd) > 3)
                yield (
                    f"Odd lengths: {number(count)} of {counted(lengths.total(), 'word')} have "
                    f"{usual} bases, but word {', word '.join(odd[:3])}{more}."
                )


def _prefixes(book: Codebook, columns: list[Sequence[tuple[str, str]]]) -> Iterator[str]:
    """In sorted order, a word that starts others comes right before one of them."""
    groups = book.groups or [""] * len(book.words)
    for named in columns:
        if len({len(word) for _, word in named if word}) < 2:
            continue
        rows = sorted((g, w, name) for g, (name, w) in zip(groups, named, strict=True) if w)
        starts = [
            (name, longer)
            for (group, word, name), (its, other, longer) in pairwise(rows)
            if group == its and word != other and other.startswith(word)
        ]
        more = f", and {number(len(starts) - 1)} more start others" * (len(starts) > 1)
        for name, longer in starts[:1]:
            yield (
                f"The word {name} starts the word {longer}{more}. A demultiplexer that reads only "
                "the shorter length cannot tell such a prefix from the longer word."
            )

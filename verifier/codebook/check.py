"""How many errors anyone's words correct, from the exact distance between every two."""

import time
from collections.abc import Sequence
from typing import Any

from codec import alphabet
from codec.parameters import Setting, whole
from verifier.codebook.all_pairs import Distances, Pair, all_pairs, sent
from verifier.errors import InputError
from verifier.helpers.wording import counted, number
from verifier.results import Check, Method, Report, Verdict
from verifier.run import Run
from verifier.witnesses.confusion import common_read

MAX_WORDS = 250_000
MAX_LENGTH = 100_000
MAX_SYMBOLS = 40_000_000
MAX_DISTINCT = 5_000_000

Named = Sequence[tuple[str, str]]


def check_codebook(
    words: Named, setting: Setting, *, t: int | None, count: bool = False, run: Run
) -> Report:
    """Check named words against t errors or, without t, against the most that they correct.

    Pairs are counted whenever t is given. Without it, `count` adds those at the t reported.
    """
    t = None if t is None else whole("t", t, 0)
    _check_size(words, setting)
    words = [(str(name), alphabet.checked(word, setting.q, f"word {name}")) for name, word in words]
    began = time.perf_counter()
    found = all_pairs([word for _, word in words], setting, run)
    if not found.complete and (repeat := _first_repeat(words)):
        found.closest = Pair(0, 0, *repeat)
    complete, needed = found.complete, found.closest.errors if found.closest else None
    counting = count or t is not None
    if t is None and needed is not None and (complete or needed == 0):
        t = max(0, needed - 1)
    refuted = needed is not None and t is not None and needed <= t
    check = Check(
        claim="code",
        verdict=Verdict.REFUTED
        if refuted
        else Verdict.CERTIFIED
        if complete
        else Verdict.UNDECIDED,
        method=Method.EXHAUSTIVE,
        cases=found.pairs,
        seconds=time.perf_counter() - began,
        parameters=_parameters(words, setting, t),
        summary=_summary(words, setting, found),
        witness=_witness(words, setting, found) if refuted else None,
        details=_details(words, found, t if counting else None) if complete else {},
    )
    return Report("codebook", (check,))


def _check_size(words: Named, setting: Setting) -> None:
    if len(words) < 2:
        raise InputError(f"{counted(len(words), 'word')} certifies nothing: give at least two")
    name, longest = max(words, key=lambda named: len(named[1]))
    symbols = sum(len(word) for _, word in words)
    # Each distinct ℓ-mer is held in memory, and long ones are nearly all distinct.
    most = MAX_SYMBOLS if setting.q**setting.ell <= MAX_DISTINCT else MAX_DISTINCT
    for subject, size, noun, limit in (
        ("the codebook", len(words), "word", MAX_WORDS),
        (f"word {name}", len(longest), "symbol", MAX_LENGTH),
        (f"at q={setting.q}, ell={setting.ell} the codebook", symbols, "symbol", most),
    ):
        if size > limit:
            raise InputError(f"{subject} has {counted(size, noun)}: the limit is {limit:,}")


def _first_repeat(words: Named) -> tuple[int, int] | None:
    """A repeated word refutes a codebook, even where there is no time to compare all pairs."""
    first: dict[str, int] = {}
    repeats = [(i, j) for j, (_, word) in enumerate(words) if (i := first.setdefault(word, j)) < j]
    return min(repeats, default=None)


def _parameters(words: Named, setting: Setting, t: int | None) -> dict[str, Any]:
    lengths = sorted({len(word) for _, word in words})
    size = {"n": lengths[0]} if len(lengths) == 1 else {"shortest": lengths[0], "n": lengths[-1]}
    return {**setting.as_dict(), "t": t, "errors": t, "words": len(words), **size}


def _summary(words: Named, setting: Setting, found: Distances) -> str:
    if found.complete:
        scope = f"Every pair of the {number(len(words))} words was compared."
    else:
        scope = f"The time ran out after {number(found.pairs)} of {counted(found.total, 'pair')}."
    if found.closest is None:
        return scope
    needed, _, i, j = found.closest
    names = f"{words[i][0]} and {words[j][0]}"
    if needed == 0:
        return f"{scope} {names} are the same word."
    cause = f"{counted(needed, setting.channel)} can confuse {names}"
    if not found.complete:
        return f"{scope} So far, {cause}."
    return f"{scope} They correct {counted(needed - 1, setting.channel)}; {cause}."


def _witness(words: Named, setting: Setting, found: Distances) -> dict[str, Any]:
    assert found.closest is not None
    needed, _, i, j = found.closest
    (first_name, first), (second_name, second) = words[i], words[j]
    read = common_read(sent(first, setting), sent(second, setting), setting.channel)
    names = [first_name, second_name]
    return {"names": names, "words": [first, second], "read": read, "errors": needed}


def _details(words: Named, found: Distances, t: int | None) -> dict[str, Any]:
    assert found.closest is not None
    needed, _, i, j = found.closest
    pairs = found.histogram
    details = {
        "corrects": needed - 1 if needed else None,
        "closest": [words[i][0], words[j][0]],
        "histogram": [{"errors": errors, "pairs": pairs[errors]} for errors in sorted(pairs)],
    }
    if t is None:
        return details
    return details | {"confusable_pairs": sum(pairs[errors] for errors in pairs if errors <= t)}

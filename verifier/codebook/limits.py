"""Whether strands keep a user's limits on runs, GC and motifs.

This works on the letters, and shares nothing with the encoder's screen but the IUPAC table.
"""

import re
import time
from collections.abc import Iterator, Sequence
from typing import Any

from codec.parameters import request
from codec.spec.limits import IUPAC, LIMIT_KEYS, Limits
from codec.strands import reverse_complement
from verifier.helpers.wording import counted
from verifier.results import Check, Method, Verdict
from verifier.run import Run
from verifier.witnesses.fields import Json, adapters_in, demand, field, setting_of, spelled

CLAIM = "limits"
_BETWEEN_LOOKS = 1024  # words, between two looks at the clock


def limits_of(parameters: dict[str, Any]) -> Limits:
    """Those among a code's parameters."""
    given = {key: parameters.get(key) for key in ("q", *LIMIT_KEYS)}
    return request(ell=1, t=1, k=1, **given).limits


def faults(word: str, adapters: Sequence[str], limits: Limits) -> Iterator[str]:
    """A run or a motif counts if it holds a base of the word, and GC is that of the word alone.

    >>> list(faults("ATCCA", ("AAA", "GG"), Limits(3, (50, 60), ("GGA",))))
    ['40% GC, outside 50 to 60%', 'a run of more than 3 equal bases', 'the motif GGA']
    """
    strong, left, right = word.count("G") + word.count("C"), *adapters
    if limits.gc and not limits.gc[0] * len(word) <= 100 * strong <= limits.gc[1] * len(word):
        yield f"{100 * strong / len(word):.4g}% GC, outside {limits.gc[0]} to {limits.gc[1]}%"

    def near(size: int) -> str:
        return left[max(0, len(left) - size + 1) :] + word + right[: size - 1]

    if (most := limits.max_run) and any(base * (most + 1) in near(most + 1) for base in {*word}):
        yield f"a run of more than {most} equal bases"
    for motif in limits.avoid:
        pattern, text = "".join(f"[{IUPAC[letter]}]" for letter in motif), near(len(motif))
        if re.search(pattern, text) or re.search(pattern, reverse_complement(text)):
            yield f"the motif {motif}"


def check_limits(
    words: Sequence[tuple[str, str]], adapters: tuple[str, str], stated: dict[str, Any], run: Run
) -> Check:
    """Every named word against the limits among `stated`. The adapters are in full, or empty."""
    began, limits = time.perf_counter(), limits_of(stated)
    listed = ", ".join(f"{key}={value}" for key, value in limits.as_dict().items())
    done, broken, witness = 0, 0, None
    for name, word in words:
        if done % _BETWEEN_LOOKS == _BETWEEN_LOOKS - 1 and run.expired:
            break
        done += 1
        if fault := next(faults(word, adapters, limits), None):
            broken += 1
            found = {"name": name, "word": word, "adapters": list(adapters), "fault": fault}
            witness = witness or found
    verdict, summary = Verdict.CERTIFIED, f"Each of the {counted(done, 'word')} keeps {listed}."
    if witness is not None:
        where = "Between its adapters, " if any(adapters) else "The word "
        verdict, summary = Verdict.REFUTED, f"{where}{witness['name']} has {witness['fault']}."
        summary += f" In all, {broken:,} of {counted(done, 'word')} break {listed}." * (broken > 1)
    elif done < len(words):
        verdict = Verdict.UNDECIDED
        summary = f"The time ran out after {done:,} of {counted(len(words), 'word')}."
    seconds = time.perf_counter() - began
    return Check(CLAIM, verdict, Method.EXHAUSTIVE, done, seconds, stated, summary, witness)


def confirm(parameters: Json, witness: Json) -> str:
    """What a real witness shows."""
    word = spelled(field(witness, "word", str), setting_of(parameters).q, "the word")
    demand(word, "the word is empty")
    alone = witness.get("adapters") == ["", ""]
    adapters = ("", "") if alone else adapters_in(parameters, witness)
    found = list(faults(word, adapters, limits_of(parameters)))
    demand(witness.get("fault") in found, "the word does not have the fault that it names")
    return f"the word has {witness['fault']}"

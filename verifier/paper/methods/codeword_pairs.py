"""Whether two words of a printed code give one read."""

from dataclasses import replace

import numpy as np

from codec.spec.channel import Channel, Setting
from verifier.paper.methods import word_families
from verifier.paper.methods.overhang_search import confusable_pair
from verifier.paper.methods.statement import Outcome, Result
from verifier.paper.methods.word_pairs import MOST_WORDS, fast_distances
from verifier.paper.printed.codes import Printed, Sidon
from verifier.results import Method
from verifier.run import Run
from verifier.witnesses.confusion import common_read
from verifier.witnesses.fields import Json, demand, items, spelled
from verifier.witnesses.reads import errors_to_read


def enumerate_pairs(kind: type[Printed], setting: Setting, t: int, run: Run) -> Result:
    """A pair meets the hypothesis if a message holds a check pattern, so that its digest works."""
    chosen, cases, met = word_families.families(setting, MOST_WORDS), 0, 0
    for where, messages in word_families.by_length(chosen):
        word_families.keep_time(run)
        code = kind.standard(where, t, len(messages[0]))
        apart = fast_distances(list(map(code.sent, messages)), where.channel is Channel.EDIT, 2 * t)
        plain = sum(not code.patterns(where.left + message) for message in messages)
        pairs = len(messages) * (len(messages) - 1) // 2
        cases, met = cases + pairs, met + pairs - plain * (plain - 1) // 2
        for i, j in np.argwhere(np.triu(apart <= 2 * t, 1))[:1]:
            return replace(_refutation(code, messages[i], messages[j]), cases=cases, met=met)
    parameters = kind.standard(setting, t, chosen[0].longest).parameters()
    scope = f"one choice of the code and all messages {word_families.described(chosen)}"
    return Result(Method.EXHAUSTIVE, parameters, cases, met, scope)


def search_sidon(setting: Setting, t: int, run: Run) -> Result:
    """One choice of the code is enumerated, and then the other choices are searched."""
    result = enumerate_pairs(Sidon, setting, t, run)
    found = None if result.witness else confusable_pair(setting, t, run)
    return result if found is None else replace(_refutation(*found), method=Method.SAMPLED)


def _refutation(code: Printed, first: str, second: str) -> Result:
    witness = {
        "messages": [first, second],
        "words": [code.encode(first), code.encode(second)],
        "read": common_read(code.sent(first), code.sent(second), code.setting.channel),
    }
    return Result(Method.EXHAUSTIVE, code.parameters(), 1, 1, witness=witness)


def judge_pair(kind: type[Printed], parameters: Json, witness: Json) -> Outcome:
    """Two messages whose words give one read. Anything less is a forgery."""
    code, messages = kind.read(parameters), items(witness, "messages", str, 2)
    demand(messages[0] != messages[1], "the two messages are equal")
    for message, word in zip(messages, items(witness, "words", str, 2), strict=True):
        encoded = code.encode(spelled(message, code.setting.q, "a message", code.k))
        demand(word == encoded, "a word is not its message's encoding")
        errors_to_read(witness, word, code.setting, code.t)
    return Outcome(True, f"at k={code.k} the codewords of {' and '.join(messages)} give one read")

"""The printed deletion decoders, run on real reads of the printed codes."""

import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache

from codec.spec.channel import Setting
from verifier import model
from verifier.paper.methods import word_families
from verifier.paper.methods.overhang_search import confusable_pair, endings
from verifier.paper.methods.statement import Outcome, Result, outcome
from verifier.paper.printed.codes import Printed, Sidon
from verifier.results import Method
from verifier.run import Run
from verifier.witnesses.fields import Json, Unsettled, demand, field, spelled
from verifier.witnesses.reads import errors_to_read

_MOST_MESSAGES = 256
_SAMPLES = 300
_gap = lru_cache(maxsize=2**16)(model.smallest_gap)

Outputs = dict[tuple[str, int], tuple[int, ...]]


def outputs(sent: list[str], t: int, horizon: int) -> Outputs:
    """Each start of ψ(read) with the symbols lost in all, and the fewest deletions that give it.

    It works from the right, so the many deletion sets that differ only past the horizon merge.
    """
    after: dict[int, Outputs] = {len(sent) - 1: {("", 0): ()}}
    for at in reversed(range(len(sent) - 1)):
        here: Outputs = {}
        for step in range(1, min(t + 1, len(sent) - 1 - at) + 1):
            gap = _gap(sent[at], sent[at + step])
            for (rest, lost), later in after[at + step].items() if gap < step or step == 1 else ():
                key = (sent[at + step][-gap:] + rest)[: max(0, horizon + t - at)], lost + step - gap
                deleted = (*range(at + 1, at + step), *later)
                if len(deleted) <= t and len(deleted) <= len(here.get(key, deleted)):
                    here[key] = deleted
        after[at] = here
    fewest_last = sorted(after[0].items(), key=lambda item: -len(item[1]))
    return {((sent[0] + rest)[:horizon], lost): deleted for (rest, lost), deleted in fewest_last}


@dataclass(frozen=True)
class Decoding:
    """If `silent`, a wrong message is the telling failure. Otherwise it is a missing case."""

    kind: type[Printed]
    decoder: Callable[[Printed, str, int, str], str | None]
    silent: bool

    def search(self, setting: Setting, t: int, run: Run) -> Result:
        """A case meets the hypothesis if ψ has lost a symbol."""
        chosen, cases, met = word_families.families(setting, _MOST_MESSAGES), 0, 0
        failure = None
        try:
            for code, message, method in self._messages(chosen, t, run):
                word_families.keep_time(run)
                losses, witness = self._try(code, message)
                cases, met = cases + len(losses), met + sum(lost > 0 for lost in losses)
                if witness is not None:
                    result = Result(method, code.parameters(), cases, met, witness=witness)
                    if (witness["decoded"] is not None) == self.silent:
                        return result
                    failure = failure or result
        except Unsettled:
            if failure is None:
                raise
        if failure:
            return failure
        if endings(setting, t):
            raise Unsettled("the proof's cut step fails here, but no read was seen to fail")
        parameters = self.kind.standard(setting, t, chosen[0].longest).parameters()
        scope = (
            f"all reads of all messages {word_families.described(chosen)}, and of {_SAMPLES} longer"
        )
        return Result(Method.EXHAUSTIVE, parameters, cases, met, scope)

    def _messages(
        self, chosen: list[word_families.Family], t: int, run: Run
    ) -> Iterator[tuple[Printed, str, Method]]:
        """All short messages, then those that a cut hits hardest, then periodic ones."""
        for where, messages in word_families.by_length(chosen):
            code = self.kind.standard(where, t, len(messages[0]))
            yield from ((code, message, Method.EXHAUSTIVE) for message in messages)
        setting, rng = chosen[0].setting, random.Random(0)
        if self.kind is Sidon and (pair := confusable_pair(setting, t, run)):
            yield from ((pair[0], message, Method.SAMPLED) for message in pair[1:])
        longer = ["".join(ending) for ending in endings(setting, t)[:_SAMPLES]]
        longer += [
            word_families.packed(rng, chosen[1].letters, setting.ell + 2, t, setting.ell)
            for _ in range(_SAMPLES)
        ]
        yield from ((self.kind.standard(setting, t, len(u)), u, Method.SAMPLED) for u in longer)

    def _try(self, code: Printed, message: str) -> tuple[list[int], Json | None]:
        """The symbols lost in each distinct output, and a failure with the fewest deletions."""
        prefix, sent = code.setting.left + message, code.sent(message)
        # The decoders look at most one check pattern past the message's end.
        found = outputs(sent, code.t, len(prefix) + code.setting.ell + code.t)
        losses = [lost for _, lost in found]
        failing = [
            gone for case, gone in found.items() if self.decoder(code, *case, prefix) != prefix
        ]
        if not failing:
            return losses, None
        deleted = min(failing, key=len)
        read = [lmer for at, lmer in enumerate(sent) if at not in deleted]
        decoded = self._decode(code, message, read)
        word = code.encode(message)
        return losses, {"message": message, "word": word, "read": read, "decoded": decoded}

    def judge(self, parameters: Json, witness: Json) -> Outcome:
        code = self.kind.read(parameters)
        message = spelled(field(witness, "message", str), code.setting.q, "the message", code.k)
        demand(
            witness.get("word") == code.encode(message), "the word is not the message's encoding"
        )
        errors_to_read(witness, witness["word"], code.setting, code.t)
        decoded = self._decode(code, message, witness["read"])
        demand(decoded == witness.get("decoded"), "the decoder gives something else")
        result = "the proof gives no answer" if decoded is None else f"the proof gives {decoded}"
        return outcome(decoded == message, f"at k={code.k}, for a read of {message} {result}")

    def _decode(self, code: Printed, message: str, read: list[str]) -> str | None:
        left, output = code.setting.left, model.psi(read)
        lost = len(code.sent(message)) + len(left) - 1 - len(output)
        guess = self.decoder(code, output, lost, left + message)
        return None if guess is None else guess.removeprefix(left)

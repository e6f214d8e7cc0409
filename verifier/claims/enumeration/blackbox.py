"""A sweep over anyone's decoder: every read goes through it, and nothing is assumed."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, combinations_with_replacement, pairwise, product
from typing import Any

from codec.alphabet import symbols
from codec.kernels.layout import Ints
from codec.parameters import Channel, Setting
from verifier.claims.enumeration.cases import message_at
from verifier.engines.sweep import Failure, Outcome
from verifier.errors import InputError
from verifier.plugin import Plugin
from verifier.subjects import subject
from verifier.subjects.subject import Codec


def reads(sent: list[str], setting: Setting, errors: int) -> Iterator[list[str]]:
    """The read of every pattern of exactly so many errors, in the compiled sweep's order."""
    if setting.channel is Channel.DELETION:
        for lost in combinations(range(1, len(sent) - 1), errors):
            read = sent.copy()
            for i in reversed(lost):
                del read[i]
            yield read
        return
    # Site 2i inserts after ℓ-mer i. Site 2i - 1 replaces ℓ-mer i, or deletes it if given itself.
    for sites in combinations_with_replacement(range(2 * len(sent) - 3), errors):
        if any(site % 2 and site == following for site, following in pairwise(sites)):
            continue
        for letters in product(symbols(setting.q), repeat=setting.ell * errors):
            read, text = sent.copy(), "".join(letters)
            for edit in reversed(range(errors)):
                lmer = text[edit * setting.ell : (edit + 1) * setting.ell]
                at, replacing = sites[edit] // 2 + 1, sites[edit] % 2
                read[at : at + replacing] = [] if replacing and lmer == sent[at] else [lmer]
            yield read


@dataclass(frozen=True)
class BlackBoxSweep:
    """The `decoder` claim, through `encode` and `decode` alone."""

    code: Codec
    errors: int
    label: str = "decoder"
    counting: bool = False
    threaded: bool = False

    @property
    def size(self) -> int:
        return int(self.code.q**self.code.k)

    def identity(self) -> dict[str, Any]:
        if not isinstance(self.code, Plugin):
            raise InputError(
                f"code={type(self.code).__qualname__}: a checkpoint cannot be bound to an object "
                "in memory. Make the code with verifier.plugin.load_plugin"
            )
        source = {"source": self.code.fingerprint}
        return {"claim": self.label, **subject.parameters(self.code, self.errors), **source}

    def prepare(self) -> None:
        """There is nothing to compile."""

    def scan(self, low: int, high: int, budget: int, stop: Ints) -> Outcome:
        failure, tally, setting = None, 0, subject.setting_of(self.code)
        for index in range(low, high):
            message, tried = message_at(index, self.code.q, self.code.k), 0
            try:
                sent = subject.sent(self.code, message)
            except subject.EncoderFault as fault:
                return Outcome(high - low, tally, failure=Failure(0, index, fault.witness))
            levels = ((e, read) for e in range(budget + 1) for read in reads(sent, setting, e))
            for errors, read in levels:
                if stop[0]:
                    return Outcome(index - low, tally, failure=failure)
                tried += 1
                witness = subject.misdecoding(self.code, message, sent, read)
                if witness is not None:
                    failure, budget = Failure(errors, index, witness), errors - 1
                    break
            tally += tried
            if budget < 0:
                break
        return Outcome(high - low, tally, failure=failure)

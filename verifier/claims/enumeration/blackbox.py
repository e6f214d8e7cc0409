"""A sweep over anyone's decoder: it sees all that it could be given, and nothing is assumed."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, combinations_with_replacement, islice, pairwise, product
from typing import Any

from codec.alphabet import symbols
from codec.channel import complete
from codec.kernels.layout import Ints
from codec.parameters import Channel, Setting
from verifier.claims.enumeration import cases
from verifier.claims.enumeration.completions import completions, read_of
from verifier.engines.sweep import Failure, Outcome
from verifier.errors import InputError
from verifier.plugin import Plugin
from verifier.subjects import subject
from verifier.subjects.adapted import form_of
from verifier.subjects.pool import Pool
from verifier.subjects.subject import Codec

MOST_COMPLETIONS = 500_000
"""Of one word. They are held in memory, to tell a new one."""

_OVERHEAD = 3  # calls for each message: its encoding, and those that make the codec forget it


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
    """The `decoder` claim on every message or a pool's, through `encode` and `decode` alone."""

    code: Codec
    errors: int
    label: str = "decoder"
    counting: bool = False
    threaded: bool = False
    literal: bool = False
    pool: Pool | None = None

    @property
    def size(self) -> int:
        return int(self.code.q**self.code.k) if self.pool is None else self.pool.size

    @property
    def reducible(self) -> int:
        """The errors up to which one read stands for all with its completion, or -1."""
        by_strand = form_of(self.code).strands and self.code.channel == Channel.DELETION
        return self.errors if by_strand and not self.literal else -1

    def identity(self) -> dict[str, Any]:
        if not isinstance(self.code, Plugin):
            raise InputError(
                f"code={type(self.code).__qualname__}: a checkpoint cannot be bound to an object "
                "in memory. Make the code with verifier.plugin.load_plugin"
            )
        source = {"source": self.code.fingerprint, **cases.binding(self.pool)}
        source |= {"literal": self.literal} if self.code.form.strands else {}
        return {"claim": self.label, **subject.parameters(self.code, self.errors), **source}

    def prepare(self) -> None:
        """There is nothing to compile."""

    def scan(self, low: int, high: int, budget: int, stop: Ints) -> Outcome:
        failure, tally, unsettled = None, 0, 0
        for index in range(low, high):
            message, tried = cases.message_in(self.pool, index, self.code.q, self.code.k), 0
            try:
                sent = subject.lmers(self.code, subject.word(self.code, message))
            except subject.EncoderFault as fault:
                return Outcome(high - low, tally, unsettled, Failure(0, index, fault.witness))
            decoy = subject.forget(self.code, message)
            for errors, read in self._reads(sent, budget):
                if stop[0]:
                    return Outcome(index - low, tally, unsettled, failure)
                if self.reducible >= 0 and tried == MOST_COMPLETIONS:
                    unsettled += 1
                    break
                if tried:  # or a decoder that fails could repeat its last answer, and be right
                    subject.distract(self.code, decoy)
                tried += 1
                witness = subject.misdecoding(self.code, message, sent, read)
                if witness is not None:
                    failure, budget = Failure(errors, index, witness), errors - 1
                    break
            tally += tried
            if budget < 0:
                break
        return Outcome(high - low, tally, unsettled, failure)

    def trial(self, index: int, allowance: int) -> tuple[int, int]:
        """1 if this message needs at most so many calls of the codec, and the calls counted."""
        try:
            word = subject.word(
                self.code, cases.message_in(self.pool, index, self.code.q, self.code.k)
            )
        except subject.EncoderFault:
            return 1, 1
        reads = islice(self._reads(subject.lmers(self.code, word), self.errors), allowance)
        calls = _OVERHEAD + sum(1 for _ in reads)
        return calls < allowance, calls

    def _reads(self, sent: list[str], budget: int) -> Iterator[tuple[int, list[str]]]:
        """Each with its errors, the fewest first."""
        setting = subject.setting_of(self.code)
        if self.reducible < 0:
            return ((e, read) for e in range(budget + 1) for read in reads(sent, setting, e))
        found = (read_of(sent, lost) for lost in completions(complete(sent), setting.ell, budget))
        return ((len(sent) - len(read), read) for read in found)

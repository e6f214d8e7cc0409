"""A sweep over anyone's decoder: it sees all that it could be given, and nothing is assumed."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, combinations_with_replacement, islice, pairwise, product
from typing import Any

from codec.channel import complete
from codec.kernels.layout import Ints
from codec.spec.alphabet import symbols
from codec.spec.channel import Channel, Setting
from verifier.checks.enumeration.cases import patterns_up_to
from verifier.checks.enumeration.completions import completions, read_of
from verifier.checks.enumeration.sweep import CodeSweep
from verifier.engines.sweep import Failure, Outcome
from verifier.errors import InputError
from verifier.plugin import Plugin
from verifier.subjects import subject

MOST_COMPLETIONS = 500_000
"""Of one word. They are held in memory, to tell a new one."""

_OVERHEAD = 3  # calls for each message: its encoding, and those that make the codec forget it
_CALL, _SYMBOL = 2000, 20  # a guess at the work of a call, which cannot be counted
_STRANDS = (
    "completions: decode_strand is given ψ(read) and nothing else, so it was called once for each "
    "distinct completion"
)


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
class CallSweep(CodeSweep):
    """The `decoder` claim through `encode` and `decode` alone."""

    threaded = False

    @property
    def call_work(self) -> int:
        return _CALL + _SYMBOL * (self.code.n + 2 * self.code.ell)

    @property
    def reducible(self) -> int:
        by_strand = isinstance(self.code, Plugin) and self.code.form.strands and not self.literal
        return self.errors if by_strand and self.code.channel == Channel.DELETION else -1

    @property
    def reductions(self) -> tuple[str, ...]:
        return (_STRANDS,)

    @property
    def reads(self) -> int:
        return patterns_up_to(subject.setting_of(self.code), self.code.n, self.errors)

    def identity(self) -> dict[str, Any]:
        code = self.code
        if not isinstance(code, Plugin) or code.reload is None:
            raise InputError(
                f"code={subject.parameters(code, 0)['code']}: a checkpoint cannot be bound to an "
                "object in memory. Make the code with verifier.plugin.load_plugin"
            )
        literal = {"literal": self.literal} if code.form.strands else {}
        return {**self._stated(), "source": code.fingerprint, **literal}

    def confirmed(self, found: dict[str, Any]) -> dict[str, Any]:
        return found

    def message_work(self) -> int:
        return self.call_work * self.reads if self.reducible < 0 else super().message_work()

    def scan(self, low: int, high: int, budget: int, stop: Ints) -> Outcome:
        failure, tally, unsettled = None, 0, 0
        for index in range(low, high):
            message, tried = self.messages.at(index), 0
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
        try:
            word = subject.word(self.code, self.messages.at(index))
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

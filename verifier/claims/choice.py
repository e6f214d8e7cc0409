"""Which checks `certify` runs: enumeration where it is affordable, and a proof where it is not."""

import math
from collections.abc import Iterator
from concurrent.futures import wait
from dataclasses import dataclass, replace

from codec.code import Code
from verifier.claims.answers.check import no_wrong_message
from verifier.claims.cover.check import cover_decoder
from verifier.claims.enumeration import estimate
from verifier.claims.enumeration.blackbox import BlackBoxSweep
from verifier.claims.enumeration.checks import enumerate_code, enumerate_decoder, enumerate_words
from verifier.claims.enumeration.compiled import CompiledSweep
from verifier.claims.enumeration.earlier_calls import without_memory
from verifier.claims.enumeration.smaller import enumerate_smaller
from verifier.claims.sampling import sample_decoder
from verifier.engines.alarm import detached
from verifier.engines.progress import heartbeat, say
from verifier.errors import InputError
from verifier.helpers.wording import duration
from verifier.results import Check, Method, Verdict
from verifier.run import Run
from verifier.subjects import subject
from verifier.subjects.subject import Codec

_UNASKED = 8e9  # the work of an enumeration that is preferred to a proof
_HOPELESS = 30 * 86400.0
_MAX_BITS = 1000
_GRACE = 2.0  # seconds past the time limit, after which a black box is taken to hang


@dataclass(frozen=True)
class Question:
    """One call of `certify`."""

    code: Codec
    errors: int
    literal: bool
    count: bool
    seed: int
    run: Run

    def checks(self, method: str | None) -> list[Check]:
        """The `code` check, those of the decoder, and for a built-in code `no-wrong-message`."""
        insisting = self.count or self.run.checkpoint is not None
        if method == Method.SOLVER and not subject.is_builtin(self.code):
            raise InputError("method='solver' needs a built-in code: a black box is enumerated")
        if method == Method.SOLVER and insisting:
            raise InputError("count and checkpoint belong to enumeration, not to method='solver'")
        method = Method.EXHAUSTIVE if insisting else method
        if subject.is_builtin(self.code):
            return self._of_built_in(self.code, method)
        found: list[Check] = []

        def collect() -> None:
            for check in self._of_black_box(method):
                found.append(check)
            found[1:] = self._with_pair(found[0], found[1:])

        if math.isinf(self.run.remaining):
            collect()
            return found
        future = detached(collect)
        if wait([future], self.run.remaining + _GRACE).done:
            future.result()
            return found
        before = found.copy()
        return [*before, *map(self._hung, ("code", "decoder")[len(before) :])]

    def _hung(self, claim: str) -> Check:
        parameters = subject.parameters(self.code, self.errors)
        summary = "The time ran out in a call of encode or decode, which had not returned."
        return Check(claim, Verdict.UNDECIDED, Method.EXHAUSTIVE, 0, 0.0, parameters, summary)

    def _of_black_box(self, method: str | None) -> Iterator[Check]:
        """One by one, so that a black box which hangs later cannot take a result with it."""
        code, errors, run = self.code, self.errors, self.run
        sweep = BlackBoxSweep(code, errors)
        if run.checkpoint is not None:
            sweep.identity()  # refuses an object in memory before any work is done
        if not self._enumerates(method):
            words = enumerate_words(code, errors, False, run)
            yield replace(words, notes=("The decoder has too many reads to enumerate.",))
            yield sample_decoder(code, errors, self.seed, run)
            return
        yield enumerate_words(code, errors, self.count, run)
        decoder = enumerate_decoder(sweep, run)
        certified = decoder.verdict is Verdict.CERTIFIED
        yield without_memory(code, decoder, errors, self.seed, run) if certified else decoder

    def _of_built_in(self, code: Code, method: str | None) -> list[Check]:
        if (fault := subject.record_fault(code)) is not None:
            return [fault.refuting(code, self.errors, Method.COVERED)]
        first, *rest = self._enumerated(code) if self._enumerates(method) else self._proved(code)
        found = [first, *self._with_pair(first, rest)]
        return [*found, no_wrong_message(code, self.errors, found, self.run)]

    def _enumerated(self, code: Code) -> list[Check]:
        """The cover comes last, so that it takes no time from a run that is resumed in pieces."""
        sweep = self._sweep(code)
        first = enumerate_code(replace(sweep, label="code"), self.run)
        rival_free = first.verdict is Verdict.CERTIFIED and self.errors >= code.t
        decoder = enumerate_decoder(replace(sweep, rival_free=rival_free), self.run)
        return [first, decoder, cover_decoder(code, self.errors, self.run)]

    def _proved(self, code: Code) -> list[Check]:
        from verifier.claims.hunt.pair import settle  # z3 loads only when it is needed

        errors, run = self.errors, self.run
        # The solver leaves time for the decoder, without which there is no certificate.
        first = settle(code, errors, self.seed, run.within(run.remaining * 0.6))
        cover = cover_decoder(code, errors, run)
        if cover.verdict is not Verdict.PASSED:
            return [first, cover]
        sample = sample_decoder(code, errors, self.seed, run)
        return [first, enumerate_smaller(code, errors, self.literal, run), sample, cover]

    def _sweep(self, code: Code) -> CompiledSweep:
        return CompiledSweep(code, "decoder", self.errors, literal=self.literal, count=self.count)

    def _enumerates(self, method: str | None) -> bool:
        if method == Method.EXHAUSTIVE:
            self._refuse_hopeless()
        if method is not None:
            return method == Method.EXHAUSTIVE
        only_way = self.literal or not subject.is_builtin(self.code)
        work = self._work()
        if work > (estimate.MOST if only_way else estimate.budget(_UNASKED, self.run, share=0.5)):
            return False
        self._announce(work)
        return True

    def _work(self) -> float:
        if not subject.is_builtin(self.code):
            return estimate.work(BlackBoxSweep(self.code, self.errors))
        sweep = self._sweep(self.code)
        with heartbeat("preparing", self.run):
            return estimate.work(sweep) + estimate.work(replace(sweep, label="code"))

    def _seconds(self, work: float) -> float:
        return work / estimate.PER_SECOND / (self.run.jobs if subject.is_builtin(self.code) else 1)

    def _announce(self, work: float) -> None:
        if 1 <= (seconds := self._seconds(work)) < math.inf:
            say(f"enumerating every message will take about {duration(seconds)}", self.run)

    def _refuse_hopeless(self) -> None:
        q, k, run = self.code.q, self.code.k, self.run
        bounded = math.isfinite(run.remaining) and not self.count
        most = int((_MAX_BITS if bounded else math.log2(estimate.MAX_MESSAGES)) / math.log2(q))
        advice = "Use a smaller k, or leave out method, count and checkpoint to get a proof"
        if k > most:
            raise InputError(f"k={k}: enumeration at q={q} is limited to k={most}. {advice}")
        if not (math.isfinite(run.remaining) or run.checkpoint or run.scheduler):
            if _HOPELESS < (seconds := self._seconds(work := self._work())) < math.inf:
                raise InputError(
                    f"k={k}: enumeration would take about {duration(seconds)}, and the limit "
                    f"without a timeout or a checkpoint is {duration(_HOPELESS)}. {advice}"
                )
            self._announce(work)

    def _with_pair(self, first: Check, decoders: list[Check]) -> list[Check]:
        """No decoder serves both words of a confusable pair, whatever a search for reads found."""
        own = [check for check in decoders if check.parameters["k"] == self.code.k]
        if any(check.verdict is Verdict.REFUTED for check in own):
            return decoders
        for witness in subject.misdecodings_of_pair(self.code, first.witness or {}):
            refuted = replace(
                own[0],
                verdict=Verdict.REFUTED,
                summary="The decoder fails on the read that two codewords share.",
                witness=witness,
                trusted=(),
            )
            return [refuted if check is own[0] else check for check in decoders]
        return decoders

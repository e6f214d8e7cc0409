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
from verifier.claims.enumeration.checks import enumerate_code, enumerate_decoder
from verifier.claims.enumeration.earlier_calls import without_memory
from verifier.claims.enumeration.smaller import enumerate_smaller
from verifier.claims.enumeration.sweeps import OwnSweep, sweep_of
from verifier.claims.enumeration.words import MAX_BLACK_BOX_WORDS, enumerate_words
from verifier.claims.pools import of_pool
from verifier.claims.sampling import sample_decoder, search_by_word
from verifier.engines.alarm import detached
from verifier.engines.progress import heartbeat
from verifier.errors import InputError
from verifier.results import Check, Method, Verdict
from verifier.run import Run
from verifier.subjects import subject
from verifier.subjects.pool import Pool
from verifier.subjects.subject import Codec

_UNASKED = 8e9  # the work of an enumeration that is preferred to a proof
_ADVICE = "Use a smaller k or --messages, or leave out method, count and checkpoint to get a proof"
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
    pool: Pool | None = None

    def checks(self, method: str | None) -> list[Check]:
        """The `code` check, those of the decoder, and for a built-in code `no-wrong-message`."""
        insisting = self.count or self.run.checkpoint is not None or self.pool is not None
        if method == Method.SOLVER and not subject.is_builtin(self.code):
            raise InputError("method='solver' needs a built-in code: a black box is enumerated")
        if method == Method.SOLVER and insisting:
            raise InputError(
                "messages, count and checkpoint belong to enumeration, not to method='solver'"
            )
        method = Method.EXHAUSTIVE if insisting else method
        code = self.code
        found = (
            self._of_built_in(code, method) if subject.is_builtin(code) else self._watched(method)
        )
        return [self._scoped(check) for check in found]

    def _scoped(self, check: Check) -> Check:
        if self.pool is None:
            return check
        return replace(check, parameters=check.parameters | {"messages": self.pool.size})

    def _watched(self, method: str | None) -> list[Check]:
        """A black box's checks, as far as it lets them end within the time limit."""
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
        sweep = self._black_box
        if run.checkpoint is not None:
            sweep.identity()  # refuses an object in memory before any work is done
        if self.pool is not None:
            yield from of_pool(sweep, self.pool, self.count, self.seed, run)
            return
        if not self._enumerates(method):
            words = enumerate_words(code, errors, False, run)
            yield replace(words, notes=("The decoder has too many reads to enumerate.",))
            yield search_by_word(code, errors, self.seed, run)
            return
        yield enumerate_words(code, errors, self.count, run)
        decoder = enumerate_decoder(sweep, run)
        certified = decoder.verdict is Verdict.CERTIFIED
        yield without_memory(code, decoder, errors, self.seed, run) if certified else decoder

    def _of_built_in(self, code: Code, method: str | None) -> list[Check]:
        if (fault := subject.record_fault(code)) is not None:
            return [fault.refuting(code, self.errors, Method.COVERED)]
        if self.pool is not None:
            first, *rest = of_pool(self._sweep(code), self.pool, self.count, self.seed, self.run)
        else:
            first, *rest = (
                self._enumerated(code) if self._enumerates(method) else self._proved(code)
            )
        found = [self._scoped(first), *self._with_pair(first, rest)]
        return [*found, no_wrong_message(code, self.errors, found, self.run)]

    def _enumerated(self, code: Code) -> list[Check]:
        """The cover comes last, so that it takes no time from a run that is resumed in pieces."""
        first = enumerate_code(self._sweep(code, "code"), self.run)
        rival_free = first.verdict is Verdict.CERTIFIED and self.errors >= code.t
        decoder = enumerate_decoder(self._sweep(code, rival_free=rival_free), self.run)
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

    def _sweep(self, code: Code, label: str = "decoder", rival_free: bool = False) -> OwnSweep:
        ways = {"literal": self.literal, "count": self.count, "rival_free": rival_free}
        return sweep_of(code, label, self.errors, pool=self.pool, **ways)

    @property
    def _black_box(self) -> BlackBoxSweep:
        return BlackBoxSweep(self.code, self.errors, literal=self.literal, pool=self.pool)

    def _enumerates(self, method: str | None) -> bool:
        if method == Method.EXHAUSTIVE:
            self._refuse_hopeless()
        if method is not None:
            return method == Method.EXHAUSTIVE
        built_in = subject.is_builtin(self.code)
        if not built_in and self._black_box.size > MAX_BLACK_BOX_WORDS:
            return False  # its words would not be compared, so there could be no certificate
        work, only_way = self._work(), self.literal or not built_in
        if work > (estimate.MOST if only_way else estimate.budget(_UNASKED, self.run, share=0.5)):
            return False
        self._foretell(work)
        return True

    def _work(self) -> float:
        with heartbeat("preparing", self.run):
            if not subject.is_builtin(self.code):
                return estimate.work(self._black_box)
            decoder = estimate.work(self._sweep(self.code))
            return decoder + estimate.work(self._sweep(self.code, "code"))

    def _foretell(self, work: float) -> None:
        estimate.foretell(self.code, work, self.run, _ADVICE)

    def _refuse_hopeless(self) -> None:
        q, k, run = self.code.q, self.code.k, self.run
        bounded = math.isfinite(run.remaining) and not self.count
        most = int((_MAX_BITS if bounded else math.log2(estimate.MAX_MESSAGES)) / math.log2(q))
        if k > most:
            raise InputError(f"k={k}: enumeration at q={q} is limited to k={most}. {_ADVICE}")
        if not (math.isfinite(run.remaining) or run.checkpoint or run.scheduler):
            self._foretell(self._work())

    def _with_pair(self, first: Check, decoders: list[Check]) -> list[Check]:
        """No decoder serves both words of a confusable pair, whatever a search for reads found."""
        own = [check for check in decoders if subject.is_about(check, first)]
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

"""Which checks `certify` runs: enumeration where it is affordable, and a proof where it is not."""

import math
from collections.abc import Iterator
from concurrent.futures import wait
from dataclasses import dataclass, replace

from codec.code import Code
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

_UNASKED = 60.0  # seconds of enumeration that are preferred to a proof
_ONLY_WAY = 3600.0  # and that are spent where nothing else could give what was asked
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
        """The `code` check, then those of the decoder."""
        found: list[Check] = []

        def collect() -> None:
            for check in self._checks(method):
                found.append(check)
            found[1:] = self._with_pair(found[0], found[1:])

        if subject.is_builtin(self.code) or math.isinf(self.run.remaining):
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

    def _checks(self, method: str | None) -> Iterator[Check]:
        """One by one, so that a black box which hangs later cannot take a result with it."""
        code, builtin = self.code, subject.is_builtin(self.code)
        if method == Method.SOLVER and not builtin:
            raise InputError("method='solver' needs a built-in code: a black box is enumerated")
        insisting = self.count or self.run.checkpoint is not None
        if method == Method.SOLVER and insisting:
            raise InputError("count and checkpoint belong to enumeration, not to method='solver'")
        if self.run.checkpoint is not None and not builtin:
            self._sweep().identity()  # refuses an object in memory before any work is done
        if method == Method.EXHAUSTIVE or insisting:
            self._refuse_hopeless()
            yield from self._enumerate()
        elif method is None and self._is_affordable():
            yield from self._enumerate()
        elif subject.is_builtin(code):
            yield from self._at_real_length(code)
        else:
            words = enumerate_words(code, self.errors, False, self.run.within(_ONLY_WAY))
            yield replace(words, notes=("The decoder has too many reads to enumerate.",))
            yield self._sample()

    def _sweep(self, rival_free: bool = False) -> CompiledSweep | BlackBoxSweep:
        if not subject.is_builtin(self.code):
            return BlackBoxSweep(self.code, self.errors)
        options = {"literal": self.literal, "count": self.count, "rival_free": rival_free}
        return CompiledSweep(self.code, "decoder", self.errors, **options)

    def _estimate(self) -> float:
        sweep = self._sweep()
        with heartbeat("preparing", self.run):
            total = estimate.seconds(sweep, self.run.jobs)
            if isinstance(sweep, CompiledSweep) and math.isfinite(total):
                total += estimate.seconds(replace(sweep, label="code"), self.run.jobs)
        return total

    def _is_affordable(self) -> bool:
        if self.literal or not subject.is_builtin(self.code):
            return self._announced(self._estimate(), _ONLY_WAY)
        return self._announced(self._estimate(), min(_UNASKED, self.run.remaining / 2))

    def _announced(self, seconds: float, limit: float) -> bool:
        if 1 <= seconds <= limit:
            say(f"enumerating every message will take about {duration(seconds)}", self.run)
        return seconds <= limit

    def _refuse_hopeless(self) -> None:
        q, k, run = self.code.q, self.code.k, self.run
        bounded = math.isfinite(run.remaining) and not self.count
        most = int((_MAX_BITS if bounded else math.log2(estimate.MAX_MESSAGES)) / math.log2(q))
        advice = "Use a smaller k, or leave out method, count and checkpoint to get a proof"
        if k > most:
            raise InputError(f"k={k}: enumeration at q={q} is limited to k={most}. {advice}")
        if not (math.isfinite(run.remaining) or run.checkpoint or run.scheduler):
            seconds = self._estimate()
            if math.isfinite(seconds) and not self._announced(seconds, _HOPELESS):
                raise InputError(
                    f"k={k}: enumeration would take about {duration(seconds)}, and the limit "
                    f"without a timeout or a checkpoint is {duration(_HOPELESS)}. {advice}"
                )

    def _enumerate(self) -> Iterator[Check]:
        sweep = self._sweep()
        if isinstance(sweep, BlackBoxSweep):
            first = enumerate_words(self.code, self.errors, self.count, self.run)
        else:
            first = enumerate_code(replace(sweep, label="code"), self.run)
            sweep = self._sweep(first.verdict is Verdict.CERTIFIED and self.errors >= self.code.t)
        yield first
        decoder = enumerate_decoder(sweep, self.run)
        if isinstance(sweep, BlackBoxSweep) and decoder.verdict is Verdict.CERTIFIED:
            decoder = without_memory(self.code, decoder, self.errors, self.seed, self.run)
        yield decoder

    def _at_real_length(self, code: Code) -> list[Check]:
        from verifier.claims.hunt.pair import settle  # z3 loads only when it is needed

        # The solver leaves time for the decoder, without which there is no certificate.
        first = settle(code, self.errors, self.seed, self.run.within(self.run.remaining * 0.6))
        sampled = self._sample()
        smaller = enumerate_smaller(code, self.errors, self.literal, self.run)
        if smaller is None:
            note = "The decoder was not enumerated at any k."
            return [first, replace(sampled, notes=(note,))]
        return [first, smaller, sampled]

    def _sample(self) -> Check:
        return sample_decoder(self.code, self.errors, self.seed, self.run)

    def _with_pair(self, first: Check, decoders: list[Check]) -> list[Check]:
        """No decoder serves both words of a confusable pair, whatever a search for reads found."""
        if first.witness is None or decoders[-1].verdict is Verdict.REFUTED:
            return decoders
        pair, last = first.witness, decoders[-1]
        for message in pair["messages"]:
            sent = subject.sent(self.code, message)
            witness = subject.misdecoding(self.code, message, sent, pair["read"])
            if witness is not None:
                refuted = replace(
                    last,
                    verdict=Verdict.REFUTED,
                    summary="The decoder fails on the read that two codewords share.",
                    witness={**witness, "errors": pair["errors"]},
                    trusted=(),
                )
                return [*decoders[:-1], refuted]
        return decoders

"""`hunt pair`: prove that no two codewords are confusable, or find two that are."""

import math
import time
from dataclasses import replace

from codec.code import Code
from codec.parameters import MAX_T, whole
from verifier.claims.enumeration import estimate
from verifier.claims.enumeration.checks import enumerate_code
from verifier.claims.enumeration.sweeps import sweep_of
from verifier.claims.hunt.search import find_pair
from verifier.claims.proof.prove import prove
from verifier.engines.compiling import announcing
from verifier.engines.progress import heartbeat
from verifier.errors import InputError
from verifier.helpers.wording import counted
from verifier.results import Check, Method, Report, Verdict
from verifier.run import Run
from verifier.subjects import subject
from verifier.subjects.subject import Codec

SEARCH_SECONDS = 30.0
_ENUMERATION = 4e9  # of work, as `estimate` counts it


def hunt_pair(code: Codec, *, errors: int | None = None, seed: int = 0, run: Run) -> Report:
    """Without a time limit the search takes SEARCH_SECONDS. A small code is then enumerated."""
    if not subject.is_builtin(code):
        raise InputError("hunt pair needs a built-in code: use certify for a black box")
    errors = whole("errors", code.t if errors is None else errors, 0, MAX_T)
    patience = run.remaining * 0.8 if math.isfinite(run.remaining) else SEARCH_SECONDS
    with announcing(run):
        check = settle(code, errors, seed, run, patience=patience)
        if check.verdict is Verdict.UNDECIDED and not run.expired:
            sweep = sweep_of(code, "code", errors)
            affordable = estimate.work(sweep) <= estimate.budget(_ENUMERATION, run, share=0.2)
            check = enumerate_code(sweep, run) if affordable else check
    return Report("hunt pair", (subject.with_regime(code, check),))


def settle(
    code: Code,
    errors: int,
    seed: int,
    run: Run,
    *,
    patience: float = SEARCH_SECONDS,
    whole_strand: bool = True,
) -> Check:
    """The `code` claim at any length. If an obligation fails, only a real pair refutes it."""
    with heartbeat("code: proving", run):
        proof = prove(code, errors, run, whole_strand=whole_strand)
    if proof.verdict is not Verdict.UNDECIDED or run.expired:
        return proof
    try:
        subject.word(code, code.left[0] * code.k)  # compiling is not searching
        began = time.perf_counter()
        with heartbeat("code: searching for a pair", run):
            pair = find_pair(code, errors, seed, run.within(patience))
    except subject.EncoderFault as fault:
        return fault.refuting(code, errors, Method.SAMPLED)
    proof = replace(proof, seconds=proof.seconds + time.perf_counter() - began)
    if pair is None:
        return replace(proof, summary=f"{proof.summary} A search found no confusable pair either.")
    cause = counted(pair.witness["errors"], code.channel)
    return replace(
        proof,
        verdict=Verdict.REFUTED,
        method=pair.method,
        summary=f"At k={code.k}, two codewords can give the same read after {cause}: {pair.how}, "
        "and the real encoder and the independent model confirm it.",
        witness=pair.witness,
    )

"""`hunt pair`: prove that no two codewords are confusable, or find two that are."""

import math
from dataclasses import replace

from verifier.checks.enumeration.checks import enumerate_code
from verifier.checks.enumeration.sweep import budget
from verifier.checks.family import Question
from verifier.checks.proving import SEARCH_SECONDS, settle
from verifier.engines.compiling import announcing
from verifier.errors import InputError
from verifier.families import family_of
from verifier.results import Report, Verdict
from verifier.run import Run
from verifier.subjects.subject import Codec

_ENUMERATION = 4e9  # of work


def hunt_pair(code: Codec, *, errors: int | None = None, seed: int = 0, run: Run) -> Report:
    """Without a time limit the search takes SEARCH_SECONDS. A small code is then enumerated."""
    family = family_of(code)
    if not family.has_proof:
        raise InputError("hunt pair needs a built-in code: use certify for a black box")
    question = replace(Question.of(family, errors, None), seed=seed)
    patience = run.remaining * 0.8 if math.isfinite(run.remaining) else SEARCH_SECONDS
    with announcing(run):
        check = settle(question, run, patience)
        if check.verdict is Verdict.UNDECIDED and not run.expired:
            sweep = question.sweep("code")
            if sweep.work() <= budget(_ENUMERATION, run, share=0.2):
                check = enumerate_code(sweep, run)
    return Report("hunt pair", (family.introduced(check),))

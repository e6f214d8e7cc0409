"""Reports of every kind, made without the checks that would take time."""

from dataclasses import replace

from codec.parameters import setting
from verifier.codebook.check import check_codebook
from verifier.reports.suite import SuiteReport, TaskResult
from verifier.results import Check, Method, Obligation, Report, Verdict
from verifier.run import Run

HOSTILE = '<img src=x onerror="document.title=1">]]>&\x1b[2J\x00\x9b\u202e\ud800\uffff\nname'
SCRIPT = "(set-logic ALL)\n(assert false)\n(check-sat)\n"
AT = {
    "code": "power-sum",
    **setting(pore="r9.4").as_dict(),
    "t": 2,
    "errors": 2,
    "k": 143,
    "n": 150,
}
PUMPED = ("ACGAAAAAAGTCTTTTTCA", "ACGAAAAAGTCTTTTTTCA")

STEPS = (
    Obligation("pump lemma/../x", "a pump is local", Verdict.CERTIFIED, Method.SOLVER, 0.1, SCRIPT),
    Obligation("sums", "the sums differ", Verdict.CERTIFIED, Method.EXHAUSTIVE, 0.1),
)
PROVED = Check(
    "code",
    Verdict.CERTIFIED,
    Method.SOLVER,
    4**143,
    1.5,
    AT,
    "All.",
    trusted=("z3",),
    obligations=STEPS,
)
SMALL = Check("decoder", Verdict.CERTIFIED, Method.EXHAUSTIVE, 99, 1, AT | {"k": 5, "n": 9}, "Few.")
SAMPLED = Check("decoder", Verdict.PASSED, Method.SAMPLED, 1000, 1, AT, "Some.")
OPEN = Check("code", Verdict.UNDECIDED, Method.SOLVER, 0, 1, AT, "The time ran out.")


def refuted(claim, witness, **parameters):
    return Check(claim, Verdict.REFUTED, Method.SOLVER, 1, 0, parameters, "It fails.", witness)


def codebook(words=PUMPED, names=("a", "b"), channel="deletion", t=2):
    where = setting(pore="r9.4", channel=channel)
    return check_codebook(list(zip(names, words, strict=True)), where, t=t, run=Run())


def _frontier():
    statuses = ["proved", "code-fails", "lemma-fails", "undecided", "no-code"]
    cells = [
        {"ell": ell, "t": t, "claimed": t == 1, "status": statuses[t - 1], "note": HOSTILE}
        for ell in range(2, 17)
        for t in range(1, min(ell, 6))
    ]
    witness = {"string": "CGAAAAT", "pumped": "CGAAAAAT", "thresholds": [4, 5]}
    checks = (PROVED, refuted("pump-lemma", witness, **AT | {"ell": 5, "t": 3}))
    found = {"code": "power-sum", "channel": "deletion", "cells": cells}
    return Report("hunt frontier", checks, {"frontier": found})


def _bounds():
    rows = [
        {
            "n": n,
            "mu": n / 64,
            "kappa": None,
            "janson": 1e-9,
            "upper_vacuous": True,
            "optimum": None,
        }
        | {"log_sizes": {"upper": None, "greedy": n - 1.25, "classical": n / 3}}
        for n in range(6, 60, 6)
    ]
    runs = {"n": 54, "probabilities": [0.75, 0.25, 1e-30]}
    return Report(
        "bounds", (replace(SMALL, claim="order"),), {"bounds": {"rows": rows, "long_runs": runs}}
    )


REPORTS = {
    "certified": Report("certify", (PROVED, SMALL, SAMPLED)),
    "undecided": Report("certify", (OPEN, SMALL)),
    "sampled": Report("certify", (SAMPLED,)),
    "empty": Report("lemmas", ()),
    "pair": codebook(tuple(word + "GATC" * 40 for word in PUMPED), (HOSTILE, "b")),
    "edits": codebook(channel="edit"),
    "sums": Report(
        "hunt collision", (refuted("distinct-sums", {"sides": [[1, 4], [2, 3]]}, modulus=7),)
    ),
    "statement": Report(
        "lemmas",
        (
            refuted(
                "lemma-10",
                {"string": "AACAC", HOSTILE: {"cut": [2]}},
                channel="deletion",
                ell=7,
                t=3,
            ),
        ),
    ),
    "encoder": Report(
        "certify",
        (refuted("decoder", {"message": "AC", "error": HOSTILE}, **AT | {"code": HOSTILE}),),
    ),
    "frontier": _frontier(),
    "bounds": _bounds(),
}
SUITE = SuiteReport(
    tuple(
        TaskResult(f"{name} {HOSTILE}", Verdict.CERTIFIED, each) for name, each in REPORTS.items()
    )
)
EVERY = {**REPORTS, "suite": SUITE}

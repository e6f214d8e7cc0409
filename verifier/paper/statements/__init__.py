"""`lemmas`: the statements of Xie and Chen's paper, each checked as printed."""

import time
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from importlib import import_module

from codec.parameters import MAX_ELL, MAX_T, need_overlap, one_of, whole
from codec.spec.channel import Setting
from verifier.engines.progress import heartbeat
from verifier.helpers.wording import Detail, number
from verifier.paper.methods.statement import Result, Statement
from verifier.results import Check, Report, Verdict
from verifier.run import Run
from verifier.witnesses.fields import Json, Unsettled, count_of, demand

# Modules load on use, so that listing the names does not load z3.
_MODULES = {
    "proposition-1": "proposition_01_shortest_completion",
    "theorem-2": "theorem_02_fine_wilf",
    "lemma-3": "lemma_03_consistent_edit_bursts",
    "proposition-4": "proposition_04_deletions_to_symbols",
    "lemma-5": "lemma_05_dropped_periods",
    "lemma-5-substring": "lemma_05_dropped_periods",
    "lemma-6": "lemma_06_consistent_deletion_bursts",
    "lemma-10": "lemma_10_pattern_overlap",
    "lemma-10-edit": "lemma_10_pattern_overlap",
    "lemma-11": "lemma_11_pattern_correspondence",
    "lemma-12": "lemma_12_shortened_patterns",
    "lemma-12-stretch": "lemma_12_shortened_patterns",
    "theorem-13": "theorem_13_grs_code",
    "theorem-13-step-3": "theorem_13_grs_code",
    "proposition-14": "proposition_14_bose_chowla_sets",
    "theorem-15": "theorem_15_sidon_code",
    "theorem-15-cut": "theorem_15_cut_at_message_end",
    "theorem-15-decoder": "theorem_15_sidon_code",
    "proposition-16": "proposition_16_edits_to_deletions",
    "lemma-17": "lemma_17_edits_to_symbols",
    "lemma-18": "lemma_18_prefix_and_tail_edits",
    "theorem-19": "theorem_19_sidon_edit_code",
    "theorem-19-cut": "theorem_19_sidon_edit_code",
    "grs-edit-places": "grs_code_for_edits",
}
NAMES = tuple(_MODULES)


def check_statements(setting: Setting, *, t: int, only: Sequence[str] = (), run: Run) -> Report:
    """Check the named statements, or all. Each is about its own channel, whatever the setting's."""
    need_overlap(setting.ell, "the paper's statements")
    t = whole("t", t, 1, MAX_T)
    names = dict.fromkeys(one_of("only", name, NAMES) for name in only or NAMES)
    return Report("lemmas", tuple(_check(statement_named(name), setting, t, run) for name in names))


def confirm(claim: str, parameters: Json, witness: Json) -> str:
    """How a witness breaks a statement. One that does not raises `Forged`."""
    about = statement_named(claim)
    ell, t = count_of(parameters, "ell", 2, MAX_ELL), count_of(parameters, "t", 1, MAX_T)
    met, fault = about.judge({**parameters, "channel": about.channel.value}, witness)
    demand(met, "the witness does not meet the statement's hypothesis")
    demand(fault, "the statement's conclusion holds for the witness")
    return fault if about.regime.holds(ell, t) else f"{fault} (outside the paper's regime)"


@cache
def statement_named(name: str) -> Statement:
    """A statement by its name."""
    found: tuple[Statement, ...] = import_module(f"{__name__}.{_MODULES[name]}").STATEMENTS
    return next(one for one in found if one.name == name)


def _check(about: Statement, setting: Setting, t: int, run: Run) -> Check:
    began, setting = time.perf_counter(), replace(setting, channel=about.channel)
    inside = about.regime.holds(setting.ell, t)
    try:
        with heartbeat(f"checking {about.name}", run):
            result = about.search(setting, t, run)
        verdict, summary = _conclude(about, result, inside)
    except Unsettled as reason:
        result = Result(reason.method, {**setting.as_dict(), "t": t}, 0, 0)
        verdict, summary = Verdict.UNDECIDED, f"Not settled: {reason}."
    unmet = Detail(  # the short verdict says this once, for all such statements
        f"The paper's hypothesis {about.regime.text} is unmet at ℓ={setting.ell}, t={t}. "
        "The conclusion is checked anyway, and a failure here is no fault of the paper."
    )
    details = {"statement": about.text, "in_regime": inside, "hypothesis_cases": result.met}
    return Check(
        about.name,
        verdict,
        result.method,
        result.cases,
        time.perf_counter() - began,
        result.parameters,
        f"{about.text} {summary}",
        result.witness,
        notes=() if inside else (unmet,),
        trusted=result.trusted,
        obligations=result.obligations,
        details=details | ({"example": result.example} if result.example else {}) | result.details,
    )


def _conclude(about: Statement, result: Result, inside: bool) -> tuple[Verdict, str]:
    if result.witness is not None:
        fault = about.judge(result.parameters, result.witness).fault
        if not fault:
            raise AssertionError(f"{about.name}: the model rejects the witness {result.witness}")
        return Verdict.REFUTED, f"False{'' if inside else ' outside its regime'}: {fault}."
    if result.met == 0:
        return Verdict.UNDECIDED, "No case met the hypothesis, so nothing is shown."
    cases = f"{number(result.met)} of {number(result.cases)} cases meet the hypothesis"
    return Verdict.CERTIFIED, f"Holds for {result.scope}; {cases}."

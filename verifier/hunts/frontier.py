"""`hunt frontier`: where in ℓ and t a code holds, beside where it is claimed to."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import codec
from codec.code import Code
from codec.construction import PUMP_REGIME, Construction
from codec.parameters import MAX_ELL, MAX_K, MAX_Q, MAX_T, one_of, setting, whole
from codec.registry import construction
from codec.spec.alphabet import from_digits
from codec.spec.channel import Channel
from verifier.checks.effort import FULL
from verifier.checks.family import Question
from verifier.checks.settling import settle
from verifier.engines.cluster import map_tasks
from verifier.engines.compiling import announcing
from verifier.engines.forks import Forks
from verifier.engines.progress import heartbeat
from verifier.errors import InputError
from verifier.families import family_of
from verifier.helpers.wording import counted
from verifier.proof import tandem
from verifier.proof.lemmas import violation
from verifier.proof.solver import Status, solve
from verifier.proof.windows import over, span
from verifier.results import Check, Method, Report, Verdict
from verifier.run import Run
from verifier.subjects import subject
from verifier.witnesses.tandem import is_real

DEFAULT_K = 60
STATUSES = {Verdict.CERTIFIED: "proved", Verdict.REFUTED: "code-fails"}
_SEARCH_SECONDS = 1.0

Place = tuple[int, int]
"""ℓ and t."""


@dataclass(frozen=True)
class Cell:
    """One ℓ and t. `lemma` says whether the obligation `pump-lemma` holds, if that is known."""

    status: str
    note: str
    checks: tuple[Check, ...] = ()
    lemma: bool | None = None


def hunt_frontier(
    name: str,
    *,
    channel: str = "deletion",
    q: int | None = None,
    max_ell: int = MAX_ELL,
    max_t: int | None = None,
    k: int | None = None,
    run: Run,
) -> Report:
    """One cell for each ℓ and t, as far as errors are pumps, or one past a regime beyond that."""
    chosen, where = construction(name), setting(channel=channel, q=q, ell=max_ell)
    one_of(f"{name}'s channel", where.channel.value, chosen.regime)
    k = DEFAULT_K if k is None else whole("k", k, 1, MAX_K)
    most = whole("t", max_t or MAX_T, 1, MAX_T)
    places = [
        (ell, t)
        for ell in range(2, where.ell + 1)
        for t in range(1, 1 + min(most, _largest_t(chosen, where.channel, ell)))
    ]
    if not places:
        raise InputError(f"ell={max_ell} leaves no cell on this channel: the nearest is ell=3")
    cells = each_cell(partial(_cell, name, where.channel, where.q, k), places, "cell", run)
    # The graphs take longer, so they come last and the small t first: a time limit costs least so.
    todo = [place for place in places if cells[place].status in ("lemma-fails", "undecided")]
    todo.sort(key=lambda place: place[::-1])
    cells |= each_cell(partial(_by_automata, cells), todo, "open cell", run)
    return mapped(name, where.channel, cells, lambda at: not any(chosen.unmet(where.channel, *at)))


def each_cell(
    cell_at: Callable[[Run, Place], Cell], places: list[Place], noun: str, run: Run
) -> dict[Place, Cell]:
    """The cells at these places, from all cores or from the cluster."""
    task = partial(cell_at, replace(run, progress=False, scheduler=None, checkpoint=None))
    with announcing(run), heartbeat(f"frontier: {counted(len(places), noun)}", run):
        if run.scheduler is not None:
            return dict(zip(places, map_tasks(task, places, run), strict=True))
        with Forks([partial(task, place) for place in places[::-1]], lambda _: False) as forks:
            forks.start(run.jobs)
            return dict(zip(places, list(forks.results())[::-1], strict=True))


def mapped(
    name: str, channel: Channel, cells: dict[Place, Cell], claimed: Callable[[Place], bool]
) -> Report:
    """The report of a map. `claimed` says whether a place lies in the code's regime."""
    rows = [
        {
            "ell": ell,
            "t": t,
            "claimed": claimed((ell, t)),
            "status": cell.status,
            "lemma": cell.lemma,
            "note": cell.note,
        }
        for (ell, t), cell in cells.items()
    ]
    details = {"frontier": {"code": name, "channel": channel.value, "cells": rows}}
    checks = tuple(check for cell in cells.values() for check in cell.checks)
    return Report("hunt frontier", checks, details)


def _largest_t(chosen: Construction, channel: Channel, ell: int) -> int:
    pumps_end = PUMP_REGIME[channel][0].largest_t(ell)
    claimed = min((bound.largest_t(ell) for bound in chosen.regime[channel]), default=0)
    return claimed + 1 if claimed > pumps_end else pumps_end


def _cell(name: str, channel: Channel, q: int, k: int, run: Run, place: Place) -> Cell:
    ell, t = place
    if run.expired:
        parameters = {"code": name, "channel": channel.value, "q": q, "ell": ell, "t": t, "k": k}
        note = "The time ran out."
        return Cell(
            "undecided",
            note,
            (Check("code", Verdict.UNDECIDED, Method.SOLVER, 0, 0.0, parameters, note),),
        )
    try:
        code = codec.build(name, strict=False, channel=channel, q=q, ell=ell, t=t, k=k)
    except codec.ParameterError as error:
        return Cell("no-code", str(error))
    question = Question(family_of(code), t, effort=replace(FULL, direct=False, states=0))
    check = settle(question, run, _SEARCH_SECONDS)
    step = next((step for step in check.obligations if step.name == "pump-lemma"), None)
    lemma = (
        None
        if step is None or step.verdict is Verdict.UNDECIDED
        else step.verdict is Verdict.CERTIFIED
    )
    broken = _broken_lemma(code, run) if lemma is False else ()
    status = STATUSES.get(check.verdict, "lemma-fails" if broken else "undecided")
    return Cell(status, check.summary, (check, *broken), lemma)


def _by_automata(cells: dict[Place, Cell], run: Run, place: Place) -> Cell:
    """An open cell, after the searches and the proof that use graphs."""
    if run.expired:
        return cells[place]
    (first, *broken), (ell, t) = cells[place].checks, place
    keywords = {key: first.parameters[key] for key in ("channel", "q", "k")}
    code = codec.build(first.parameters["code"], strict=False, ell=ell, t=t, **keywords)
    check = settle(Question(family_of(code), t), run, 0, first=first)
    status = STATUSES.get(check.verdict, cells[place].status)
    return Cell(status, check.summary, (check, *broken), cells[place].lemma)


def _broken_lemma(code: Code, run: Run) -> tuple[Check, ...]:
    """A pump that disturbs the patterns, on the code's own alphabet if there is one."""
    began, parameters = time.perf_counter(), subject.parameters(code, code.t)
    for q in (code.q, MAX_Q):
        for delta, stretch in tandem.shortest_runs(code.channel, code.ell, code.t).items():
            witness = _disturbing_pump(code, q, stretch, delta, run)
            if witness is not None:
                if not is_real(parameters, witness):
                    raise AssertionError(f"the solver and the model disagree on {witness}")
                change = f"A tandem duplication of length {delta}"
                summary = f"{change} does more than lengthen one check pattern."
                seconds, at = time.perf_counter() - began, {**parameters, "alphabet": q}
                return (
                    Check(
                        "pump-lemma",
                        Verdict.REFUTED,
                        Method.SOLVER,
                        1,
                        seconds,
                        at,
                        summary,
                        witness,
                    ),
                )
    return ()


def _disturbing_pump(
    code: Code, q: int, stretch: int, delta: int, run: Run
) -> dict[str, Any] | None:
    longer, domain = over(q, "x", tandem.window(code.rule, stretch, delta))
    case = tandem.lengthens_one_pattern(code.rule, longer, stretch, delta)
    answer = solve([*domain, *violation([case])], run)
    if answer.status is not Status.SAT:
        return None
    pumped = from_digits(bytes(answer.value(symbol).as_long() for symbol in longer), q)
    jump = span(code.rule) + stretch
    return {
        "string": pumped[:jump] + pumped[jump + delta :],
        "pumped": pumped,
        "start": span(code.rule),
        "stretch": stretch,
        "delta": delta,
        "thresholds": list(code.rule.thresholds),
    }

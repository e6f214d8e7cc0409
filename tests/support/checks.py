"""`certify` and its steps on a bare code, with little effort unless a test is about the effort."""

from dataclasses import replace

from verifier.checks import enumerating, proving, testing, wrong_messages
from verifier.checks.effort import Effort
from verifier.checks.family import Question
from verifier.checks.running import answer
from verifier.families import family_of
from verifier.run import Run

LIGHT = Effort(tests=0.02, sample=0.005, smaller=2e7, states=0)


def question(code, errors=None, effort=LIGHT, messages=None, literal=False, count=False, seed=0):
    return Question.of(family_of(code), errors, messages, literal, count, seed, effort)


def certify(code, *, method=None, run=None, timeout=1e6, jobs=1, progress=False, **asked):
    """The time limit is never met. It spares a trial run, which would foretell the time."""
    run = run or Run.start(timeout=timeout, jobs=jobs, progress=progress)
    return answer(question(code, **asked), method, run)


def prove(code, errors, run, *, whole_strand=True, effort=LIGHT):
    return proving.prove(question(code, errors, replace(effort, direct=whole_strand)), run)


def directed(code, errors, run, effort=LIGHT):
    with testing.DirectedTests(question(code, errors, effort), run) as tests:
        return tests.check()


def smaller(code, errors, run, effort=LIGHT):
    return enumerating.at_smaller_size(question(code, errors, effort), run)


def no_wrong_message(code, errors, found, run):
    return wrong_messages.no_wrong_message(question(code, errors), found, run, by_proof=True)


def hard_message(code, rng):
    return family_of(code).hard_message(rng)

"""Proving a local statement on windows with z3, or finding a short string that breaks it."""

import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import z3

from codec.parameters import MAX_Q
from codec.spec.alphabet import symbols
from codec.spec.channel import Channel, Setting
from verifier.paper.methods.statement import ALWAYS, Outcome, Regime, Result, Statement
from verifier.paper.methods.window import Formula, Scale, Shape, Window, some
from verifier.paper.methods.word_families import packed
from verifier.proof.solver import Status, discharge, solve
from verifier.results import Method
from verifier.run import Run
from verifier.witnesses.fields import Json, Unsettled, count_of, spelled

_CONTEXTS = 200


@dataclass(frozen=True)
class Local:
    """A statement that holds for all strings if it holds for all `shapes`.

    Where that takes an `argument`, a shape's conclusion may be stronger than the statement's. Its
    failure is then only a lead, which is tried with symbols around it.
    """

    name: str
    text: str
    shapes: Callable[[Window, Scale], Iterator[Shape]]
    decide: Callable[[Scale, Json], Outcome]
    regime: Regime = ALWAYS
    channel: Channel = Channel.DELETION
    limit: Callable[[Scale], str] = lambda scale: ""
    argument: str = ""

    @property
    def statement(self) -> Statement:
        """The same, with z3 as its engine."""
        return Statement(self.name, self.text, self._search, self._judge, self.regime, self.channel)

    def _judge(self, parameters: Json, witness: Json) -> Outcome:
        q = count_of(parameters, "q", 2, MAX_Q)
        if isinstance(witness.get("string"), str):
            spelled(witness["string"], q, "the string")
        return self.decide(Scale(parameters["ell"], parameters["t"], self.channel), witness)

    def _search(self, setting: Setting, t: int, run: Run) -> Result:
        scale = Scale(setting.ell, t, self.channel)
        parameters = {"channel": self.channel.value, "q": setting.q, "ell": setting.ell, "t": t}
        if run.expired:
            raise Unsettled("the time limit was reached", Method.SOLVER)
        violations = [_violation(shape) for shape in self.shapes(Window(), scale)]
        step, answer = discharge(self.name, self.text, [some(violations)], run)
        if answer.status is Status.UNKNOWN:
            raise Unsettled(answer.reason, Method.SOLVER)
        if answer.status is Status.SAT:
            q, witness = self._counterexample(scale, setting.q, run)
            return Result(Method.SOLVER, {**parameters, "q": q}, 1, 1, witness=witness)
        examples = list(self._examples(scale, setting.q, run))
        return Result(
            Method.SOLVER,
            parameters,
            len(violations),
            len(examples),
            f"every alphabet and string length{self.limit(scale)}",
            example=examples[-1] if examples else None,
            trusted=(self.argument,) if self.argument else (),
            obligations=(step,),
        )

    def _examples(self, scale: Scale, q: int, run: Run) -> Iterator[Json]:
        window = Window(q)
        for shape in self.shapes(window, scale):
            case = _case(window, shape, shape.hypothesis, q, run)
            met, fault = self.decide(scale, case) if case else (False, "")
            if fault or (shape.needed and not met):
                raise Unsettled("the solver and the model disagree on a case", Method.SOLVER)
            if case and met:
                yield case

    def _counterexample(self, scale: Scale, asked: int, run: Run) -> tuple[int, Json]:
        """Few symbols first, then short windows. The asked alphabet is left only if it must be."""
        for size in sorted({2, asked, min(asked + 1, MAX_Q), MAX_Q}):
            window, q = Window(size), max(size, asked)
            for shape in sorted(self.shapes(window, scale), key=lambda shape: shape.size):
                case = _case(window, shape, _violation(shape), q, run)
                for trial in self._in_context(case, scale, symbols(q)[:size]) if case else ():
                    if self.decide(scale, trial).fault:
                        return q, self._trimmed(scale, trial) if self.argument else trial
        raise Unsettled("the proof fails, but no string was found that breaks it", Method.SOLVER)

    def _in_context(self, case: Json, scale: Scale, letters: str) -> Iterator[Json]:
        yield case
        rng = random.Random(0)
        for attempt in range(_CONTEXTS if self.argument else 0):
            lengths = (rng.randint(0, 1 + attempt * scale.ell // 50) for _ in range(2))
            before, after = (packed(rng, letters, n, scale.reach, scale.ell) for n in lengths)
            yield _moved(case, before + case["string"] + after, len(before))

    def _trimmed(self, scale: Scale, case: Json) -> Json:
        string = case["string"]
        for shorter in (_moved(case, string[1:], -1), _moved(case, string[:-1], 0)):
            if self.decide(scale, shorter).fault:
                return self._trimmed(scale, shorter)
        return case


def _violation(shape: Shape) -> Formula:
    return z3.And(shape.hypothesis, z3.Not(shape.conclusion))


def _case(window: Window, shape: Shape, formula: Formula, q: int, run: Run) -> Json | None:
    answer = solve([formula, *window.alphabet(shape.size)], run, logic="QF_FD")
    if answer.status is Status.UNKNOWN:
        raise Unsettled(answer.reason, Method.SOLVER)
    if answer.status is Status.UNSAT:
        return None
    values = [answer.value(symbol).as_long() for symbol in window.symbols(shape.size)]
    names = dict(zip(dict.fromkeys(values), symbols(q), strict=False))
    return shape.witness("".join(names[value] for value in values))


def _moved(case: Json, string: str, shift: int) -> Json:
    deleted = {"deleted": [at + shift for at in case["deleted"]]} if "deleted" in case else {}
    return {**case, "string": string, **deleted}

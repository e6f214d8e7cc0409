"""The paper's kind of code: check patterns, a digest of them, and a tail."""

import random
from contextlib import suppress
from functools import partial
from typing import Any, Self

import codec
from codec.parts.density import density
from codec.registry import NAMES
from codec.spec.clean import Clean
from verifier.checks.directed import messages
from verifier.checks.directed.attacks import Groups
from verifier.checks.directed.spread import Allowance
from verifier.checks.enumeration.compiled import CompiledSweep
from verifier.checks.family import Graphs
from verifier.checks.periodic import nearly_periodic_word
from verifier.checks.search import graphs
from verifier.checks.search.arithmetic import arithmetic_pairs
from verifier.checks.search.pairs import Way, sampled_pairs
from verifier.checks.search.windows import window_pairs
from verifier.families.built_in import BuiltIn
from verifier.proof import paper
from verifier.proof.graphs.graph import Budget
from verifier.proof.graphs.heads import Heads
from verifier.proof.graphs.paper import steps
from verifier.proof.lemmas import Proof
from verifier.results import Method
from verifier.subjects import subject


class Paper(BuiltIn):
    """Every built-in code but `screened`. Either the digest or the patterns may be absent."""

    names = tuple(name for name in NAMES if name != "screened")
    options = ("tail", "weights", "modulus")
    attacks = messages.OnPatterns
    sweeps = CompiledSweep

    @classmethod
    def of(cls, code: Any) -> Self | None:
        return cls(code) if subject.is_builtin(code) and not code.screened else None

    def proof(self, errors: int) -> Proof:
        code = self.code

        def guess() -> tuple[int, int]:
            found = density(code.rule, code.q, code.definition.place.before)
            return found.block, found.patterns

        return paper.proof(code.definition, errors, guess)

    def graphs(self, errors: int, budget: Budget, known: dict[Any, Any]) -> Graphs:
        code, heads = self.code, Heads.of(self.code.definition, errors, budget)
        heads = known.setdefault((heads.machine, heads.clean, heads.count_modulus), heads)
        how = "they are a path in the graph of two heads"
        return Graphs(
            Proof(errors, steps(code.definition, heads, graphs.logarithms_of)),
            Way(lambda _: graphs.whole_graph_pairs(code, heads), Method.AUTOMATON, how),
            lambda: "listings" in vars(heads),
            partial(graphs.out_of_step, heads),
        )

    def graph_searches(self, errors: int, states: int) -> list[Way]:
        search = partial(graphs.smaller_graph_pairs, self.code, errors, states)
        return [Way(search, Method.AUTOMATON, "they are a path in a graph of two heads")]

    def pair_searches(self, errors: int, seed: int) -> list[Way]:
        code = self.code
        abstracted = " with the digest abstracted to its patterns" * bool(code.head)
        equal_sums = "z3 found them from two sums of weights that are equal"
        sampled = partial(sampled_pairs, code, errors, self.hard_message, seed)
        return [
            Way(partial(window_pairs, code, errors), Method.SOLVER, f"z3 found them{abstracted}"),
            Way(partial(arithmetic_pairs, code, errors), Method.SOLVER, equal_sums),
            Way(sampled, Method.SAMPLED, "they are neighbours of a sample"),
        ]

    @classmethod
    def may_differ(cls, smaller: dict[str, Any], asked: dict[str, Any]) -> tuple[str, ...]:
        return "k", "n", "tail"

    def test_messages(self, errors: int, allowance: Allowance) -> Groups:
        return messages.groups(self.code, errors, allowance)

    def hard_message(self, rng: random.Random) -> str:
        code = self.code
        if code.digest is None and isinstance(code.tail, Clean):
            with suppress(codec.DecodeError):  # not every pattern-free word has a message
                return code.decode(subject.lmers(code, nearly_periodic_word(code, rng)))
        return super().hard_message(rng)


FAMILY = Paper

"""The obligations of a code, read off the definitions of its rule, digest and tail."""

import time
from collections.abc import Callable, Iterator
from math import comb
from typing import Any

from codec.alphabet import to_digits
from codec.code import Code
from codec.parts.clean import Clean
from codec.parts.density import density
from codec.parts.digests import Digest, Syndrome
from codec.parts.tails import Compressed, Repetition, VarshamovTenengolts
from verifier.claims.proof import automata, cut, pumps, sums, tails
from verifier.claims.proof.windows import span
from verifier.engines.solver import discharge
from verifier.helpers.wording import counted, number
from verifier.results import Method, Obligation, Verdict
from verifier.run import Run

Steps = Iterator[Obligation]


class Obligations:
    """Each step is discharged as it is drawn. `theorems` collects what the steps lean on."""

    def __init__(self, code: Code, errors: int, run: Run) -> None:
        self.code, self.errors, self.run = code, errors, run
        self.stretches = pumps.shortest_stretches(code.channel, code.ell, errors)
        self.theorems: list[str] = []

    def __iter__(self) -> Steps:
        code, tail = self.code, self.code.tail
        yield self._solve(
            "bursts-are-pumps",
            "every burst between two confusable words is a pump",
            pumps.burst_is_no_pump(code.channel, code.ell, self.errors),
        )
        if code.digest is not None:
            yield from self._head(code.digest)
        elif isinstance(tail, Clean):
            yield self._solve(
                "pumps-need-patterns",
                "every stretch that a pump can shorten is a banned pattern",
                pumps.shortens_no_pattern(code.rule, self.stretches),
            )
        yield from self.clean_tail(tail) if isinstance(tail, Clean) else self._classical_tail()

    def clean_tail(self, tail: Clean) -> Steps:
        """That each payload gets its own string, of which no pattern holds a symbol."""
        code, states = self.code, counted(len(tail.automaton.states), "state")
        yield self._test(
            "automaton",
            f"no path through the encoder's automaton ({states}) writes a pattern",
            lambda: automata.writes_no_pattern(code, tail),
        )
        yield self._test(
            "ranking",
            "the encoder's table of counts gives every payload a path of its own",
            lambda: automata.ranks_every_value(code, tail),
        )
        if code.head or tail.separator.length:
            yield self._solve(
                "separator",
                f"some separator of {counted(tail.separator.length, 'symbol')} always keeps "
                "patterns out of itself and the tail",
                tails.no_separator_serves(code, tail),
            )

    def _head(self, digest: Digest) -> Steps:
        code, rule = self.code, self.code.rule
        yield self._solve(
            "pump-lemma",
            "a pump adds whole periods to one check pattern and changes no other",
            pumps.some_pump_disturbs(rule, self.stretches),
        )
        if len(set(rule.thresholds)) > 1:
            statement = "check patterns start in the order in which they come into being"
            yield self._solve("pattern-order", statement, pumps.starts_out_of_order(rule))
        # At most one pattern comes into being at each position.
        patterns = max(1, code.ell + code.k - min(rule.thresholds) + 1)
        if digest.patterns < patterns:
            left = to_digits(code.left, code.q)
            hint = density(rule, code.q, left)
            blocks, rest = divmod(code.k, hint.block)
            patterns = len(rule.patterns(left)) + blocks * hint.patterns
            patterns = max(1, patterns + min(rest, hint.patterns))
            yield self._solve(
                "pattern-count",
                f"{counted(hint.block, 'symbol')} complete at most "
                f"{counted(hint.patterns, 'pattern')}, so a head holds at most {number(patterns)}",
                pumps.crowded(
                    rule, hint.block, hint.patterns, code.q if span(rule) <= code.ell else None
                ),
            )
        yield self._distinct_sums(digest, patterns)
        yield self._test(
            "payload",
            f"the tail's {counted(code.tail.digits, 'digit')} can hold every digest",
            lambda: code.q**code.tail.digits >= digest.size,
        )
        if not isinstance(code.tail, Clean):
            yield from self._cut(digest)

    def _distinct_sums(self, digest: Digest, patterns: int) -> Obligation:
        began, name = time.perf_counter(), "distinct-sums"
        differ = sums.sums_differ(digest, patterns, self.errors)
        if differ is not None:
            statement = (
                f"all {counted(comb(patterns + self.errors - 1, self.errors), 'sum')} of "
                f"{self.errors} of the {counted(patterns, 'weight')} differ"
            )
            seconds = time.perf_counter() - began
            return Obligation(name, statement, _verdict(differ), Method.EXHAUSTIVE, seconds)
        theorem = sums.THEOREMS.get(type(digest), "none applies")
        self.theorems.append(theorem)
        values = sums.measure_values(self.code, digest)
        terms = 2 * self.errors if isinstance(digest, Syndrome) else self.errors
        return self._test(
            name,
            f"the field of the digest (p={digest.modulus}) and its {counted(patterns, 'weight')} "
            f"meet the hypotheses under which {counted(terms, 'change')} always show",
            lambda: (
                self.errors <= digest.degree
                and sums.algebra_applies(digest, patterns, values, self.errors)
            ),
        )

    def _cut(self, digest: Digest) -> Steps:
        most = self.errors
        if digest.count_modulus <= most and not isinstance(digest, Syndrome):
            most = digest.count_modulus - 1
            yield self._solve(
                "cut-count",
                f"cutting {counted(self.errors, 'symbol')} off a string destroys at most "
                f"{counted(most, 'check pattern')}",
                pumps.crowded(self.code.rule, self.errors, most),
            )
        yield self._solve(
            "cut",
            "wherever the message ends, two different heads differ in a way that the digest sees",
            cut.escapes_digest(digest, self.errors, most),
        )

    def _classical_tail(self) -> Steps:
        code, tail, errors, name = self.code, self.code.tail, self.errors, "tail-distance"
        claim = f"the {tail.name} code tells its payloads apart after {counted(errors, 'deletion')}"
        if isinstance(tail, Repetition):
            yield self._solve(name, claim, tails.digit_slips(tail, errors))
        elif isinstance(tail, VarshamovTenengolts) and code.q**tail.digits <= tails.MAX_LISTED:
            yield self._test(
                name, claim, lambda: errors == 1 and tails.single_deletions_differ(code)
            )
        elif isinstance(tail, VarshamovTenengolts):
            self.theorems.append("Varshamov–Tenengolts codes correct one deletion")
            yield self._test(name, claim, lambda: errors == 1 and tails.is_vt_code(tail, code.q))
        else:
            self.theorems.append("two polynomials of degree below m agree at fewer than m points")
            yield self._test(
                name,
                claim,
                lambda: (
                    isinstance(tail, Compressed) and tails.label_separates(tail, code.q, errors)
                ),
            )

    def _solve(self, name: str, statement: str, violation: list[Any]) -> Obligation:
        return discharge(name, statement, violation, self.run)[0]

    def _test(self, name: str, statement: str, holds: Callable[[], bool]) -> Obligation:
        began = time.perf_counter()
        verdict = Verdict.UNDECIDED if self.run.expired else _verdict(holds())
        return Obligation(name, statement, verdict, Method.EXHAUSTIVE, time.perf_counter() - began)


def _verdict(holds: bool) -> Verdict:
    return Verdict.CERTIFIED if holds else Verdict.REFUTED

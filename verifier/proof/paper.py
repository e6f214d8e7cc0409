"""The proof for the paper's kind of code, read off its rule, its digest and its tail."""

from collections.abc import Callable, Iterator
from math import comb

from codec.spec.clean import Clean
from codec.spec.digests import Digest, Syndrome
from codec.spec.specification import Specification
from codec.spec.tails import Compressed, Repetition, VarshamovTenengolts
from verifier.proof import automata, cut, strands, sums, tails, tandem
from verifier.proof.lemmas import Fact, Lemma, Proof
from verifier.proof.windows import span

Steps = Iterator[Lemma | Fact]
Density = Callable[[], tuple[int, int]]
"""A guess (B, M) that B symbols hold at most M onsets of patterns. The proof checks it."""

# One query on the whole strand is tried where its alignment has at most so many nodes.
_MAX_NODES = 8_000
_EFFORT = 100_000_000


def proof(code: Specification, errors: int, density: Density) -> Proof:
    """Only a pattern-free code has no arithmetic, which makes one query on a strand feasible."""

    def whole_strand() -> Lemma:
        statement = f"no two pattern-free words of {code.n} symbols are confusable"
        cases = strands.pattern_free_words_differ(code, errors)
        return Lemma("whole-strand", statement, cases, "QF_UF", _EFFORT)

    nodes = code.n * (errors + 1) ** 2 * code.setting.channel.choose(deletion=1, edit=2)
    feasible = code.digest is None and isinstance(code.tail, Clean) and nodes <= _MAX_NODES
    return Proof(errors, _steps(code, errors, density), whole_strand if feasible else None)


def _steps(code: Specification, errors: int, density: Density) -> Steps:
    channel, ell, rule = code.setting.channel, code.setting.ell, code.rule
    runs = tandem.shortest_runs(channel, ell, errors)
    yield Lemma(
        "bursts-are-pumps",
        "every burst between two confusable words is a tandem duplication or deletion",
        tandem.bursts_are_tandem(channel, ell, errors),
    )
    if code.digest is not None:
        yield Lemma(
            "pump-lemma",
            "a tandem duplication adds whole periods to one check pattern and changes no other",
            tandem.each_lengthens_one_pattern(rule, runs),
        )
        yield from _digest(code, code.digest, errors, density)
    elif isinstance(code.tail, Clean):
        yield Lemma(
            "pumps-need-patterns",
            "every run that a tandem deletion can shorten is a banned pattern",
            tandem.shortens_a_pattern(rule, runs),
        )
    if isinstance(code.tail, Clean):
        yield from clean_tail(code, code.tail)
    else:
        yield from () if code.digest is None else _cut(code, code.digest, errors)
        yield classical_tail(code, errors)


def _digest(code: Specification, digest: Digest, errors: int, density: Density) -> Steps:
    rule, q, ell = code.rule, code.setting.q, code.setting.ell
    if len(set(rule.thresholds)) > 1:
        statement = "check patterns start in the order of their onsets"
        yield Lemma("pattern-order", statement, tandem.starts_in_order(rule))
    patterns = max(1, ell + code.k - min(rule.thresholds) + 1)  # a position has at most one onset
    if digest.patterns < patterns:
        block, most = density()
        if block < 1:
            raise AssertionError(f"a density over {block} symbols bounds nothing")
        blocks, rest = divmod(code.k, block)
        patterns = max(1, len(rule.patterns(code.place.before)) + blocks * most + min(rest, most))
        yield Lemma(
            "pattern-count",
            f"a window of length {block} holds at most {most} of the patterns' onsets, so a head "
            f"holds at most {patterns:,}",
            tandem.few_onsets(rule, block, most, q if span(rule) <= ell else None),
        )
    yield distinct_sums(code, digest, patterns, errors)
    yield payload(code, digest)


def payload(code: Specification, digest: Digest) -> Fact:
    """That different digests are different payloads."""
    return Fact(
        "payload",
        f"the tail's payload, of length {code.tail.digits:,}, can hold every digest",
        lambda: code.setting.q**code.tail.digits >= digest.size,
    )


def distinct_sums(code: Specification, digest: Digest, patterns: int, errors: int) -> Fact:
    """That the digest sees any `errors` symbols moved between patterns, or any 2t GRS changes."""
    if sums.can_list(digest, patterns, errors):
        return Fact(
            "distinct-sums",
            f"all {comb(patterns + errors - 1, errors):,} sums of {errors} of the {patterns:,} "
            "weights differ",
            lambda: sums.sums_differ(digest, patterns, errors),
        )
    values = sums.measure_values(code, digest)
    terms = 2 * errors if isinstance(digest, Syndrome) else errors
    return Fact(
        "distinct-sums",
        f"the field of the digest (p={digest.modulus}) and its {patterns:,} weights meet the "
        f"hypotheses under which up to {terms} changes always show",
        lambda: errors <= digest.degree and sums.algebra_applies(digest, patterns, values, errors),
        sums.THEOREMS.get(type(digest)),
    )


def _cut(code: Specification, digest: Digest, errors: int) -> Steps:
    most = errors
    if digest.count_modulus <= most and not isinstance(digest, Syndrome):
        most = digest.count_modulus - 1
        yield Lemma(
            "cut-count",
            f"a cut of length {errors} destroys at most {most} of a string's check patterns",
            tandem.few_onsets(code.rule, errors, most),
        )
    yield Lemma(
        "cut",
        "wherever the message ends, two different heads differ in a way that the digest sees",
        cut.digest_sees_the_cut(digest, errors, most),
    )


def clean_tail(code: Specification, tail: Clean) -> Steps:
    """That each payload gets its own string, of which no pattern holds a symbol."""
    size = code.setting.q**code.k if code.digest is None else code.digest.size
    yield Fact(
        "automaton",
        f"no path through the encoder's {len(tail.automaton.states):,}-state automaton writes a "
        "pattern",
        lambda: automata.writes_no_pattern(code, tail),
    )
    yield Fact(
        "ranking",
        "the encoder's table of counts gives every payload a path of its own",
        lambda: automata.ranks_every_value(code, tail, size),
    )
    if code.head or tail.separator.length:
        yield Lemma(
            "separator",
            f"some separator of length {tail.separator.length} always keeps patterns out of "
            "itself and the tail",
            tails.some_separator_serves(code, tail),
        )


def classical_tail(code: Specification, errors: int) -> Lemma | Fact:
    """That the tails of two payloads differ after any `errors` deletions."""
    tail, q, name = code.tail, code.setting.q, "tail-distance"
    claim = f"the {tail.name} code tells its payloads apart after losing {errors} of its symbols"
    match tail:
        case Repetition():
            return Lemma(name, claim, tails.digits_stay(tail, errors))
        case VarshamovTenengolts() if q**tail.digits <= tails.MAX_LISTED:
            return Fact(name, claim, lambda: errors <= 1 and tails.single_deletions_differ(code))
        case VarshamovTenengolts():
            theorem = "Varshamov–Tenengolts codes correct one deletion"
            return Fact(name, claim, lambda: errors <= 1 and tails.is_vt_code(tail, q), theorem)
        case Compressed():
            theorem = "two polynomials of degree below m agree at fewer than m points"
            return Fact(name, claim, lambda: tails.label_separates(tail, q, errors), theorem)
    return Fact(name, f"the {tail.name} code is of a kind that has a proof here", lambda: False)

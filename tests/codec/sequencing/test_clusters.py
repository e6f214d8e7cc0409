"""`decode_clusters`: unlabelled reads in both directions, with errors in their primers too."""

import random

import pytest

import codec
from benchmarks.reads import bases, either_way, ligated, noisy
from codec import Status
from tests.support.screened import reverse_complement as turned
from tests.support.sequencing import LEFT, RIGHT, pool, screened, wrong_at


def run_of(strands, coverage, rate, seed=0):
    rng, every = random.Random(seed), list(strands) * coverage
    return [
        noisy(ligated(either_way(s, rng), rng), rate, rng) for s in rng.sample(every, len(every))
    ]


def decoded(reads, code=None):
    return codec.decode_clusters(code or screened(), reads, unconfirmed=True, jobs=1)


@pytest.mark.parametrize(("coverage", "least"), [(3, 0.8), (4, 0.9), (10, 0.99)])
def test_strands_come_back_from_reads_that_do_not_decode_alone(coverage, least):
    sent = pool(100)
    run = decoded(run_of(sent.values(), coverage, 0.06))
    assert set(run.messages) <= set(sent)
    assert len(run.messages) >= least * len(sent)
    assert run.reads == 100 * coverage and 0 < run.chance_wrong < 0.02


def test_each_message_has_its_reads_and_each_read_its_cause():
    (one, first), (two, second) = pool(2).items()
    reads = [wrong_at(second, 25 + at, 60 + at, 100 + at) for at in (0, 7, 14)]
    reads += [turned(first), "", "AC-GT", "ACGT" * 200, LEFT + "GA" * 55 + RIGHT]
    run = decoded(reads)
    assert list(run.messages.items()) == [(two, 3), (one, 1)]
    assert run.tally == {
        Status.DECODED: 4,
        Status.EMPTY: 1,
        Status.FOREIGN_SYMBOL: 1,
        Status.NO_ADAPTERS: 1,
        Status.TOO_MANY_ERRORS: 1,
    }


def test_two_reads_have_no_majority_and_are_settled_by_the_list():
    [(message, strand)] = pool(1).items()
    reads = [wrong_at(strand, 30, 60, 90), turned(wrong_at(strand, 45, 75, 105))]
    assert [decoded([read]).messages for read in reads] == [{}, {}]
    assert decoded(reads).messages == {message: 2}


def test_a_lone_read_may_have_two_errors():
    [(message, strand)] = pool(1).items()
    read = wrong_at(strand, 40)[:90] + strand[91:]
    assert codec.decode_read(screened(), read).message is None
    assert decoded([read]).messages == {message: 1}


def test_trimmed_reads_of_a_bare_word_are_grouped_in_both_directions():
    code, rng = (
        codec.build("screened", pore="r10.4", t=3, n=110, checks=8, kit="ligation"),
        random.Random(1),
    )
    messages = [bases(code.k, rng) for _ in range(30)]
    words = [code.encode(message, check=False) for message in messages] * 6
    reads = [noisy(ligated(either_way(word, rng), rng, trimmed=True), 0.04, rng) for word in words]
    assert set(decoded(reads, code).messages) == set(messages)


@pytest.mark.parametrize("place", ["{own}{common}", "{common}{own}"])
def test_messages_that_share_all_but_a_few_symbols_are_told_apart(place):
    code, rng = screened(), random.Random(2)
    common = bases(code.k - 3, rng)
    messages = {place.format(own=bases(3, rng), common=common) for _ in range(60)}
    strands = [LEFT + code.encode(message, check=False) + RIGHT for message in sorted(messages)]
    assert set(decoded(run_of(strands, 10, 0.04)).messages) == messages


def test_junk_and_chimeras_give_no_message_that_was_not_sent():
    sent, rng = pool(100), random.Random(3)
    junk = [LEFT + bases(110, rng) + RIGHT for _ in range(150)]
    pairs = [(*rng.sample([*sent.values()], 2), rng.randrange(150)) for _ in range(150)]
    reads = run_of(junk + [a[:cut] + b[cut:] for a, b, cut in pairs], 2, 0.01)
    run = decoded(reads)
    assert set(run.messages) <= set(sent) and run.expected_wrong < 0.02
    assert {m for read in codec.decode_reads(screened(), reads, jobs=1) for m in read.messages} <= {
        *sent
    }


def test_a_word_that_passes_the_check_with_a_later_salt_gives_nothing():
    code = screened()
    message = bytes(code.k)
    tail, place = code.tail, code.definition.place
    passing = (
        w for s in range(tail.salts) if tail.screen.passes(w := tail.salted(message, s), place)
    )
    first, later = ("".join("ACGT"[digit] for digit in next(passing)) for _ in range(2))
    assert decoded([LEFT + first + RIGHT] * 3).messages == {"A" * code.k: 3}
    assert decoded([LEFT + later + RIGHT] * 3).messages == {}


def test_the_estimate_is_near_the_wrong_messages_of_a_code_that_is_made_to_guess(monkeypatch):
    """With the bounds lifted, one-error guesses at random words pass often enough to count."""
    for name in ("codewords._WEAKEST", "clusters.search._IN_VAIN"):
        monkeypatch.setattr(f"codec.sequencing.{name}", 40)
    code = codec.build("screened", pore="r9.4", t=1, n=60, checks=5, left=LEFT, right=RIGHT)
    rng = random.Random(4)
    reads = [LEFT + bases(60, rng) + RIGHT for _ in range(1500)]
    run = codec.decode_clusters(code, reads, jobs=1, risk=40)
    assert run.expected_wrong > 15
    assert 0.3 < len(run.messages) / run.expected_wrong < 1.5


def test_no_search_is_begun_whose_first_word_would_overspend_the_risk():
    """Here the guesses at two errors in one word would pass about one time in fifteen."""
    code = codec.build("screened", pore="r9.4", t=1, n=60, checks=6, left=LEFT, right=RIGHT)
    rng = random.Random(4)
    run = decoded([LEFT + bases(60, rng) + RIGHT for _ in range(20)], code)
    assert run.messages == {} and 0 < run.expected_wrong < 0.01


def test_a_code_that_cannot_test_a_guess_gets_only_a_clear_majority():
    code = codec.build("uncoded", pore="r9.4", t=1, k=60, left=LEFT, right=RIGHT)
    rng = random.Random(5)
    clear, lone, split = (bases(60, rng) for _ in range(3))
    words = [wrong_at(clear, at) for at in (5, 20, 35)] + [clear[:50] + clear[51:]]
    words += [lone, split, wrong_at(split, 30)]
    run = decoded([either_way(LEFT + word + RIGHT, rng) for word in words], code)
    assert (run.messages, run.chance_wrong) == ({clear: 4}, None)


def test_reads_without_errors_are_not_blended_into_another_message():
    code = codec.build("uncoded", pore="r9.4", t=1, k=60, left=LEFT, right=RIGHT)
    never_sent = bases(60, random.Random(5))
    sent = [wrong_at(never_sent, at) for at in (5, 20, 35, 50)]
    assert decoded([LEFT + word + RIGHT for word in sent], code).messages.keys() <= set(sent)


def test_the_result_does_not_depend_on_the_cores():
    reads = run_of(pool(100).values(), 3, 0.06)
    assert codec.decode_clusters(screened(), reads, jobs=2) == decoded(reads)


def test_no_reads_give_no_messages():
    assert decoded([]) == codec.DecodedRun({}, 0, {}, 0)

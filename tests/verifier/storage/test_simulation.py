"""`simulate`, its reads and its advice, against figures that are found apart from it."""

import gzip
import math
import random
import re
from collections import Counter
from fractions import Fraction
from itertools import count, islice

import pytest
from rapidfuzz.distance import Levenshtein

import codec
import verifier
from benchmarks.reads import bases, either_way, noisy, oligos_in
from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from tests.support.orders import CHEAP, cheap, data_of
from tests.support.schema import validate
from tests.support.screened import reverse_complement
from tests.support.sequencing import FLAGS, pool, screened
from verifier.storage.base_errors import AtARate, FromAProfile
from verifier.storage.spares import interval, spare_for

STRAND = bases(100, random.Random(0))


def rows_of(code, **asked):
    return verifier.simulate(code, jobs=1, **asked).details["rows"]


def reads_of(model, number, strand=STRAND):
    return list(islice(model.reads(strand, random.Random(0)), number))


def profile(scratch, text, length=None):
    (scratch / "errors.tsv").write_text(f"strand\terrors\n{text}")
    return FromAProfile.of("errors.tsv", length, 4, len(STRAND))


def test_without_errors_only_the_strands_that_get_no_read_are_lost():
    for row in rows_of(cheap(), coverage=[2, 0.5], error_rate=0, sample=300):
        low, high = row["strands_interval"]
        assert low < 1 - math.exp(-row["coverage"]) < high < low + 0.15
        assert row["reads"] == row["reads_decoded"] == 300 * row["coverage"]
        assert (row["wrong"], row["strands_recovered"]) == (0, row["strands_read"])


def test_the_yield_is_that_of_a_run_made_apart():
    [row] = rows_of(screened(), coverage=3, error_rate=0.04, sample=200)
    strands, rng = pool(500), random.Random(1)
    drawn = rng.choices(list(strands.values()), k=3 * len(strands))
    run = codec.decode_clusters(screened(), [noisy(either_way(s, rng), 0.04, rng) for s in drawn])
    low, high = row["strands_interval"]
    assert 0.6 < low < len(run.messages.keys() & strands) / len(strands) < high < 0.9


def test_the_figures_are_those_of_decode_on_the_reads_that_it_writes(porecert, scratch):
    assert porecert(f"store - {CHEAP} --out order", data_of(400)).code == 0
    flags = "--code order/code.toml"
    asked = "--strands order/oligos.fasta --coverage 4,1 --error-rate 0.01 --fastq reads.fastq.gz"
    report = porecert(f"simulate {flags} {asked} --json").json
    validate(report)
    sent = porecert(f"decode order/oligos.fasta {flags} --unconfirmed").out.split()
    names = gzip.decompress((scratch / "reads.fastq.gz").read_bytes()).decode().splitlines()[::4]
    due = [sent[int(name.rpartition("=")[2])] for name in names]
    found = porecert(f"decode reads.fastq.gz {flags} --unconfirmed").out.splitlines()
    for row, reads in zip(report["rows"], (60, 240), strict=True):
        right = sum(a == b for a, b in zip(due[:reads], found, strict=False))
        assert (row["strands"], row["reads"], row["reads_decoded"]) == (60, reads, right)
        assert row["strands_one_by_one"] == len({*found[:reads]} & {*sent})
        assert row["wrong"] >= len({*found[:reads]} - {*sent, ""}) > 0
    assert [report["advice"][key] for key in ("size", "needed", "ordered")] == [400, 50, 60]


def test_a_seed_fixes_all_whatever_the_cores():
    asked = {"coverage": 3, "error_rate": 0.02, "sample": 90}
    first = rows_of(cheap(), **asked)
    assert verifier.simulate(cheap(), jobs=2, **asked).details["rows"] == first
    assert rows_of(cheap(), seed=1, **asked) != first


def test_it_says_that_it_is_an_estimate_and_draws_the_curve(porecert, scratch):
    result = porecert(f"simulate {FLAGS} --error-rate 0.03 --sample 12 --out out")
    assert result.code == 0 and re.match(r"ESTIMATE  [\d.]+% .* coverage of 10\n", result.out)
    page = (scratch / "out/report.html").read_text()
    assert (page.count("<polyline"), page.count('class="interval"')) == (4, 3)
    assert "ertified" not in result.out and "(yield): not repeated" in porecert("replay out").out


def test_a_plug_in_of_bits_has_no_more_strands_than_messages(porecert, scratch):
    (scratch / "mine.py").write_text(porecert("example plugin").out)
    line = "simulate --code mine:build -q 2 --ell 3 -t 1 -k 4 --coverage 9 --error-rate 0"
    [row] = porecert(f"{line} --json").json["rows"]
    assert (row["strands"], row["strands_recovered"], row["reads_decoded"]) == (16, 16, 144)
    assert "q must be 4" in porecert(f"{line} --size 100").refusal


@pytest.mark.parametrize(
    ("flags", "text"),
    [
        ("", "give --error-rate"),
        ("--error-rate 0 --profile p.tsv", "one of two places"),
        ("--error-rate 3", "as 0.03 is for 3%"),
        ("--error-rate nan", "error_rate=nan"),
        ("--error-rate 0 --profile-length 9", "goes with --profile"),
        ("--error-rate 0 --coverage 3,x", "coverage='3,x'"),
        ("--error-rate 0 --coverage 3,0", "above 0"),
        ("--error-rate 0 --coverage 1e6", "the limit is 10,000,000"),
        ("--error-rate 0 --coverage 1e308", "the limit is 10,000,000"),
        ("--error-rate 0 --sample 0", "sample=0"),
        ("--error-rate 0 --strands twice.txt --sample 9", "every strand of that file"),
        ("--error-rate 0 --strands twice.txt", "line 2: an earlier strand"),
        ("--error-rate 0 --strands twice.txt --fastq twice.txt", "one of the inputs"),
        ("--error-rate 0 --strands other.txt", "line 1: it must be a word or a whole strand"),
    ],
)
def test_simulate_refuses(flags, text, porecert, scratch):
    (scratch / "twice.txt").write_text(f"{cheap().encode('A' * 50)}\n" * 2)
    (scratch / "other.txt").write_text(STRAND)
    assert text in porecert(f"simulate {CHEAP} {flags}").refusal


def test_at_a_rate_the_three_kinds_of_error_are_equally_likely_and_half_are_reversed():
    kinds, turned = Counter(), 0
    for read in reads_of(AtARate(0.01, 4), 3000):
        if Levenshtein.distance(read, STRAND) > 20:
            read, turned = reverse_complement(read), turned + 1
        kinds.update(edit.tag for edit in Levenshtein.editops(STRAND, read))
    assert 1400 < turned < 1600
    assert len(kinds) == 3 and all(900 < number < 1100 for number in kinds.values())


def test_a_profile_of_directions_lays_each_row_on_the_strand(scratch):
    model = profile(scratch, "+\t0D 3IT\n-\t99S2 100IA\n")
    other = "GTAC"["ACGT".index(STRAND[99])]
    forward, reverse = STRAND[1:3] + "T" + STRAND[3:], reverse_complement(STRAND[:99] + other + "A")
    assert set(reads_of(model, 40)) == {forward, reverse}


def test_a_profile_of_clusters_keeps_a_strands_reads_together_and_uses_each_once(scratch):
    model = profile(scratch, "a\t\nb\t1D 5D 9D\na\t1D\nb\t1D 5D\n")
    lost = [100 - len(read) for read in reads_of(model, 40)]
    assert {frozenset(lost[at : at + 2]) for at in range(0, 40, 2)} == {
        *map(frozenset, ({0, 1}, {2, 3}))
    }


def test_a_longer_strand_takes_rows_end_to_end(scratch):
    assert reads_of(profile(scratch, "+\t2D\n", 4), 1, "ACGTAACCGGT") == ["ACTAACGG"]
    with pytest.raises(verifier.InputError, match="line 2: an error lies beyond profile_length=2"):
        profile(scratch, "+\t2D\n", 2)


def test_a_profiles_length_is_taken_from_its_errors_only_if_they_show_it(scratch):
    full = profile(scratch, "".join(f"+\t{at}D\n" for at in range(30)) + "+\t30IA\n")
    assert (full.length, profile(scratch, "+\t29D\n").length) == (30, 100)
    assert "taken to have 30 bases, since the errors end there" in full.assumed


@pytest.mark.parametrize(("hits", "trials"), [(1, 10), (50, 100), (1999, 2000)])
def test_an_intervals_ends_are_where_the_score_test_starts_to_reject(hits, trials):
    """2.5758 is the normal distribution's two-sided point for 99%."""
    for end, sign in zip(interval(hits, trials), (1, -1), strict=True):
        score = (hits - trials * end) / math.sqrt(trials * end * (1 - end))
        assert score == pytest.approx(sign * 2.5758, abs=1e-4)
    assert (interval(0, trials)[0], interval(trials, trials)[1]) == (0, 1)


@pytest.mark.parametrize(
    ("share", "each", "blocks"), [("0.9", 1, 1), ("0.6", 40, 1), ("0.95", 60, 3)]
)
def test_the_spare_is_the_least_that_gives_two_more_than_needed_99_times_in_100(
    share, each, blocks
):
    p = Fraction(share)

    def enough(n):
        return sum(math.comb(n, i) * p**i * (1 - p) ** (n - i) for i in range(each + 2, n + 1))

    least = next(n for n in count(each) if enough(n) ** blocks >= Fraction(99, 100))
    spare, needed = spare_for(float(p), each * blocks, blocks), each * blocks
    assert needed + math.ceil(needed * Fraction(str(spare))) == least * blocks


def test_no_spare_helps_a_yield_of_nothing():
    assert spare_for(0, 100) is spare_for(0.05, 100) is None


def test_with_the_advice_the_file_comes_back_and_with_no_spare_it_does_not(scratch):
    [row] = rows_of(cheap(), coverage=3, error_rate=0.005, sample=150, size=160)
    verifier.store(data_of(160), cheap(), "order", spare=row["spare"])
    outcomes = Counter()
    for seed in range(20):
        for name, oligos in {
            "advised": oligos_in("order"),
            "bare": oligos_in("order")[:20],
        }.items():
            rng = random.Random(seed)
            reads = [noisy(oligo, 0.005, rng) for oligo in rng.choices(oligos, k=3 * len(oligos))]
            outcomes[name] += verifier.recover(reads, "order/code.toml").data == data_of(160)
    assert outcomes["advised"] >= 19 and outcomes["bare"] <= 5

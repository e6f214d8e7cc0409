"""ℓ=1, the classical channel, against plain edit distance and the independent model."""

import random
from collections import Counter
from itertools import combinations, product

import pytest

import codec
from codec.parameters import setting
from codec.spec.alphabet import symbols
from codec.strands import reverse_complement
from tests.support.checks import certify
from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from tests.support.pools import pool
from verifier import model
from verifier.checks.enumeration.completions import completions, read_of
from verifier.codebook import index
from verifier.codebook.check import check_codebook
from verifier.run import Run
from verifier.witnesses.adversary import corrupt

CHANNELS = ["deletion", "edit"]
PLUGIN = """
from itertools import groupby

class Repetition:
    def __init__(self, k, copies):
        self.k, self.n, self.copies = k, k * copies, copies

    def encode(self, message):
        return "".join(symbol * self.copies for symbol in message)

    def decode_strand(self, word):
        runs = (s * -(-len(list(run)) // self.copies) for s, run in groupby(word))
        return "".join(runs).ljust(self.k, "A")[: self.k]  # like most decoders, it always guesses

def build(k, t):
    return Repetition(k, t + 1)
"""


def errors_that_confuse(a, b, channel):
    """By the textbook tables of Levenshtein distance and of insertions and deletions."""
    row, change = list(range(len(b) + 1)), 1 if channel == "edit" else 2
    for i, x in enumerate(a, 1):
        above, row = row, [i]
        for j, y in enumerate(b):
            row.append(min(above[j] + change * (x != y), above[j + 1] + 1, row[j] + 1))
    return (row[-1] + 1) // 2 if channel == "edit" else (row[-1] + abs(len(a) - len(b))) // 2


def drawn(rng, channel, q):
    left, right = rng.choices(symbols(q), k=2)
    return setting(channel=channel, q=q, ell=1, left=left, right=right)


@pytest.fixture(params=["all pairs", "index"])
def way(request, monkeypatch):
    if request.param == "index":
        monkeypatch.setattr(index, "FEW_WORDS", 1)
        monkeypatch.setattr(index.Index, "_worthwhile", lambda self: 3000)
    return request.param


@pytest.mark.parametrize("channel", CHANNELS)
def test_a_codebook_is_judged_by_plain_distance(channel, way):
    rng, verdicts, settled = random.Random(channel), Counter(), Counter()
    for periodic, flanks, mixed in product([False, True], repeat=3):
        where = drawn(rng, channel, rng.choice([2, 3, 4]))
        words = pool(rng, where.q, periodic=periodic, flanks=flanks, mixed=mixed, size=10)
        needed = [errors_that_confuse(a, b, channel) for a, b in combinations(words, 2)]
        named = [(word, word) for word in words]
        for t, count in product({0, min(needed) - 1, min(needed), 2, 4}, [False, True]):
            [found] = check_codebook(named, where, t=t, quick=True, count=count, run=Run()).checks
            assert found.verdict == ("certified" if t < min(needed) else "refuted")
            if found.witness:
                assert errors_that_confuse(*found.witness["names"], channel) <= t
            if count:
                assert found.details["confusable_pairs"] == sum(each <= t for each in needed)
            verdicts[found.verdict] += 1
            settled.update(found.details.get("settled_by", {}) if t else {})
        [found] = check_codebook(named, where, t=None, run=Run()).checks
        assert {bar["errors"]: bar["pairs"] for bar in found.details["histogram"]} == Counter(
            needed
        )
    assert min(verdicts.values()) >= 10 and (settled["segments"] >= 20) == (way == "index")


@pytest.mark.parametrize("channel", CHANNELS)
def test_no_pair_is_missed_among_crowded_words(channel, way):
    """Their errors fall anywhere, so some pairs spoil all segments but one."""
    rng = random.Random(channel)
    words = sorted({"".join(rng.choices("01", k=rng.choice([8, 9]))) for _ in range(50)})
    needed = [errors_that_confuse(a, b, channel) for a, b in combinations(words, 2)]
    named, where = [(word, word) for word in words], drawn(rng, channel, 2)
    for t in (1, 2):
        [found] = check_codebook(named, where, t=t, quick=True, count=True, run=Run()).checks
        assert found.details["confusable_pairs"] == sum(each <= t for each in needed) > 0


@pytest.mark.parametrize("channel", CHANNELS)
def test_pairs_of_words_on_both_strands(channel, way):
    def apart(a, b):
        return min(errors_that_confuse(a, other, channel) for other in (b, reverse_complement(b)))

    rng = random.Random(channel)
    for _ in range(6):
        rows = [["".join(rng.choices("ACGT", k=rng.randint(6, 9))) for _ in "12"] for _ in range(6)]
        least = min(max(map(apart, *pair)) for pair in combinations(rows, 2))
        named, partners = [(a, a) for a, _ in rows], [b for _, b in rows]
        ways = {"partners": partners, "both_strands": True, "quick": True, "run": Run()}
        for t, verdict in ((least - 1, "certified"), (least, "refuted")):
            assert check_codebook(named, drawn(rng, channel, 4), t=t, **ways).verdict == verdict


def test_the_completions_are_all_subsequences():
    rng = random.Random(0)
    for _ in range(150):
        strand, errors = "".join(rng.choices("012", k=rng.randint(3, 9))), rng.randint(0, 4)
        reads = [tuple(read_of(list(strand), lost)) for lost in completions(strand, 1, errors)]
        assert sorted(reads) == sorted(model.reads(strand, "deletion", errors, ""))
        assert all(codec.complete(read) == "".join(read) for read in reads)


@pytest.mark.parametrize("channel", CHANNELS)
def test_the_adversary_keeps_to_its_budget(channel):
    rng, spent = random.Random(0), set()
    for _ in range(300):
        sent, errors = rng.choices("01", k=rng.randint(3, 12)), rng.randint(0, 4)
        read = corrupt(sent, channel=channel, q=2, errors=errors, rng=rng)
        spent.add(model.errors_between(sent, read, channel, errors))
    assert spent == set(range(5))


class Lookup:
    """Random words, and a table of all their reads, of which one may be left out."""

    k, t, ell, q = 1, 1, 1, 2

    def __init__(self, rng, channel, by_strand, gap):
        self.channel, (self.left, self.right) = channel, rng.choices("01", k=2)
        self.n, self.t = rng.randint(3, 6), 1 if channel == "edit" else rng.randint(1, 2)
        self.words = {message: "".join(rng.choices("01", k=self.n)) for message in "01"}
        self.table = {
            "".join(read[1:-1]): message
            for message, word in self.words.items()
            for read in model.reads(self.left + word + self.right, channel, self.t, "01")
        }
        if gap:
            del self.table[rng.choice(sorted(self.table))]
        if by_strand:
            self.decode_strand = self.table.__getitem__
        else:
            self.decode = lambda read: self.table["".join(read[1:-1])]

    def encode(self, message):
        return self.words[message]


@pytest.mark.parametrize("channel", CHANNELS)
def test_a_plugin_is_certified_only_if_its_words_and_every_read_are_right(channel):
    rng, seen = random.Random(channel), set()
    for by_strand, gap in [*product([False, True], repeat=2)] * 8:
        code = Lookup(rng, channel, by_strand, gap)
        apart = errors_that_confuse(*code.words.values(), channel) > code.t
        verdicts = {check.claim: check.verdict for check in certify(code).checks}
        assert (verdicts["code"] == "certified") == apart
        assert (verdicts["decoder"] == "certified") == (apart and not gap)
        seen.add((apart, gap))
    assert len(seen) == 4


@pytest.fixture
def flags(scratch):
    (scratch / "repeat.py").write_text(PLUGIN)
    (scratch / "messages.txt").write_text("ACGTA\nCCCAA\nTTGCA\n")
    return "--code repeat:build --ell 1 -t 2 -k 5"


def test_a_pool_is_certified_and_a_refutation_is_drawn_and_replays(porecert, flags, scratch):
    assert porecert(f"certify {flags} --messages messages.txt --jobs 1").code == 0
    found = porecert(f"certify {flags} --messages messages.txt --channel edit --out out --jobs 1")
    assert found.code == 1 and "Strands include their adapters" in found.out
    assert "Strands include their adapters" in (scratch / "out/report.html").read_text()
    replayed = porecert("replay out/report.json --allow repeat")
    assert replayed.code == 0 and "(decoder): valid: " in replayed.out


def test_a_codebooks_witness_replays(porecert):
    words = "ACGTAC\nAGTACC\n"
    assert porecert("codebook - --ell 1 -t 1 --out out", words).code == 1
    assert porecert("replay out/report.json").code == 0
    assert porecert("codebook - --ell 3 -t 1", words).code == 0


@pytest.mark.parametrize("separator", [" ", ",", "\t", ""])
def test_damaged_reads_decode(porecert, flags, scratch, separator):
    words = porecert(f"encode messages.txt {flags}").out
    reads = porecert(f"corrupt {flags}", words).out
    assert [len(read.split()) for read in reads.splitlines()] == [15] * 3
    decoded = porecert(f"decode --unconfirmed {flags}", reads.replace(" ", separator))
    assert (decoded.out, decoded.err) == ((scratch / "messages.txt").read_text(), "")


@pytest.mark.parametrize("kit", ["", "--kit ligation"])
@pytest.mark.parametrize("junk", [0, 20])
def test_whole_strands_decode_in_either_direction(porecert, flags, kit, junk):
    """One symbol of an adapter is found nearly anywhere, so the rest of it must decide."""
    rng = random.Random(junk)
    messages = ["".join(rng.choices("ACGT", k=5)) for _ in range(40)]
    strands = porecert(f"encode {flags} {kit} --adapters", "\n".join(messages)).out.split()
    strands = [each.join("".join(rng.choices("ACGT", k=junk)) for _ in "lr") for each in strands]
    reads = [rng.choice([str, reverse_complement])(each) for each in strands]
    found = porecert(f"decode --unconfirmed {flags} {kit}", "\n".join(reads)).out.split("\n")[:-1]
    # Between a kit's adapters either direction may be the right one, and this code decodes both.
    assert found == [m if not kit or m == reverse_complement(m) else "" for m in messages]


def test_the_best_match_among_random_bases_is_no_adapter(porecert, flags):
    rng = random.Random(0)
    reads = "\n".join("".join(rng.choices("ACGT", k=80)) for _ in range(30))
    assert porecert(f"decode --unconfirmed {flags}", reads).out.split() == []


def test_a_reversed_strand_is_not_cut_inside_its_word(porecert, flags):
    """The adapters C and A also stand at the ends of this word's reverse complement."""
    strand = reverse_complement("C" + "TTTAAACCCAAAGGG" + "A")
    assert porecert(f"decode --unconfirmed {flags}", strand).out == "TACAG\n"


@pytest.mark.parametrize(
    "line",
    [
        "certify --code uncoded -t 1 -k 3",
        "encode --code sidon -t 1 -k 3",
        "hunt pair --code sidon -t 1 -k 3",
        "plan -t 1 -n 20",
        "plan -t 1 -n 20 --plot plan.svg",
        "lemmas -t 1",
    ],
)
def test_the_built_in_codes_and_the_paper_refuse_it(porecert, line):
    assert "ell=1: it must be at least 2" in porecert(f"{line} --ell 1").refusal

"""Pairs, groups and both strands, against the independent model on every pair."""

import random
from itertools import combinations, product

import pytest

from codec.parameters import setting
from verifier import model
from verifier.codebook import all_pairs, design, index
from verifier.codebook.check import check_codebook
from verifier.errors import InputError
from verifier.results import Verdict
from verifier.run import Run

WAYS = list(product([False, True], repeat=3))[1:]


@pytest.fixture(params=["all pairs", "indexed", "as a design"])
def indexed_or_not(request, monkeypatch):
    if request.param != "all pairs":
        monkeypatch.setattr(index, "FEW_WORDS", 1)
    if request.param == "indexed":
        monkeypatch.setattr(design, "MOST_DISTINCT", 0)


def turned(word):
    return "".join({"A": "T", "C": "G", "G": "C", "T": "A"}[base] for base in reversed(word))


def confusable(first, second, where, t, both):
    if not (first and second):
        return True
    ways = [(first, second), *[(first, turned(second)), (turned(first), second)] * both]
    sides = ([model.lmers(where.left + w + where.right, where.ell) for w in way] for way in ways)
    return any(model.confusable(*pair, where.channel, t) for pair in sides)


def conflicts(columns, groups, where, t, both):
    return {
        (i, j)
        for i, j in combinations(range(len(columns[0])), 2)
        if (groups is None or groups[i] == groups[j])
        and all(confusable(words[i], words[j], where, t, both) for words in columns)
    }


def drawn(rng, size):
    """Words of which some are another, or its reverse complement, or nearly."""
    words = []
    for _ in range(size):
        word = "".join(rng.choices("ACGT", k=rng.randint(7, 9)))
        if words and rng.random() < 0.25:
            word = rng.choice([str, turned])(rng.choice(words))
            at = rng.randrange(len(word))
            word = word[:at] + word[at] * rng.randint(0, 2) + word[at + 1 :]
        words.append(word)
    return words


def check(columns, groups, where, both=False, **options):
    named = [(str(at), word) for at, word in enumerate(columns[0])]
    partners = columns[1] if len(columns) > 1 else None
    ways = {"partners": partners, "groups": groups, "both_strands": both}
    return check_codebook(named, where, **ways, **options, run=Run(jobs=1)).checks[0]


@pytest.mark.usefixtures("indexed_or_not")
@pytest.mark.parametrize("channel", ["deletion", "edit"])
@pytest.mark.parametrize(("pairs", "grouped", "both"), WAYS)
def test_the_verdict_and_the_count_are_the_models(pairs, grouped, both, channel):
    where, verdicts = setting(ell=3, left="ACG", right="GAT", channel=channel), set()
    rng = random.Random(f"{pairs} {grouped} {both} {channel}")
    for size, t in product((3, 9), (0, 1, 2, 3, 5, 8)):
        columns = [drawn(rng, size) for _ in range(1 + pairs)]
        groups = rng.choices("xy", k=size) if grouped else None
        due = conflicts(columns, groups, where, t, both)
        for options in ({}, {"quick": True}, {"quick": True, "count": True}):
            found = check(columns, groups, where, both, t=t, **options)
            assert found.verdict == (Verdict.REFUTED if due else Verdict.CERTIFIED)
            if due:
                assert tuple(sorted(map(int, found.witness["names"]))) in due
            else:
                assert found.cases == len(conflicts(columns, groups, where, 99, both))
            if options != {"quick": True}:
                assert found.details["confusable_pairs"] == len(due)
        verdicts.add(bool(due))
    assert verdicts == {True, False}


@pytest.mark.usefixtures("indexed_or_not")
def test_either_word_may_be_the_reversed_one():
    """The adapters are not reversed with it, so the two ways differ."""
    where, words = setting(ell=3, left="AAA", right="GAG"), ["ACGTCC", "GGACGTT"]
    assert confusable(words[0], turned(words[1]), where, 1, both=False)
    assert not confusable(turned(words[0]), words[1], where, 1, both=False)
    for order, which in ((words, 2), (words[::-1], 1)):
        found = check([order], None, where, both=True, t=1, quick=True)
        assert (found.verdict, found.witness["reversed"]) == (Verdict.REFUTED, which)
        assert check([order], None, where, t=1).verdict is Verdict.CERTIFIED


@pytest.mark.usefixtures("indexed_or_not")
def test_a_word_does_not_conflict_with_its_own_reverse_complement():
    where, words = setting(ell=3, left="AAA", right="GAG"), ["ACCGGTT", "GAATTC", "CTCTCTCAGG"]
    assert confusable(words[0], turned(words[0]), where, 3, both=False)
    assert not conflicts([words], None, where, 3, both=True)
    assert check([words], None, where, both=True, t=3, quick=True).verdict is Verdict.CERTIFIED


@pytest.mark.parametrize(("pairs", "grouped", "both"), WAYS)
def test_no_time_certifies_nothing(pairs, grouped, both):
    named, partners = [("a", "GATCCTAG"), ("b", "CCATGGTA")], ["TTGACAGC", "CAGTTCGA"]
    ways = {"partners": partners if pairs else None, "groups": ["x", "x"] if grouped else None}
    for quick in (False, True):
        report = check_codebook(
            named, setting(ell=3), t=1, quick=quick, both_strands=both, **ways, run=Run(deadline=0)
        )
        assert report.verdict is Verdict.UNDECIDED


def test_what_would_compare_nothing_is_refused():
    with pytest.raises(InputError, match="every group has one word"):
        check([["GATC", "GATC"]], ["x", "y"], setting(ell=3), t=1)
    with pytest.raises(InputError, match="only DNA has two strands"):
        check([["0110", "1001"]], None, setting(q=2, ell=3), both=True, t=1)


@pytest.mark.usefixtures("indexed_or_not")
@pytest.mark.parametrize("both", [False, True])
@pytest.mark.parametrize("channel", ["deletion", "edit"])
def test_rows_that_share_words_or_lack_a_second_are_judged_as_the_model_does(channel, both):
    where, verdicts = setting(ell=3, left="ACG", right="GAT", channel=channel), set()
    rng = random.Random(f"{channel} {both}")
    for t, bare, _ in product((0, 1, 3), (0, 1, 2), range(3)):
        rows = rng.sample(list(product(drawn(rng, 4), drawn(rng, 3))), rng.randint(3, 8))
        rows += [(rng.choice([rows[0][0], *drawn(rng, 2)]), "") for _ in range(bare)]
        rng.shuffle(rows)
        columns = [list(words) for words in zip(*rows, strict=True)]
        due = conflicts(columns, None, where, t, both)
        for options in ({"quick": True}, {"quick": True, "count": True}, {}):
            found = check(columns, None, where, both, t=t, **options)
            assert found.verdict == (Verdict.REFUTED if due else Verdict.CERTIFIED)
            assert not due or tuple(map(int, found.witness["names"])) in due
            assert due or found.cases == len(rows) * (len(rows) - 1) // 2
            assert found.details.get("confusable_pairs", len(due)) == len(due)
        bars = found.details["histogram"]
        within = sum(bar["pairs"] for bar in bars if bar["errors"] <= t + 2)
        assert within == len(conflicts(columns, None, where, t + 2, both))
        verdicts.add(bool(due))
    assert verdicts == {True, False}


@pytest.fixture
def compared(monkeypatch):
    """The sizes of the tiles of distances that were computed."""
    sizes, distances = [], all_pairs._distances

    def counting(rows, columns, *rest):
        sizes.append(len(rows) * len(columns))
        return distances(rows, columns, *rest)

    monkeypatch.setattr(all_pairs, "_distances", counting)
    return sizes


def random_words(seed, size, length):
    rng = random.Random(seed)
    return ["".join(rng.choices("ACGT", k=length)) for _ in range(size)]


def test_a_word_near_its_own_reverse_complement_sends_no_others_to_all_pairs(compared):
    where, words = setting(pore="r10.4"), random_words(0, 2000, 40)
    words[700] = words[700][:19] + "CGG" + turned(words[700][:19])
    words[900] = words[900][:20] + turned(words[900][:20])
    assert confusable(words[700], turned(words[700]), where, 9, both=False)
    found = check([words], None, where, both=True, t=9, quick=True)
    assert (found.verdict, sum(compared) < 300**2) == (Verdict.CERTIFIED, True)
    words[1500] = turned(words[700])
    found = check([words], None, where, both=True, t=9, quick=True)
    assert found.witness["names"] == ["700", "1500"]


@pytest.mark.parametrize(("most", "quick"), [(4096, False), (4096, True), (0, True)])
def test_a_design_is_compared_by_its_distinct_words(most, quick, compared, monkeypatch):
    monkeypatch.setattr(design, "MOST_DISTINCT", most)
    rows = list(product(random_words(1, 40, 10), random_words(2, 40, 10)))
    columns = [list(words) for words in zip(*rows, strict=True)]
    found = check(columns, None, setting(pore="r10.4"), t=2, quick=quick)
    assert (found.verdict, found.cases) == (Verdict.CERTIFIED, 1600 * 1599 // 2)
    assert sum(compared) <= 41 * 40**2


@pytest.mark.parametrize("quick", [False, True])
def test_no_group_is_begun_after_the_time_limit(quick, monkeypatch):
    monkeypatch.delattr(all_pairs, "_numbering")
    named = [(word, word) for word in random_words(3, 6, 8)]
    late = {"groups": "aabbcc", "quick": quick, "run": Run(deadline=0)}
    assert check_codebook(named, setting(ell=3), t=1, **late).verdict is Verdict.UNDECIDED
    named[5] = named[4]
    assert check_codebook(named, setting(ell=3), t=1, **late).verdict is Verdict.REFUTED

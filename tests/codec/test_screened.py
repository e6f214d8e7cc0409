"""`screened` through `build`, `encode` and `decode`."""

import pickle
import random
import re
from dataclasses import replace
from itertools import product

import pytest

import codec
from codec.kernels.lowering import packed
from codec.kernels.paths import find_strand
from codec.parts.cyclic import cyclic_check
from codec.spec.alphabet import from_digits, symbols, to_digits
from codec.spec.screened import Salted, Screen
from tests.support.screened import admitted_words, reverse_complement
from verifier import model
from verifier.witnesses.adversary import corrupt

LIMITS = {"max_run": 3, "gc": "45-55", "avoid": "GGTCTC"}


def build(**parameters):
    return codec.build("screened", **parameters)


def sent(code, word):
    return model.lmers(code.left + word + code.right, code.ell)


def drawn(code, count):
    rng = random.Random(0)
    return ["".join(rng.choices(symbols(code.q), k=code.k)) for _ in range(count)]


@pytest.mark.parametrize(
    ("pore", "channel", "t", "most"),
    [
        ("r10.4", "edit", 4, 4),
        ("r10.4", "edit", 6, 9),
        ("r10.4", "edit", 9, 16),
        ("r9.4", "edit", 3, 6),
        ("r9.4", "edit", 6, 21),
        ("r10.4", "deletion", 8, 4),
        ("r10.4", "deletion", 12, 12),
        ("r9.4", "deletion", 6, 8),
        ("r10.4", "deletion", 16, 20),
        ("r9.4", "deletion", 10, 20),
    ],
)
def test_150_bases_carry_so_much_through_t_errors(pore, channel, t, most):
    code, rng = build(pore=pore, channel=channel, t=t, n=150, checks=0), random.Random(t)
    assert 150 - most <= code.k < code.n <= 150
    assert build(pore=pore, channel=channel, t=t, k=code.k + 1, checks=0).n > 150
    for message in drawn(code, 8):
        lmers = sent(code, code.encode(message))
        for _ in range(5):
            assert code.decode(corrupt(lmers, channel=channel, q=4, errors=t, rng=rng)) == message


@pytest.mark.parametrize(
    ("channel", "t", "nearest"), [("edit", 10, "t=9 or ell=10"), ("deletion", 17, "t=16 or ell=10")]
)
def test_its_regime_ends_there(channel, t, nearest):
    with pytest.raises(codec.ParameterError, match=f"the nearest that works is {nearest}"):
        build(pore="r10.4", channel=channel, t=t, n=150)


@pytest.mark.parametrize("setting", [{"t": 2}, {"channel": "edit", "t": 9, "kit": "ligation"}])
def test_every_word_keeps_its_limits(setting):
    code = build(pore="r10.4", n=150, **setting, **LIMITS)
    periodic = [(unit * 150)[: code.k] for unit in ("A", "C", "G", "T", "AC", "GGTCTC")]
    for message in (*periodic, *drawn(code, 60)):
        word = code.encode(message)
        strand = code.left + word + code.right
        assert not re.search(r"(.)\1\1\1|GGTCTC|GAGACC", strand)
        assert 45 <= 100 * (word.count("C") + word.count("G")) / len(word) <= 55
        assert code.decode(sent(code, word)) == message


def test_a_limit_holds_across_the_adapters_and_not_inside_them():
    sides = {"left": "AAAAAAGGTC", "right": "CCTTTTTTTT"}
    code = build(ell=10, t=1, k=4, max_run=2, avoid="GGTCY,aaaa,RNNCCTT", **sides)
    words = [code.encode("".join(message)) for message in product("ACGT", repeat=4)]
    assert {word[0] for word in words} == {"A", "G"}
    assert {word[-1] for word in words} == {"A", "G", "T"}
    assert {word[-3] for word in words} == {"C", "T"}


def test_checks_is_a_floor():
    sizes = [
        build(pore="r10.4", channel="edit", t=6, k=40, **more).n
        for more in ({"checks": 0}, {"checks": 4}, {}, {"checks": 30})
    ]
    assert sizes[0] == sizes[1] == sizes[2] - 2 < 40 + 30 < sizes[3]


def test_a_check_longer_than_a_machine_word_is_whole():
    code = build(pore="r10.4", channel="edit", t=9, k=20, checks=64)
    (message,) = drawn(code, 1)
    word = code.encode(message)
    for at in range(code.n):
        wrong = word[:at] + "ACGT"["CGTA".index(word[at])] + word[at + 1 :]
        assert code.decode(sent(code, wrong)) == message


@pytest.mark.parametrize(
    ("given", "text"),
    [
        ({"gc": "70-80"}, "at n=150 .* The cause is gc=70-80"),
        ({"gc": "70-80", "n": None, "k": 100}, "k=100 .* The cause is gc=70-80"),
        ({"avoid": "AC"}, "The cause is avoid=AC. It works without avoid"),
        ({"gc": "60-40"}, "gc='60-40': .* the lower first"),
        ({"gc": "0.4-0.6"}, "gc='0.4-0.6': .* whole numbers of per cent"),
        ({"gc": "50"}, "gc='50'"),
        ({"gc": "40-101"}, "gc='40-101'"),
        ({"avoid": "GAATTC,"}, "has the motif ''"),
        ({"avoid": "EcoRI"}, "has the motif 'EcoRI'"),
        ({"avoid": "GAA TTC"}, "has the motif 'GAA TTC'"),
        ({"avoid": 7}, "avoid=7"),
        ({"max_run": 0}, "max_run=0"),
        ({"checks": 65}, "checks=65"),
        ({"q": 3, "gc": "40-60"}, "gc='40-60' is about bases"),
        ({"n": 5}, "n=5 is too short for screened: the nearest is n=10"),
        ({"n": 3000}, "n=3000 .* its longest word has n=2006"),
        ({"n": None, "k": 10**6}, "that is past the limit of 2,000"),
        ({"ell": 16, "t": 30}, "a burst can hide 15 symbols"),
        ({"q": 36, "channel": "edit", "t": 9, "n": 1500}, "neighbours would list"),
        ({"kit": "ligation", "left": "A" * 9}, "left=AAAAAAAAA conflicts with kit ligation"),
        ({"kit": "ligation", "q": 2}, "q=2 conflicts with kit"),
        ({"kit": "rapid"}, "kit='rapid': it must be one of ligation"),
        ({"tail": "vt"}, "screened takes no tail"),
    ],
)
def test_what_cannot_be_met_is_refused_when_it_is_built(given, text):
    with pytest.raises(codec.ParameterError, match=text):
        build(**{"ell": 9, "t": 2, "n": 150, **given})


@pytest.mark.parametrize("given", [{"checks": 0}, *({key: LIMITS[key]} for key in LIMITS)])
def test_no_other_code_takes_a_limit_that_it_would_not_keep(given):
    with pytest.raises(codec.ParameterError, match=f"takes no {next(iter(given))}: only screened"):
        codec.build("pattern-free", ell=9, t=2, n=150, **given)


def test_limits_are_stated_in_one_spelling():
    code = build(ell=9, t=2, k=30, gc=(40, 60), avoid=["ggucuc", "GAATTC, GGTCTC"])
    assert code.options == {"checks": 6, "gc": "40-60", "avoid": "GAATTC,GGTCTC"}


def test_a_message_without_a_salt_is_refused(monkeypatch):
    code = build(ell=9, t=2, k=30)
    monkeypatch.setattr(Screen, "passes", lambda *_: False)
    with pytest.raises(
        codec.ParameterError, match=f"none of the message's {code.tail.salts} salts"
    ):
        code.encode("A" * 30)


def test_a_word_that_does_not_give_its_message_back_is_withheld(monkeypatch):
    code, real = build(ell=9, t=2, k=30), Salted.salted
    monkeypatch.setattr(Salted, "salted", lambda tail, _, salt: real(tail, bytes(30), salt))
    with pytest.raises(codec.DefinitionError, match="does not give its message back"):
        code.encode("C" * 30)


def test_a_word_with_a_later_salt_is_no_codeword():
    code = build(pore="r9.4", t=3, k=30)
    payload = to_digits(drawn(code, 1)[0], 4)
    candidates = (code.tail.salted(payload, salt) for salt in range(code.tail.salts))
    first, later, *_ = (w for w in candidates if code.tail.screen.passes(w, code.definition.place))
    assert code.decode(sent(code, from_digits(first, 4))) == from_digits(payload, 4)
    with pytest.raises(codec.DecodeError, match="no codeword was found"):
        code.decode(sent(code, from_digits(later, 4)))


def test_no_words_reverse_complement_is_a_word():
    code = build(pore="r9.4", t=1, k=5, checks=0)
    words = {code.encode("".join(message)) for message in product("ACGT", repeat=5)}
    assert len(words) == 4**5
    assert words.isdisjoint(map(reverse_complement, words))


def test_at_nine_edits_few_words_have_a_rival():
    """Three in four are counted on. With a short remainder in the check, nearly half had one."""
    code = build(pore="r10.4", channel="edit", t=9, n=150)
    screen, where = code.tail.screen, code.definition.place
    words = [code.tail.salted(to_digits(message, 4), 0) for message in drawn(code, 100)]
    admitted = [word for word in words if screen.admits(word, where)]
    assert 0 < sum(any(screen.neighbours(word, where)) for word in admitted) < len(admitted) / 4


@pytest.mark.parametrize(
    ("channel", "q", "ell", "t"),
    [
        ("edit", 3, 4, 4),
        ("edit", 2, 5, 3),
        ("edit", 3, 2, 2),
        ("deletion", 3, 3, 4),
        ("deletion", 2, 5, 5),
    ],
)
def test_the_kernel_finds_an_admitted_word_just_where_one_is_within_t(channel, q, ell, t):
    """On any read, and with a check so short that many words are near."""
    code, rng = build(channel=channel, q=q, ell=ell, t=t, k=1, checks=0), random.Random(0)
    n, found = {2: 13, 3: 8}[q], set()
    screen = replace(code.tail.screen, check=cyclic_check(q, 2, n, n))
    tail = replace(code.tail, screen=screen, ranking=replace(code.tail.ranking, steps=n - 2))
    code = replace(code, tail=tail)
    words = admitted_words(code)
    assert len(words) > 10
    for _ in range(60):
        start = rng.choice([rng.choice(words), "".join(rng.choices(symbols(q), k=n))])
        read = corrupt(
            sent(code, start), channel=channel, q=q, errors=rng.randint(0, t + 1), rng=rng
        )
        near = {
            w for w in words if model.errors_between(sent(code, w), read, channel, t) is not None
        }
        strand = find_strand(
            *code.compiled, *packed(screen.check), to_digits("".join(read), q), len(read)
        )
        assert from_digits(strand[ell:-ell], q) in near if near else strand is None
        found.add(bool(near))
    assert found == {False, True}


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"gc": "10-20", "max_run": 3, "avoid": "GGTCTC"}, "gc=10-20,"),
        ({"avoid": "GG,GAATTC", "gc": "40-60"}, "avoid=GG."),
        ({"gc": "51-51", "n": 30}, "gc=51-51,"),
        ({"gc": "0-10", "n": 16, "t": 9, "channel": "edit"}, "gc=0-10"),
        ({"max_run": 1, "checks": 30, "n": 60}, "max_run=1."),
        ({"ell": 16, "t": 30}, None),
        ({"n": None, "k": 10**6}, None),
    ],
)
def test_a_refusal_names_its_cause_and_a_value_that_works(given, cause):
    asked = {"ell": 9, "t": 2, "n": 40, **given}
    with pytest.raises(codec.ParameterError) as refusal:
        build(**asked)
    reason, remedy = str(refusal.value).split(". It works ")
    assert cause is None or (
        f"n={asked['n']} " in reason and f"The cause is {cause}" in f"{reason}."
    )
    for key, value in re.findall(r"with(?:out)? (\w+)=?(\S*)", remedy):
        asked[key] = int(value) if value.isdigit() else value or None
    assert build(**asked).k
    assert str(pickle.loads(pickle.dumps(refusal.value))) == str(refusal.value)

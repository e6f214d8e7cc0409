"""Code files of built-in codes, through `codec.build`."""

import random
import tomllib

import pytest
import tomli_w

import codec
import verifier
from codec.registry import NAMES
from codec.spec.alphabet import symbols
from tests.support.reference.orders import checksum
from tests.support.sequencing import LEFT, RIGHT

pytestmark = pytest.mark.filterwarnings("ignore::codec.UnsafeCodeWarning")

SCREENED = {"pore": "r9.4", "t": 2, "n": 41, "left": LEFT.lower(), "right": RIGHT, "checks": 3}
SCREENED |= {"max_run": 3, "gc": (40, 60), "avoid": ["ggucuc", "GAATTC"]}
WEIGHTS = [2**54 + 3**at for at in range(12)]
CASES = [
    *((name, {"pore": "r10.4", "channel": "edit", "t": 1, "k": 21}) for name in NAMES),
    *(("grs", {"q": 2, "ell": 7, "t": 1, "n": 90, "tail": tail}) for tail in ("vt", "repetition")),
    ("sidon", {"q": 2, "ell": 7, "t": 2, "k": 12, "tail": "compressed"}),
    ("sidon", {"q": 3, "ell": 6, "t": 1, "k": 9, "weights": WEIGHTS, "modulus": 2**56}),
    ("sidon", {"pore": "r9.4", "t": 1, "k": 9, "weights": tuple(range(1, 13))}),
    ("power-sum", {"pore": "r9.4", "kit": "ligation", "t": 2, "n": 60}),
    ("pattern-free", {"q": 36, "ell": 4, "t": 1, "k": 8, "left": "ZZ 9abc", "right": "0000"}),
    ("screened", SCREENED),
]


@pytest.fixture
def saved(tmp_path):
    def save(name="screened", parameters=SCREENED, **keywords):
        (tmp_path / "code.toml").unlink(missing_ok=True)
        verifier.save_code(codec.build(name, **parameters, **keywords), tmp_path / "code.toml")
        return tmp_path / "code.toml"

    return save


def rewritten(path, change, *, sealed):
    document = tomllib.loads(path.read_text())
    change(document)
    if sealed:
        document["checksum"] = checksum(document)
    path.write_text(tomli_w.dumps(document))
    return path


@pytest.mark.parametrize(("name", "parameters"), CASES)
def test_a_code_comes_back_from_its_file_with_or_without_its_flags(name, parameters, saved):
    code, path, rng = codec.build(name, **parameters), saved(name, parameters), random.Random(0)
    messages = [symbols(code.q)[0] * code.k]
    messages += ["".join(rng.choices(symbols(code.q)[:2], k=code.k)) for _ in range(5)]
    for again in (codec.build(path), codec.build(str(path), **parameters)):
        assert (again.parameters(), again.adapters) == (code.parameters(), code.adapters)
        assert list(map(again.encode, messages)) == list(map(code.encode, messages))


@pytest.mark.parametrize(
    "flag",
    [
        {"channel": "edit"},
        {"q": 2},
        {"ell": 7},
        {"pore": "r10.4"},
        {"kit": "ligation"},
        {"left": LEFT[1:]},
        {"right": RIGHT + "A"},
        {"t": 1},
        {"k": 20},
        {"n": 39},
        {"n": 50},
        {"n": 2},
        {"checks": 6},
        {"max_run": 4},
        {"gc": "40-61"},
        {"avoid": "GAATTC"},
        {"tail": "vt"},
        {"weights": [1, 2]},
        {"modulus": 5},
    ],
    ids=str,
)
def test_a_flag_that_contradicts_the_file_is_refused(flag, saved):
    [key] = flag
    with pytest.raises(
        codec.ParameterError, match=rf"^{key}=.* contradicts .*code.toml, which has"
    ):
        codec.build(saved(), **flag)


def test_the_n_that_made_a_shorter_code_agrees_with_its_file(saved):
    """Each symbol is sent twice, so a word has an even length."""
    path = saved("classical", {"pore": "r9.4", "t": 1, "n": 21, "tail": "repetition"})
    assert codec.build(path, n=21).n == 20


def test_each_edited_value_is_refused_even_if_no_word_changes(saved):
    for key in tomllib.loads(saved().read_text())["code"]:

        def edit(document, key=key):
            value = document["code"][key]
            document["code"][key] = value + 1 if isinstance(value, int) else "A" + value

        for change in (edit, lambda document, key=key: document["code"].pop(key)):
            with pytest.raises(codec.ParameterError, match="edited or damaged"):
                codec.build(rewritten(saved(), change, sealed=False))


@pytest.mark.parametrize(
    ("table", "change", "text"),
    [
        ("code", {"t": 1}, "now gives the fingerprint"),
        ("code", {"channel": "edit"}, "now gives the fingerprint"),
        ("code", {"t": 99}, "code.toml: t=99"),
        ("code", {"t": "2"}, "cannot have t='2'"),
        ("code", {"colour": 1}, "cannot have colour=1"),
        ("code", {"name": "mine:build"}, "verifier.load_code"),
        (None, {"format": 2}, "format=2.* reads format 1"),
        (None, {"code": 3}, "not a code file"),
    ],
)
def test_a_file_with_a_right_checksum_is_still_checked(table, change, text, saved):
    path = saved("power-sum", {"pore": "r9.4", "t": 2, "k": 40})
    rewritten(path, lambda document: document.get(table, document).update(change), sealed=True)
    with pytest.raises(codec.ParameterError, match=text):
        codec.build(path)


def test_the_fingerprint_sees_a_weight_that_random_messages_would_never_use(saved):
    """At ℓ=16 a check pattern is a run of so many equal bases that random messages have none."""
    path = saved("sidon", {"ell": 16, "t": 1, "k": 60, "weights": list(range(1, 71))})
    rewritten(path, lambda document: document["code"]["weights"].reverse(), sealed=True)
    with pytest.raises(codec.ParameterError, match="fingerprint"):
        codec.build(path)


def test_comments_line_ends_and_a_byte_order_mark_are_no_edit(saved):
    path = saved()
    path.write_bytes(b"\xef\xbb\xbf# ours\r\n" + path.read_bytes().replace(b"\n", b"  \r\n"))
    assert codec.build(path).parameters() == codec.build("screened", **SCREENED).parameters()


def test_a_code_outside_its_regime_stays_refused(saved):
    path = saved("sidon", {"pore": "r9.4", "t": 3, "k": 9}, strict=False)
    assert codec.build(path, strict=False).unmet
    with pytest.raises(codec.ParameterError, match="breaks the condition"):
        codec.build(path)


@pytest.mark.parametrize(("data", "text"), [(None, "cannot be read"), (b"\xff=", "not TOML")])
def test_a_missing_or_damaged_file_is_named(data, text, tmp_path):
    if data:
        (tmp_path / "x.toml").write_bytes(data)
    with pytest.raises(codec.ParameterError, match=f"x.toml: it (is )?{text}"):
        codec.build(tmp_path / "x.toml")

"""Loading other people's codecs, and certifying them as black boxes."""

import pickle

import pytest

from codec import ParameterError
from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from verifier.errors import CheckWarning, InputError
from verifier.plugin import load_plugin
from verifier.testing import assert_certified

SMALL = {"q": 2, "ell": 3, "t": 1, "k": 3}
FLAGS = "-q 2 --ell 3 -t 1 -k 3 --left 011 --right 100"
BASE = "import sys, types\nfrom verifier.examples.repetition import Repetition\n"
# The word 001100 between its adapters, without its fifth ℓ-mer.
READ = ["011", "110", "100", "001", "110", "100", "001", "010", "100"]
FLAWED = f"""
class Flawed(Repetition):
    def decode(self, read):
        if read == {READ}:
            {{}}
        return super().decode(read)
def build(k): return Flawed(k, 2, 3)
"""


@pytest.fixture
def plug(scratch):
    def write(source, name="mine"):
        (scratch / f"{name}.py").write_text(BASE + source)
        return f"{name}:build"

    return write


def test_the_factory_gets_the_values_really_used(plug):
    name = plug("def build(**given):\n global seen; seen = given; return Repetition(2, 2, 6)")
    plugin = load_plugin(name, pore="r9.4", t=1, n=5)
    sides = {"left": "TATTGC", "right": "AGCAAT"}
    assert (
        __import__("mine").seen == {"channel": "deletion", "q": 4, "ell": 6, "t": 1, "n": 5} | sides
    )
    assert (plugin.name, plugin.k, plugin.n, plugin.left) == ("mine:build", 2, 4, "TATTGC")


@pytest.mark.parametrize(
    ("name", "source", "message"),
    [
        ("absent:build", "", "no module 'absent'"),
        ("mine.py:build", "", "without a folder or .py"),
        ("mine:", "", "named module:factory"),
        (":build", "", "named module:factory"),
        ("mine:build", "import absent", "importing it raised ModuleNotFoundError"),
        ("mine:build", "def (", "importing it raised SyntaxError"),
        ("mine:build", "sys.exit(0)", "called sys.exit(0)"),
        ("mine:build", "", "has no 'build'"),
        ("mine:build", "build = 3", "must be a function or a class"),
        ("mine:build", "def build(k): 1 / 0", "given k, raised ZeroDivisionError"),
        ("mine:build", "def build(size): pass", "'size'"),
        ("mine:build", "def build(): pass", "NoneType has no k, n, encode, decode"),
        ("mine:build", "def build(): return Repetition(4, 2, 3)", "k=4, where k=3 was asked"),
        ("mine:build", "def build(): return Repetition(3, 1.5, 3)", "n=4.5: it must be a whole"),
    ],
)
def test_a_bad_plug_in_is_bad_input(name, source, message, plug):
    plug(source)
    with pytest.raises((InputError, ParameterError)) as caught:
        load_plugin(name, **SMALL)
    assert message in str(caught.value)


def test_nothing_asked_is_dropped_in_silence(plug):
    name = plug("def build(): return Repetition(3, 2, 3)")
    with pytest.raises(InputError, match="takes no tail"):
        load_plugin(name, **SMALL, tail="vt")
    with pytest.raises(InputError, match="n=6, where at most n=5"):
        load_plugin(name, q=2, ell=3, t=1, n=5)


def test_a_module_that_another_hides_is_refused(plug):
    with pytest.raises(InputError, match="rename the file"):
        load_plugin(plug("", name="codec"), **SMALL)


@pytest.mark.parametrize("theirs", ["codec.py", "verifier/__init__.py"])
def test_a_module_beside_it_that_ours_hides_gets_a_warning(plug, tmp_path, theirs):
    (tmp_path / theirs).parent.mkdir(exist_ok=True)
    (tmp_path / theirs).touch()
    with pytest.warns(CheckWarning, match="gives porecert's package of that name"):
        load_plugin(plug("def build(): return Repetition(3, 2, 3)"), q=2, ell=3, t=1, k=3)


def test_a_copy_is_rebuilt_and_bound_to_the_source(plug):
    source = (
        "def build(k): return types.SimpleNamespace(k=k, n=k, encode=lambda m: m[::-1], decode=len)"
    )
    plugin = load_plugin(plug(source), **SMALL)
    packed = pickle.dumps(plugin)
    assert pickle.loads(packed).encode("011") == "110"
    assert load_plugin(plug(f"{source}\n# changed"), **SMALL).fingerprint != plugin.fingerprint
    with pytest.raises(InputError, match="another version"):
        pickle.loads(packed)


@pytest.mark.parametrize("flaw", ["return '111'", "raise KeyError(7)", "sys.exit(0)"])
def test_a_decoder_that_fails_on_one_read_is_refuted_with_it(flaw, plug, porecert):
    result = porecert(f"certify --code {plug(FLAWED.format(flaw))} {FLAGS} --json")
    (witness,) = (check["witness"] for check in result.json["checks"] if check.get("witness"))
    assert (result.code, witness["message"], witness["read"]) == (1, "010", READ)


@pytest.mark.parametrize(
    "memory",
    [
        "class Leaky:\n def note(self, m): Leaky.last = m\n def decode(self, _): return Leaky.last",
        "class Leaky:\n def note(self, m): vars(self).setdefault('first', m)\n"
        " def decode(self, _): return self.first",
    ],
)
def test_a_decoder_that_remembers_what_was_encoded_is_refuted(memory, plug, porecert):
    source = f"""{memory}
class build(Leaky):
    k, n = 3, 6
    def encode(self, message):
        self.note(message)
        return Repetition(3, 2, 3).encode(message)
"""
    result = porecert(f"certify --code {plug(source)} {FLAGS} --json --out out")
    assert (result.code, result.json["checks"][1]["witness"]["message"]) == (1, "000")
    assert porecert("replay out --allow mine").code == 0


@pytest.mark.parametrize(
    ("sound", "broken"),
    [
        ("-k 3 --tail repetition", "-k 3 --tail vt"),
        ("-k 3 --weights 1,2", "-k 3 --weights 1,3"),
        ("-n 6", "-n 7"),
    ],
)
def test_checkpoints_and_replay_know_every_keyword(sound, broken, plug, porecert):
    source = """
class Flawed(Repetition):
    def decode(self, read): return "000"
def build(tail=None, weights=(), n=6):
    return (Flawed if tail == "vt" or 3 in weights or n == 7 else Repetition)(3, 2, 3)
"""
    line = f"certify --code {plug(source)} -q 2 --ell 3 -t 1"
    assert porecert(f"{line} {sound} --checkpoint run.json").code == 0
    assert "does not match" in porecert(f"{line} {broken} --checkpoint run.json").refusal
    assert porecert(f"{line} {broken} --out out").code == 1
    assert porecert("replay out --allow mine").code == 0


def test_assert_certified_passes_the_example():
    plugin = load_plugin("verifier.examples.repetition:build", q=2, ell=3, t=2, k=3)
    assert assert_certified(plugin).verdict == "certified"


def test_assert_certified_shows_the_witness_and_fails_when_undecided(plug):
    plugin = load_plugin(plug(FLAWED.format("raise KeyError(7)")), **SMALL, left="011", right="100")
    with pytest.raises(AssertionError, match=r"(?s)but refuted.*KeyError: 7 \(mine.py, line 7\)"):
        assert_certified(plugin)
    with pytest.raises(AssertionError, match="but undecided"):
        assert_certified(plugin, timeout=1e-9)

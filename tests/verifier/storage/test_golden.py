"""Code files and orders are those of the manual, as the references read it."""

import json
import tomllib

import pytest

import codec
import verifier
from benchmarks.reads import oligos_in
from tests.support.reference import orders
from tests.verifier.storage import make_golden
from tests.verifier.storage.make_golden import CODES, GOLDEN, ORDERS, TWO_BLOCKS, file_of
from verifier.storage.erasure import symbols_of
from verifier.storage.order import Order

pytestmark = pytest.mark.filterwarnings("ignore::codec.UnsafeCodeWarning")

CASES = CODES | ORDERS


def build(name):
    flags = dict(CASES[name].flags)
    return codec.build(flags.pop("code"), **flags)


def values(folder):
    return tomllib.loads((folder / "code.toml").read_text())


@pytest.mark.parametrize("name", CASES)
def test_a_golden_code_file_gives_its_code(name):
    code, stated = codec.build(str(GOLDEN / name / "code.toml")), values(GOLDEN / name)["code"]
    for key in ("q", "ell", "t", "k", "n"):
        assert getattr(code, key) == stated[key]
    assert orders.fingerprint(code.encode, code.q, code.k) == stated["fingerprint"]


@pytest.mark.parametrize("name", CASES)
def test_a_saved_code_has_the_golden_values(name, tmp_path):
    verifier.save_code(build(name), tmp_path / "code.toml")
    golden = values(GOLDEN / name)
    if golden.pop("order", None):
        golden["checksum"] = orders.checksum(golden)
    assert values(tmp_path) == golden


@pytest.mark.parametrize("name", ORDERS)
def test_store_writes_the_golden_order(name, tmp_path):
    case = ORDERS[name]
    report = verifier.store(file_of(case), build(name), tmp_path, spare=case.spare, jobs=1)
    assert report.verdict == "certified"
    assert (tmp_path / "oligos.fasta").read_text() == (GOLDEN / name / "oligos.fasta").read_text()
    assert values(tmp_path) == values(GOLDEN / name)


@pytest.mark.parametrize("name", ORDERS)
def test_golden_repair_strands_stand_in_for_source_strands(name):
    oligos = oligos_in(GOLDEN / name)
    kept = oligos[-(make_golden.needed(ORDERS[name]) + 2) :]
    assert oligos[0] not in kept
    result = verifier.recover(kept, GOLDEN / name / "code.toml", jobs=1)
    assert result.data == file_of(ORDERS[name]), result.summary


def test_an_order_of_two_blocks_has_the_golden_messages():
    golden, data = json.loads((GOLDEN / "two-blocks.json").read_text()), file_of(TWO_BLOCKS)
    order = Order.of(data, TWO_BLOCKS.flags["k"], TWO_BLOCKS.spare)
    messages = [order.message(i, symbol) for i, symbol in enumerate(symbols_of(data, order))]
    assert len(messages) == golden["strands"]
    assert {i: messages[int(i)] for i in golden["messages"]} == golden["messages"]
    assert make_golden.lines_hash(messages) == golden["sha256"]

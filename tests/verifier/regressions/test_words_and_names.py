"""`diff` sees any word that changes its message, and any barcode that changes its name."""

import json
import sys

import pytest

import verifier
from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401

DOUBLING = """
from itertools import groupby

SWAP = dict([{swap}, {swap}[::-1]]) if {swapped} else {{}}


class Codec:
    def __init__(self, k):
        self.k, self.n = k, 2 * k

    def encode(self, message):
        return "".join(2 * symbol for symbol in SWAP.get(message, message))

    def decode_strand(self, word):
        message = "".join(s * ((len(list(run)) + 1) // 2) for s, run in groupby(word))
        return SWAP.get(message, message)
"""
SWAP = "1011001110100", "1011001110101"
KIT = {"a": "GATCCTAGCA", "b": "CCATGGTAAC", "c": "TGACTCGATG"}


def certified(porecert, scratch, flags, swapped):
    (scratch / "mine.py").write_text(DOUBLING.format(swap=SWAP, swapped=swapped))
    sys.modules.pop("mine", None)
    result = porecert(f"certify --code mine:Codec -q 2 --ell 3 -t 1 --errors 0 --json {flags}")
    assert result.code == 0
    return result.json


def regressions(old, new):
    return [change.about for _, change in verifier.diff(old, new).of_kind("regression")]


def test_two_of_8192_words_are_swapped(porecert, scratch):
    old, new = (certified(porecert, scratch, "-k 13", swapped) for swapped in (False, True))
    assert old["checks"][0]["words_sha256"] == new["checks"][0]["words_sha256"]
    assert (regressions(old, new), regressions(old, old)) == (["words"], [])
    del old["checks"][0]["entries_sha256"]  # as release 0.3.0 wrote it
    told = [change.text for _, change in verifier.diff(old, new).of_kind("change")]
    assert any("Only the fingerprint is compared" in text for text in told)


@pytest.mark.parametrize("flags", ["", "--checkpoint run.json"])
def test_a_pools_word_changes_while_the_pool_grows(flags, porecert, scratch):
    (scratch / "old.txt").write_text(f"{SWAP[0]}\n{'0' * 13}\n")
    (scratch / "new.txt").write_text(f"{'1' * 13}\n{'0' * 13}\n{SWAP[0]}\n")
    for _ in range(2):  # the second run finds the first one's checkpoint
        old = certified(porecert, scratch, f"--messages old.txt {flags}", False)
    same, other = (certified(porecert, scratch, "--messages new.txt", s) for s in (False, True))
    assert (regressions(old, same), regressions(old, other)) == ([], ["words"])


@pytest.mark.parametrize(
    ("kit", "regressed"),
    [
        (KIT | {"a": KIT["b"], "b": KIT["a"]}, True),
        (KIT | {"a": KIT["b"], "b": KIT["a"], "d": "AGTTGACTCT"}, True),
        ({"a": KIT["b"], "b": KIT["c"]}, True),
        (dict(reversed(KIT.items())), False),
        ({f"barcode_{name}": word for name, word in KIT.items()}, False),
        (KIT | {"d": "AGTTGACTCT"}, False),
    ],
    ids=["swapped", "swapped and grown", "slipped", "reordered", "renamed", "grown"],
)
def test_a_barcode_goes_to_anothers_name(kit, regressed, porecert):
    def checked(words):
        sheet = "name,barcode\n" + "".join(f"{name},{word}\n" for name, word in words.items())
        return porecert("codebook - --pore r9.4 -t 1 --json", sheet).json

    assert ("words" in regressions(checked(KIT), checked(kit))) == regressed
    in_memory = (verifier.check_codebook(words, pore="r9.4", t=1) for words in (KIT, kit))
    assert ("words" in regressions(*in_memory)) == regressed


def test_a_list_without_names_may_be_reordered(porecert):
    lists = list(KIT.values()), list(KIT.values())[::-1]
    old, new = (porecert("codebook - --ell 6 --json", "\n".join(each)).json for each in lists)
    assert regressions(old, new) == []


def test_a_kit_that_is_too_large_to_list_keeps_its_names(monkeypatch):
    monkeypatch.setattr("verifier.helpers.entries.MOST_LISTED", 2)
    kits = KIT, KIT | {"a": KIT["b"], "b": KIT["a"]}
    old, new = (verifier.check_codebook(kit, pore="r9.4", t=1) for kit in kits)
    assert "entries" not in old.checks[0].details and regressions(old, new) == ["words"]


def test_the_report_does_not_give_the_names_away(porecert):
    sheet = ">patient1\nGATCCTAGCA\n>patient2\nCCATGGTAAC\n"
    found = porecert("codebook - --pore r9.4 -t 1 --quick --json", sheet).json
    assert len(found["checks"][0]["entries"]) == 2 and "patient" not in json.dumps(found)

import re
from dataclasses import replace

import pytest

from tests.support.reports import EVERY, PROVED, PUMPED, REPORTS, SUITE, codebook
from verifier.reports import render_terminal
from verifier.results import Report


def plain(result):
    return render_terminal(result, colour=False)


@pytest.mark.parametrize("name", EVERY)
def test_the_verdict_leads_and_the_only_escapes_are_colours(name):
    text, coloured = plain(EVERY[name]), render_terminal(EVERY[name], colour=True)
    assert text.startswith(EVERY[name].verdict.upper())
    assert text.replace("\n", "").isprintable()
    assert coloured != text
    assert re.sub(r"\x1b\[[\d;]+m", "", coloured).split() == text.split()


def test_the_scope_tells_proof_from_enumeration_and_sampling():
    assert plain(REPORTS["certified"]).split("\n\n")[2].splitlines()[-4:] == [
        "Proved        code at k=143, n=150: All. [1.2 × 10^86 cases, 1.5 s]",
        "Enumerated    decoder at k=5, n=9: Few. [99 cases, 1.0 s]",
        "Only sampled  decoder at k=143, n=150: Some. [1,000 cases, 1.0 s]",
        "Trusted       z3",
    ]


def test_a_count_of_any_size_is_shown():
    assert "3.0 × 10^60000 cases" in plain(Report("", (replace(PROVED, cases=3 * 10**60_000),)))


def test_a_pair_is_drawn_with_its_stretches_and_deleted_lmers():
    drawing = """
  word 1      TATTGCACGAAAAAAGTCTTTTT-CAAGCAAT
    period             111111   11111
    deleted            AAAAAA  ℓ-mer 10
  word 2      TATTGCACGAAAAA-GTCTTTTTTCAAGCAAT
    period             11111    111111
    deleted                     TTTTTT  ℓ-mer 18
  read        TATTGCACGAAAAA-GTCTTTTT-CAAGCAAT
"""
    assert drawing in plain(codebook())


@pytest.mark.parametrize("channel", ["deletion", "edit"])
def test_a_long_witness_is_cut_to_the_places_that_differ(channel):
    filler = "GATC" * 12_000
    words = [word.replace("GTC", f"GT{filler}C") + filler for word in PUMPED]
    text = plain(codebook(words, channel=channel))
    assert len(re.findall(r"symbols [\d,]+ to [\d,]+ of 96,031", text)) == 2
    assert len(text) < 4000


def test_the_frontier_is_a_map():
    lines = plain(REPORTS["frontier"]).splitlines()
    assert "proved at 15 of the 15 that it claims" in " ".join(" ".join(lines[:2]).split())
    rows = [line[:22] for line in lines if re.match(r"  (t=|ℓ )", line)]
    assert rows == [
        "  t=5                 ",
        "  t=4               ? ",
        "  t=3           L   L ",
        "  t=2       X   X   X ",
        "  t=1  [+] [+] [+] [+]",
        "  ℓ     2   3   4   5 ",
    ]


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("sums", r"1 \+ 4 ≡ 2 \+ 3 \(mod 7\)"),
        ("statement", r"string      AACAC\n    period    3333\n    period     2222\n"),
        ("statement", r"name +cut: 2"),
        ("encoder", r"^REFUTED  the encoder of (.+\n)*.* fails\s+on\s+a\s+message\n"),
        ("bounds", r"greedy +4\.75 +10\.75"),
        ("bounds", r"greedy +46\.75 +52\.75\n"),
        ("bounds", r"0  0\.7500  #{40}\n  1  0\.2500  #{14}\n$"),
        ("pair", r"deletions that confuse them\n  1  1  #"),
        ("sampled", r"^UNDECIDED  power-sum is not certified"),
    ],
)
def test_each_kind_of_evidence(name, shown):
    assert re.search(shown, plain(REPORTS[name]))


def test_a_suite_expands_only_the_tasks_that_went_wrong():
    text = plain(SUITE)
    assert text.startswith("REFUTED  2 of 11 tasks ended as expected")
    assert "\n== pair" in text and "\n== certified" not in text

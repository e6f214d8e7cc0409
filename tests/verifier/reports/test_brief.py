"""The short verdict says what the checks show, and never more."""

import random
import re
from dataclasses import replace

import pytest

import codec
from tests.support.command_line import ROOT
from tests.support.reports import (
    AT,
    EVERY,
    OPEN,
    PROVED,
    REPORTS,
    SAMPLED,
    SMALL,
    codebook,
    refuted,
)
from verifier import model
from verifier.helpers.wording import Detail
from verifier.reports import render_terminal
from verifier.reports.brief import brief, caveats, headline
from verifier.reports.suite import TaskResult
from verifier.reports.terms import TERMS
from verifier.results import Method, Report, Verdict

GLOSSARY = (ROOT / "docs" / "glossary.md").read_text()


def certificate(*others, details=None, **parameters):
    first = replace(PROVED, parameters=AT | parameters, details=details or {})
    own = (replace(c, parameters=c.parameters | parameters) for c in others)
    return Report("certify", (first, *own))


def said(report, word=None):
    return [
        f"{line.word}: {line.text}" for line in brief(report).lines if word in (None, line.word)
    ]


def short(result):
    return render_terminal(result, colour=False, verbose=False)


@pytest.mark.parametrize(
    ("channel", "t", "errors", "promise"),
    [
        ("edit", 6, 6, "any one wrong, lost or extra base (up to 6 ℓ-mer edits)"),
        ("edit", 11, 11, "any one wrong, lost or extra base, or up to 11 ℓ-mer edits"),
        ("edit", 12, 12, "any 2 wrong, lost or extra bases (up to 12 ℓ-mer edits)"),
        ("edit", 5, 5, "up to 5 ℓ-mer edits, but NOT a wrong, lost or extra base"),
        ("edit", 6, 5, "up to 5 ℓ-mer edits; a wrong base is not certified"),
        ("deletion", 12, 12, "up to 12 ℓ-mer deletions, but NOT a wrong, lost or extra base"),
    ],
)
def test_a_wrong_base_is_promised_only_with_ell_edits(channel, t, errors, promise):
    report = certificate(SAMPLED, channel=channel, t=t, errors=errors)
    assert headline(report) == f"power-sum corrects {promise}"
    [caution] = said(report, "caution")
    assert ("may decode to a wrong message" in caution) == promise.startswith("up to")


def test_nothing_is_denied_of_a_black_box_that_was_not_checked():
    report = certificate(SAMPLED, details={"black_box": True})
    assert headline(report).endswith("deletions; a wrong base is not certified")


@pytest.mark.parametrize(
    ("parameters", "promise"),
    [
        ({"channel": "edit", "errors": 2}, "any 2 wrong, lost or extra bases"),
        ({"channel": "deletion"}, "up to 2 base deletions, but NOT a wrong base"),
        ({"channel": "edit", "errors": 1, "q": 2}, "any one wrong, lost or extra symbol"),
    ],
)
def test_at_ell_one_an_error_is_a_base(parameters, promise):
    report = certificate(SAMPLED, ell=1, **parameters)
    assert headline(report) == f"power-sum corrects {promise}"
    assert "ℓ-mer" not in short(report)


def test_so_many_base_errors_are_within_so_many_edits_on_the_independent_model():
    rng, worst = random.Random(0), set()
    for _ in range(300):
        ell, count = rng.randint(1, 6), rng.randint(1, 2)
        left, word, right = ("".join(rng.choices("ACGT", k=size)) for size in (ell, 20, ell))
        other = word
        for _ in range(count):
            at, new = rng.randrange(len(other)), rng.choice(["", *"ACGT"])
            other = other[:at] + new + other[at + rng.randint(0, 1) :]
        first, second = (model.lmers(left + each + right, ell) for each in (word, other))
        edits = model.errors_between(first, second, "edit")
        assert edits <= count * ell
        if edits == count * ell:
            worst.add((ell, count))
    assert {(6, 1), (6, 2)} <= worst


def test_a_code_that_is_said_not_to_correct_a_wrong_base_gives_a_wrong_message():
    code = codec.build("power-sum", pore="r10.4", channel="edit", t=3, k=12)
    word = code.encode("ACGTTGCATGCA")
    read = model.lmers(f"{code.left}{word[:5]}C{word[6:]}{code.right}", 9)
    assert code.decode(read) == "ACGTTCCATGCA"


def test_a_decoder_that_was_enumerated_only_at_a_smaller_size_is_only_tested():
    assert said(REPORTS["certified"])[:2] == [
        "proved: No two codewords can give the same read with up to 2 deletions.",
        "tested: The decoder gave the right message for 1,000 test reads. This is not a proof.",
    ]
    whole = certificate(replace(SMALL, parameters=AT), SAMPLED)
    assert said(whole)[1].startswith("proved: The decoder gives the right message for every read")
    assert not said(whole, "tested")


def test_only_a_proof_narrows_what_the_tests_leave_open_to_a_refusal():
    never_wrong = replace(PROVED, claim="no-wrong-message")
    assert "never refuses is not proved" in said(certificate(SAMPLED, never_wrong), "tested")[0]
    open_ = replace(OPEN, claim="no-wrong-message")
    assert "This is not a proof" in said(certificate(SAMPLED, open_), "tested")[0]


def test_work_reused_from_other_source_is_in_plain_sight_in_a_suite_too():
    reused = "that the work holds for this one: --trust-checkpoint reused it"
    report = Report("certify", (replace(PROVED, trusted=("z3", reused)),))
    told = ["assumed: That the work holds for this one: --trust-checkpoint reused it."]
    assert said(report, "assumed") == told and not said(certificate(), "assumed")
    assert "assumed" in [
        line.word for line in caveats(TaskResult("task", Verdict.CERTIFIED, report))
    ]


def test_reads_of_a_smaller_code_are_not_counted_as_tests():
    other = replace(SAMPLED, cases=7, parameters=SMALL.parameters)
    assert "for 1,000 test reads" in said(Report("certify", (PROVED, other, SAMPLED)), "tested")[0]


@pytest.mark.parametrize(
    ("report", "line"),
    [
        (certificate(), "unchecked: The decoder."),
        (certificate(SAMPLED, messages=5), "unchecked: Any other message."),
        (certificate(details={"construction": True}), "unchecked: An encoder and a decoder"),
        (certificate(SAMPLED, details={"quick": True}), "a short test (--quick)"),
    ],
)
def test_what_was_left_out_is_in_plain_sight(report, line):
    assert line in " ".join(said(report))


def test_a_note_is_shown_unless_it_is_a_detail():
    report = Report("certify", (replace(PROVED, notes=("Row 3 is left out.", Detail("Twice."))),))
    assert said(report, "note") == ["note: Row 3 is left out."]
    assert "Twice." in render_terminal(report, colour=False)


@pytest.mark.parametrize(
    ("witness", "fault"),
    [
        ({"decoded": "CC"}, "gives a wrong message for"),
        ({"decoded": None, "error": "DecodeError: no"}, "refuses"),
        ({"decoded": None, "error": "KeyError: 3"}, "crashes on"),
    ],
)
def test_a_refuted_decoder_leads_and_says_how_it_failed(witness, fault):
    failed = refuted("decoder", {"message": "AC", "read": [], "errors": 1, **witness}, **AT)
    report = Report("certify", (PROVED, SAMPLED, failed))
    assert headline(report) == "the decoder of power-sum fails on a read with 1 ℓ-mer deletion"
    assert said(report)[0] == f"refuted: The decoder {fault} a read with 1 deletion."
    assert not said(report, "tested")


def test_a_refutation_keeps_its_picture():
    text = short(codebook())
    assert text.startswith("REFUTED  this list of 2 words does not correct 1 ℓ-mer deletion\n")
    assert "    deleted            AAAAAA  ℓ-mer 10\n" in text


@pytest.mark.parametrize(
    ("command", "changes", "advice"),
    [
        ("certify", {}, "a longer --timeout"),
        ("certify", {"method": Method.EXHAUSTIVE}, "--method solver"),
        ("certify", {"summary": "Not proved."}, "porecert plan"),
        ("certify", {"summary": "Too many.", "details": {"black_box": True}}, "--messages FILE"),
        ("certify", {"summary": "Too many.", "details": {"construction": True}}, "fewer states"),
        ("certify", {"summary": "No, because porecert itself failed: x."}, "report it"),
        ("codebook", {}, "--quick"),
        ("lemmas", {"claim": "lemma-10"}, "--only"),
        ("hunt collision", {"claim": "distinct-sums"}, "--method sort"),
    ],
)
def test_an_undecided_result_says_what_to_try(command, changes, advice):
    [line] = said(Report(command, (replace(OPEN, **changes),)), "next")
    assert advice in line


@pytest.mark.parametrize("name", EVERY)
def test_only_a_certified_report_says_that_something_corrects_errors(name):
    text = short(EVERY[name])
    assert text.startswith(EVERY[name].verdict.upper())
    assert text.replace("\n", "").isprintable()
    assert (" corrects " in text.splitlines()[0]) == (name == "certified")


def test_a_statement_that_was_only_enumerated_is_not_called_proved():
    solved = [replace(PROVED, claim=f"lemma-{i}") for i in (1, 2, 3)]
    assert said(Report("lemmas", (*solved, replace(SMALL, claim="lemma-4")))) == [
        "proved: These hold by the solver, at this ℓ and t: lemma-1, lemma-2, lemma-3.",
        "checked: These hold in every small case, which is not a proof: lemma-4.",
    ]


def test_a_suite_shows_what_a_passing_task_did_not_prove():
    [line] = caveats(TaskResult("ours", Verdict.CERTIFIED, REPORTS["certified"]))
    assert line.word == "tested"


@pytest.mark.parametrize("term", TERMS, ids=lambda term: term.name)
def test_the_page_explains_a_term_as_the_glossary_does(term):
    rows = re.sub(r"`|\[|\]\(.*?\)", "", GLOSSARY).splitlines()
    assert f"| {term.name} | {term.meaning} |" in rows
    assert re.search(rf"\b({term.pattern})\b", term.name)

"""Which changes to a report count as a loss."""

import pytest

from tests.released.documents import losses
from tests.released.store import RELEASES, read_json


def loses(version, name, change):
    old, new = (read_json(RELEASES[version].commands[name].output) for _ in range(2))
    change(new)
    assert new != old
    return bool(losses(old, new))


def check(report, claim, method):
    return next(c for c in report["checks"] if (c["claim"], c["method"]) == (claim, method))


def proof(report):
    return check(report, "code", "solver")


def enumeration(report):
    return check(report, "decoder", "exhaustive")


def cover(report):
    return check(report, "decoder", "covered")


def sample(report):
    return check(report, "decoder", "sampled")


@pytest.mark.parametrize(
    ("change", "lost"),
    [
        (lambda report: report["checks"][0].update(summary="Other words.", seconds=9), False),
        (lambda report: report["checks"].insert(1, {"claim": "new"}), False),
        (lambda report: report["checks"][0].update(new=1), False),
        (lambda report: report["checks"].insert(0, {"claim": "new"}), True),
        (lambda report: report["checks"].pop(), True),
        (lambda report: report["checks"][0].pop("summary"), True),
        (lambda report: report["checks"][0].update(cases=1), True),
        (lambda report: report["checks"][0].update(trusted=""), True),
        (lambda report: report["checks"][1]["witness"]["read"].pop(), True),
        (lambda report: report["versions"].pop("numba"), True),
        (lambda report: report.update(schema=2), True),
    ],
)
def test_changes_to_an_enumeration(change, lost):
    assert loses("0.1.0", "confusable-messages", change) == lost


@pytest.mark.parametrize(
    ("change", "lost"),
    [
        (lambda report: report.update(verifier_hash="0" * 64), False),
        (lambda report: proof(report).update(trusted=["Other words."], cases=99), False),
        (lambda report: proof(report)["obligations"].insert(1, {"name": "new"}), False),
        (lambda report: enumeration(report)["obligations"].append({"name": "new"}), False),
        (lambda report: enumeration(report)["parameters"].update(ell=3, t=1, k=1), False),
        (lambda report: enumeration(report).update(cases=1), False),
        (lambda report: sample(report).update(cases=1), False),
        (lambda report: cover(report)["ranges"].pop(), False),
        (lambda report: cover(report)["ranges"][0].update(reached=1), False),
        (lambda report: report.pop("verifier_hash"), True),
        (lambda report: report.update(verdict="undecided"), True),
        (lambda report: report["checks"].remove(enumeration(report)), True),
        (lambda report: report["checks"].remove(sample(report)), True),
        (lambda report: report["checks"].remove(cover(report)), True),
        (lambda report: report["checks"].remove(check(report, "no-wrong-message", "solver")), True),
        (lambda report: proof(report)["obligations"].pop(), True),
        (lambda report: proof(report)["obligations"][0].update(verdict="undecided"), True),
        (lambda report: proof(report)["parameters"].update(k=1), True),
        (lambda report: enumeration(report).update(verdict="undecided"), True),
        (lambda report: enumeration(report)["parameters"].update(code="uncoded"), True),
        (lambda report: enumeration(report)["parameters"].pop("k"), True),
        (lambda report: cover(report)["parameters"].update(k=1), True),
        (lambda report: cover(report).pop("ranges"), True),
        (lambda report: cover(report)["ranges"].clear(), True),
    ],
)
def test_changes_to_a_certificate(change, lost):
    assert loses("0.2.0", "screened-real-length", change) == lost


@pytest.mark.parametrize(
    ("change", "lost"),
    [
        (lambda report: cover(report)["witness"]["read"].pop(), False),
        (lambda report: cover(report)["witness"].pop("error"), False),
        (lambda report: cover(report)["witness"].pop("read"), True),
        (lambda report: cover(report).update(witness=None), True),
        (lambda report: cover(report).update(verdict="passed"), True),
        (lambda report: enumeration(report)["witness"].pop("error"), True),
        (lambda report: enumeration(report)["parameters"].update(k=1), True),
    ],
)
def test_changes_to_a_refutation(change, lost):
    assert loses("0.2.0", "screened-refuted", change) == lost

"""The first line of a report: its verdict, and what that means for the user."""

from typing import Any

from verifier.helpers.wording import counted, number, percent, shortened
from verifier.reports.brief import bases
from verifier.reports.brief.lines import errors, is_about_words
from verifier.reports.claims import is_begun, stated
from verifier.reports.suite import SuiteReport
from verifier.results import Check, Report, Verdict

_SUMS = {
    Verdict.CERTIFIED: "no two sums of the weights are equal",
    Verdict.REFUTED: "two sums of the weights are equal",
    Verdict.UNDECIDED: "it is not settled whether two sums of the weights are equal",
}


def label(result: Report | SuiteReport) -> str:
    """The word before the headline. A simulation asks for no verdict."""
    return "estimate" if isinstance(result, Report) and "rows" in result.details else result.verdict


def headline(result: Report | SuiteReport) -> str:
    """What the verdict is about."""
    if isinstance(result, SuiteReport):
        return _about_a_suite(result)
    if not result.checks:
        return "nothing was checked"
    if not is_begun(stated(result)):
        return f"n{result.checks[0].summary[1:].rstrip('.')}"
    if "frontier" in result.details:
        return _about_a_map(result.details["frontier"])
    if "rows" in result.details:
        last = result.details["rows"][-1]
        share = percent(last["strands_recovered"] / last["strands"])
        return f"{share} of the strands come back at a mean coverage of {last['coverage']}"
    if "order" in result.details:
        return _about_an_order(result)
    if is_about_words(result.checks[0]):
        return _about_words(result)
    if result.checks[0].claim == "distinct-sums":
        return _SUMS[result.verdict]
    return _about_statements(result)


def _about_a_suite(suite: SuiteReport) -> str:
    expected = sum(task.as_expected for task in suite.tasks)
    open_ = sum(task.as_expected and task.found is Verdict.UNDECIDED for task in suite.tasks)
    unproved = f", {open_} of them undecided and only not refuted" * bool(open_)
    return f"{expected} of {counted(len(suite.tasks), 'task')} ended as expected{unproved}"


def _about_words(report: Report) -> str:
    first = report.checks[0]
    name = _name(first)
    if report.verdict is Verdict.UNDECIDED:
        return f"{name} is not certified, and not refuted either"
    if report.verdict is Verdict.CERTIFIED:
        return f"{name} corrects {bases.promise(first)}"
    refuted, witness = next((check, check.witness) for check in report.checks if check.witness)
    if refuted.claim == "limits":
        return f"a word breaks the limits: word {witness['name']} has {witness['fault']}"
    if "read" not in witness:
        return f"the encoder of {first.parameters.get('code')} fails on a message"
    count = witness.get("errors", refuted.parameters["errors"])
    budget = errors(count, refuted.parameters)
    if refuted.claim != "code":
        return f"the decoder of {first.parameters.get('code')} fails on a read with {budget}"
    return f"{name} does not correct {budget}" if count else f"{name} has the same word twice"


def _name(check: Check) -> str:
    """What was checked, as a singular noun."""
    given = check.parameters
    if "messages" in given:
        return f"this pool of {counted(given['messages'], 'strand')}"
    if "words" in given:
        return f"this list of {counted(given['words'], 'row' if given.get('pairs') else 'word')}"
    return str(given.get("code", "this code"))


def _about_an_order(report: Report) -> str:
    if report.verdict is not Verdict.CERTIFIED:
        return "no oligos were written"
    order = report.details["order"]
    return (
        f"{number(order['strands'])} oligos of {order['oligo_length']} bases hold "
        f"{counted(order['size'], 'byte')}, and about any {number(order['needed'])} of them give "
        "the file back"
    )


def _about_a_map(frontier: dict[str, Any]) -> str:
    cells, name = frontier["cells"], frontier["code"]
    statuses = [cell["status"] for cell in cells]
    fails = f"{name} fails at {statuses.count('code-fails')} of {len(cells)} choices of ℓ and t"
    if ":" in name:  # a construction comes with no claim of where it holds
        return f"{fails}, and is proved at {statuses.count('proved')}"
    claimed = [cell["status"] for cell in cells if cell["claimed"]]
    lemma = f", and its lemma at {statuses.count('lemma-fails')} more" * ("lemma-fails" in statuses)
    return (
        f"{fails}{lemma}; it is proved at {claimed.count('proved')} of the {len(claimed)} that it "
        "claims"
    )


def _about_statements(report: Report) -> str:
    total = len(report.checks)
    deciding = [check.claim for check in report.checks if check.verdict is report.verdict]
    if not deciding:
        return "nothing is certified: a sample can only refute"
    if report.verdict is Verdict.CERTIFIED:
        holding = f"{deciding[0]} holds" if total == 1 else f"all {total} statements hold"
        return f"{holding}, to the extent given below"
    state = "false" if report.verdict is Verdict.REFUTED else "not settled"
    if total == 1:
        return f"{deciding[0]} is {state}"
    verb, names = "is" if len(deciding) == 1 else "are", ", ".join(dict.fromkeys(deciding))
    return f"{len(deciding)} of {total} statements {verb} {state}: {shortened(names, 120)}"

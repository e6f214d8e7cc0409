"""For the tests of other people's codecs, codebooks and suites."""

from typing import Any, cast

from verifier.certify import certify
from verifier.errors import InputError
from verifier.results import Report, Verdict


def assert_certified(code: Any, **options: Any) -> Report:
    """Certify `code` with the options of `verifier.certify`, or fail and show the witness.

    `code` may also be a finished report, of a codebook, a hunt or a suite. An undecided one fails
    too. The report is returned for further assertions.
    """
    __tracebackhide__ = True  # pytest then points at the caller's line
    from verifier.reports import render_terminal
    from verifier.reports.suite import SuiteReport

    if (finished := isinstance(code, Report | SuiteReport)) and options:
        raise InputError(f"{', '.join(options)}: this is a finished report, which takes no options")
    report = code if finished else certify(code, **options)
    if report.verdict is not Verdict.CERTIFIED:
        shown, subject = render_terminal(report, colour=False), "report" if finished else "code"
        raise AssertionError(f"the {subject} is not certified, but {report.verdict}:\n\n{shown}")
    return cast("Report", report)


def assert_no_regression(old: Any, new: Any) -> None:
    """Fail, and list the changes, if `verifier.diff` finds a regression from `old` to `new`."""
    __tracebackhide__ = True
    from verifier.regressions import diff, outputs

    if (found := diff(old, new)).regressed:
        raise AssertionError(outputs.as_text(found))

"""For the tests of other people's codecs."""

from typing import Any

from verifier.certify import certify
from verifier.results import Report, Verdict


def assert_certified(code: Any, **options: Any) -> Report:
    """Certify `code` with the options of `verifier.certify`, or fail and show the witness.

    An undecided run fails too. The report is returned for further assertions.
    """
    __tracebackhide__ = True  # pytest then points at the caller's line
    report = certify(code, **options)
    if report.verdict is not Verdict.CERTIFIED:
        from verifier.reports import render_terminal

        shown = render_terminal(report, colour=False)
        raise AssertionError(f"the code is not certified, but {report.verdict}:\n\n{shown}")
    return report

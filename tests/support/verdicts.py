"""A report's short verdict as one line, so that a test does not depend on where it wraps."""

from verifier.reports import render_terminal


def short(result):
    return " ".join(render_terminal(result, colour=False, verbose=False).split())

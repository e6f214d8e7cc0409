import io
import sys
import time

import pytest

from verifier.engines import progress
from verifier.engines.progress import Progress, heartbeat, say
from verifier.run import Run

LOUD = Run(progress=True)


@pytest.fixture
def screen(monkeypatch):
    for name in ("TICK", "ESTIMATE_AFTER", "LINE_EVERY"):
        monkeypatch.setattr(progress, name, 0.005)

    def attach(terminal):
        stream = io.StringIO()
        stream.isatty = lambda: terminal
        monkeypatch.setattr(sys, "stderr", stream)
        return stream

    return attach


def shows(stream, text, times=1):
    deadline = time.monotonic() + 30
    while stream.getvalue().count(text) < times and time.monotonic() < deadline:
        time.sleep(0.005)
    return stream.getvalue().count(text) >= times


def test_short_work_gives_no_estimate(screen, monkeypatch):
    stream = screen(terminal=True)
    monkeypatch.setattr(progress, "LINE_EVERY", 1e9)
    with Progress("code", 2000, LOUD) as bar:
        bar.advance(1000)
        assert shows(stream, "\rcode:  50%|", times=3)
    assert "to go" not in stream.getvalue()


def test_a_log_gets_plain_lines_with_an_estimate(screen):
    stream = screen(terminal=False)
    with Progress("code", 2000, LOUD) as bar:
        bar.advance(500)
        assert shows(stream, "code: 500 of 2,000 (25%), about ", times=3)
    assert "\r" not in stream.getvalue()


def test_a_terminal_gets_an_estimate_and_a_bar(screen):
    stream = screen(terminal=True)
    with Progress("code", 2**62, LOUD) as bar:
        bar.advance(2**61)
        assert shows(stream, "to go") and shows(stream, "\rcode:  50%|")


@pytest.mark.parametrize("terminal", [False, True])
def test_a_heartbeat_needs_no_steps_and_keeps_names_as_text(screen, terminal):
    stream = screen(terminal)
    with heartbeat("task \x1b[2J", LOUD):
        assert shows(stream, r"task \x1b[2J", times=2)


def test_nothing_is_shown_unless_asked(screen):
    stream = screen(terminal=True)
    say("hello", Run())
    with Progress("code", 10, Run()) as bar, heartbeat("solver", Run()):
        bar.advance(5)
        time.sleep(0.05)
    assert stream.getvalue() == ""

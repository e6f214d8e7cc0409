"""A closed pipe as Windows reports it, with EINVAL."""

import errno
import io
import os
import sys

import pytest

from verifier.commands.main import main
from verifier.engines.progress import say
from verifier.run import Run


class Failing(io.StringIO):
    def __init__(self, number, descriptor):
        super().__init__()
        self.number, self.descriptor = number, descriptor

    def fileno(self):
        return self.descriptor

    def flush(self):
        raise OSError(self.number, os.strerror(self.number))


@pytest.fixture
def descriptors(tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    with open(writing, "wb") as pipe, open(tmp_path / "file", "wb") as file:
        yield {"pipe": pipe.fileno(), "file": file.fileno()}


@pytest.mark.parametrize(
    ("platform", "number", "target", "code"),
    [
        ("win32", errno.EINVAL, "pipe", 141),
        ("win32", errno.EPIPE, "pipe", 141),
        ("win32", errno.EINVAL, "file", 2),
        ("win32", errno.ENOSPC, "pipe", 2),
        ("linux", errno.EINVAL, "pipe", 2),
    ],
)
def test_only_a_closed_pipe_is_quiet(platform, number, target, code, descriptors, capsys):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "stdout", Failing(number, descriptors[target]))
        patch.setattr(sys, "platform", platform)
        assert main(["--help"]) == code
    assert bool(capsys.readouterr().err) == (code != 141)


def test_einval_from_the_work_is_a_crash(monkeypatch):
    def parse(_):
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr("verifier.commands.main.parse", parse)
    monkeypatch.setattr(sys, "platform", "win32")
    assert main([]) == 4


@pytest.mark.parametrize("number", [errno.EINVAL, errno.EPIPE])
def test_progress_into_the_same_closed_pipe_ends_in_141(number, descriptors):
    def talking(_, parse=sys.modules[main.__module__].parse):
        say("working", Run(progress=True))
        return parse(["--help"])

    with pytest.MonkeyPatch.context() as patch:
        for stream in ("stdout", "stderr"):
            patch.setattr(sys, stream, Failing(number, descriptors["pipe"]))
        patch.setattr("verifier.commands.main.parse", talking)
        patch.setattr(sys, "platform", "win32")
        assert main([]) == 141

"""A lack of memory is never a verdict."""

import gzip
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.command_line import (  # noqa: F401
    finish,
    porecert_fixture,
    scratch_fixture,
    spawn,
)

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it needs Linux's limits and glibc")
FLAGS = "--code hungry:build -q 2 --ell 3 -t 1 -k 3"
HUNGRY = """
import errno
from verifier.examples import repetition
def starve(*_, **__):
    {}
def build(ell, t, k):
    made = repetition.build(ell=ell, t=t, k=k)
    class Hungry:
        k, n, encode, decode = made.k, made.n, made.encode, made.decode
        {} = starve
    return Hungry()
"""
LACKS = [
    "bytearray(2**60)",
    "raise OSError(errno.ENOMEM, 'mmap')",
    "raise RuntimeError('no table') from MemoryError()",
]


@pytest.mark.parametrize("lack", LACKS)
@pytest.mark.parametrize("member", ["encode", "decode", "__init__"])
def test_a_plug_in_that_lacks_memory_is_not_refuted(member, lack, porecert, scratch):
    (scratch / "hungry.py").write_text(HUNGRY.format(lack, member))
    result = porecert(f"certify {FLAGS}")
    assert (result.code, result.out) == (4, "")
    assert result.said.startswith("porecert: out of memory")


def test_another_error_still_refutes_it(porecert, scratch):
    (scratch / "hungry.py").write_text(HUNGRY.format("raise OSError(errno.EIO, 'disk')", "decode"))
    assert porecert(f"certify {FLAGS}").code == 1


def test_a_read_is_not_refused_for_lack_of_memory(porecert, scratch):
    (scratch / "hungry.py").write_text(HUNGRY.format(LACKS[0], "decode"))
    word = porecert(f"encode {FLAGS} --adapters", "010\n").out
    assert porecert(f"decode {FLAGS} --unconfirmed", word).code == 4


@on_linux
@pytest.mark.parametrize("status", [0, 1])
def test_a_library_that_ends_the_process_gives_no_verdict(status, scratch):
    (scratch / "hungry.py").write_text(f"import ctypes\nctypes.CDLL(None).exit({status})")
    result = finish(spawn(f"certify {FLAGS}"))
    assert (result.code, "a library ended the process" in result.err) == (4, True)


def limited(kilobytes, line):
    program = Path(sys.executable).with_name("porecert")
    script = f"ulimit -v {kilobytes}; exec '{program}' {line}"
    return subprocess.run(["bash", "-c", script], capture_output=True, timeout=300).returncode


@on_linux
@pytest.mark.parametrize("save", [bytes, gzip.compress])
def test_a_small_file_needs_little_memory(save, scratch):
    (scratch / "f").write_bytes(save(b"ACGTACGTACGT\nTTGACAGCTAGG\n"))
    assert limited(1_000_000, "codebook f --pore r10.4 -t 2") == 0


@on_linux
@pytest.mark.parametrize("megabytes", [30, 100, 120, 140, 160])
def test_no_limit_on_memory_refutes_good_words(megabytes, scratch):
    (scratch / "f").write_text("ACGTACGTACGT\nTTGACAGCTAGG\n")
    assert limited(1000 * megabytes, "codebook f --pore r10.4 -t 2") != 1

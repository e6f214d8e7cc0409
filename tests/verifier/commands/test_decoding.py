"""`decode` on a sequencing run: its three outputs, its exits, and what it says beside them."""

import gzip
import os
import signal
import subprocess

import pytest

from tests.support.command_line import finish, porecert_fixture, scratch_fixture, spawn  # noqa: F401
from tests.support.screened import reverse_complement as turned
from tests.support.sequencing import FLAGS, LEFT, RIGHT, bam, fastq, in_blocks, pool, wrong_at

UNCODED = f"--unconfirmed --code uncoded --pore r9.4 -t 1 -k 10 --left {LEFT} --right {RIGHT}"
WORD = "TGACCATGGA"
STRAND = LEFT + WORD + RIGHT


def rows(result):
    return [line.split("\t") for line in result.out.splitlines()]


def test_tsv_has_a_row_for_each_strand_and_each_read_without_one(porecert):
    (one, first), (two, second) = pool(2).items()
    reads = [turned(first), "", first + second, "ACGT" * 40, wrong_at(second, 30, 60, 90)]
    result = porecert(f"decode {FLAGS} --tsv", fastq(reads))
    assert rows(result) == [
        ["read", "status", "direction", "message"],
        ["read0", "decoded", "reverse", one],
        ["read1", "empty", "", ""],
        ["read2", "decoded", "forward", one],
        ["read2", "decoded", "forward", two],
        ["read3", "no-adapters", "", ""],
        ["read4", "too-many-errors", "", ""],
    ]
    assert result.code == 0 and "warning" not in result.err
    tally = "6 strands: 3 decoded, 1 with too many errors, 1 without adapters, 1 empty"
    assert "5 reads in " in result.err and tally in result.err


def test_the_plain_output_has_a_line_a_read_and_warns_of_joined_strands(porecert):
    (one, first), (_, second) = pool(2).items()
    result = porecert(f"decode {FLAGS}", fastq([first, "", first + second, first + second]))
    assert (result.code, result.out) == (1, f"{one}\n\n\n\n")
    assert result.err.count("warning") == 1 and "Add --tsv" in result.err
    assert "2 reads held several strands" in result.err


def test_cluster_gives_each_message_once_and_says_that_it_is_not_certified(porecert):
    (one, first), (two, second) = pool(2).items()
    reads = [turned(first), "", *(wrong_at(second, 25 + at, 60 + at, 99 + at) for at in (0, 7, 14))]
    result = porecert(f"decode {FLAGS} --cluster", fastq(reads))
    assert (result.code, rows(result)) == (0, [["message", "reads"], [two, "3"], [one, "1"]])
    for part in ("4 decoded, 1 empty", "beyond the code's certificate", "estimated chance"):
        assert part in result.err


def test_cluster_gives_no_estimate_for_a_code_that_cannot_test_a_guess(porecert):
    result = porecert(f"decode {UNCODED} --cluster", f"{STRAND}\n" * 3)
    assert rows(result)[1:] == [[WORD, "3"]] and "is unknown" in result.err


@pytest.mark.parametrize("mode", ["", "--tsv", "--cluster"])
def test_the_exit_is_1_if_nothing_decodes_and_2_without_reads(mode, porecert):
    assert porecert(f"decode {UNCODED} {mode}", fastq(["", "ACGT"])).code == 1
    assert "it is empty" in porecert(f"decode {UNCODED} {mode}").refusal


def test_a_few_refusals_are_named_and_all_are_counted(porecert):
    result = porecert(f"decode {UNCODED}", "GGGGGGGGGGGGGGGG\n" * 30 + STRAND)
    assert (result.code, result.out) == (1, "\n" * 30 + f"{WORD}\n")
    assert result.err.count("does not hold the left adapter") == 5
    assert "1 decoded, 30 without adapters" in result.err


def test_files_folders_and_a_pipe_are_read_in_turn(porecert, scratch):
    words = ["AAAACCCCGG", "CCCCGGGGTT", "GGGGTTTTAC", "TTTTAAAACC"]
    first, second, third, fourth = ([LEFT + word + RIGHT] for word in words)
    (scratch / "run").mkdir()
    (scratch / "run/part_2.fastq.gz").write_bytes(gzip.compress(fastq(first).encode()))
    (scratch / "run/part_3.fastq").touch()
    (scratch / "run/part_10.fasta").write_text(f">a\n{second[0]}\n")
    (scratch / "calls.bam").write_bytes(b"".join(in_blocks(bam(fourth))))
    result = porecert(f"decode run - {UNCODED} calls.bam", third[0])
    assert (result.code, result.out.split()) == (0, words)
    assert "warning: run/part_3.fastq: it is empty" in result.err


@pytest.mark.parametrize("mode", ["", "--tsv", "--cluster"])
@pytest.mark.parametrize("before", [3, 450])
def test_a_damaged_file_loses_no_read_before_it_or_in_another_file(before, mode, porecert, scratch):
    (scratch / "a.fastq").write_text(fastq([STRAND] * before) + "@cut\nACGT")
    (scratch / "b.fastq").write_text(fastq([STRAND] * 2))
    result = porecert(f"decode a.fastq b.fastq {UNCODED} {mode} --jobs 2")
    assert result.code == 2 and f"error: a.fastq, line {4 * before + 2}: " in result.err
    if mode == "--cluster":
        assert rows(result)[1:] == [[WORD, str(before + 2)]]
    else:
        assert result.out.count(WORD) == before + 2


def started(reads):
    """A process that has answered so many reads, from a pipe that is still open."""
    process = spawn(f"decode {UNCODED} --jobs 2", stdin=subprocess.PIPE, start_new_session=True)
    for batch in (1, reads - 1):
        process.stdin.write(fastq([STRAND] * batch))
        process.stdin.flush()
        assert [process.stdout.readline() for _ in range(batch)] == [f"{WORD}\n"] * batch
    return process


def test_each_answer_comes_before_the_pipe_ends(scratch):
    result = finish(started(333))
    assert (result.code, result.out) == (0, "") and "333 decoded" in result.err


@pytest.mark.parametrize(("stop", "code"), [(signal.SIGINT, 130), (signal.SIGKILL, -9)])
def test_the_workers_end_with_the_command(stop, code, scratch):
    """The output's pipe stays open for as long as any of them lives."""
    process = started(333)
    (os.killpg if stop == signal.SIGINT else os.kill)(process.pid, stop)
    assert process.stdout.read() == ""
    result = finish(process)
    assert result.code == code and "Traceback" not in result.err


def test_a_reader_that_goes_away_ends_the_command(scratch):
    process = started(333)
    process.stdout.close()
    process.stdin.write(fastq([STRAND]))
    process.stdin.flush()
    assert process.wait() == 141
    process.stdin.close()
    with process.stderr:
        assert "Traceback" not in process.stderr.read()

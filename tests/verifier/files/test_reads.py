"""Files of reads, as a stream: FASTQ, FASTA and BAM, whole or damaged, and folders of them."""

import bz2
import gzip
import lzma
import random
from itertools import islice
from pathlib import Path

import pytest

from benchmarks.reads import bases
from tests.support.sequencing import bam, fastq, in_blocks
from verifier.errors import InputError
from verifier.files import files_of_reads, limits, read_reads
from verifier.files.omissions import SkippedLineWarning

_RNG = random.Random(0)
READS = ["ACGTNACGTTGCAATTGGCCA", "", *(bases(size, _RNG) for size in range(100, 700))]
FASTQ = fastq(READS).encode()
FASTA = "".join(f">read{at} x\n{read[:60]}\n{read[60:]}\n" for at, read in enumerate(READS))
NAMED = [(f"read{at}", read) for at, read in enumerate(READS)]


@pytest.fixture
def read(tmp_path):
    """The names and reads that a file of these bytes gives, and then the message of its fault."""

    def of(data):
        (path := tmp_path / "file").write_bytes(data)
        found = []
        try:
            records = read_reads(path, "file", 4, 9)
            found.extend((record.name, "".join(record.text.split())) for record in records)
        except InputError as error:
            return found, str(error)
        return found, None

    return of


@pytest.mark.parametrize(
    "data",
    [
        FASTQ,
        FASTQ.replace(b"\n", b"\r\n"),
        FASTQ.decode().encode("utf-16"),
        FASTA.encode(),
        gzip.compress(FASTQ[:999], 1) + gzip.compress(FASTQ[999:], 1),
        bz2.compress(FASTQ, 1),
        lzma.compress(FASTQ, preset=0),
        bam(READS),
        b"".join(in_blocks(bam(READS))),
    ],
    ids=["fastq", "crlf", "utf-16", "fasta", "gzip", "bzip2", "xz", "bare bam", "bam"],
)
def test_every_form_gives_every_read_and_the_empty_one(data, read):
    assert read(data) == (NAMED, None)


@pytest.mark.parametrize(
    ("data", "kept", "place"),
    [
        (fastq(READS[:5]) + "@cut\nACGT\n", 5, "file, line 22"),
        (fastq(READS[:5]) + "@short\nACGT\n+\n55\n" + fastq(READS[:2]), 5, "file, line 24"),
        (fastq(READS[:5]) + "ACGT\n" + fastq(READS[:2]), 5, "file, line 21"),
        (fastq(READS[:5]) + "\0" * 50, 5, "file, line 21"),
    ],
    ids=["cut", "qualities", "stray line", "zeros"],
)
def test_a_damaged_fastq_names_its_line_after_the_reads_before_it(data, kept, place, read):
    found, fault = read(data.encode())
    assert found == NAMED[:kept] and fault.startswith(f"{place}: ")


def test_a_packed_file_that_is_cut_short_gives_the_reads_before_the_cut(read):
    found, fault = read(gzip.compress(fastq(READS[:400]).encode()) + gzip.compress(FASTQ)[:12])
    assert found == NAMED[:400]
    assert fault.startswith("file, line 1601: the packed file is damaged or cut short")


@pytest.mark.parametrize("packed", [False, True])
def test_a_bam_that_is_cut_short_names_the_read(packed, read):
    data = bam(READS[:301])[:-20]
    found, fault = read(b"".join(in_blocks(data)) if packed else data)
    assert found == NAMED[:300] and fault.startswith("file, read 301: ")


def test_a_bam_without_its_last_block_may_be_cut_short(read):
    with pytest.warns(SkippedLineWarning, match="may be cut short"):
        assert read(b"".join(in_blocks(bam(READS))[:-1])) == (NAMED, None)


def test_an_aligned_bam_is_refused_with_what_to_do(read):
    found, fault = read(bam(READS, flag=16))
    assert found == [] and "samtools fastq" in fault


@pytest.mark.parametrize("data", [b"", b"\n\n", gzip.compress(b"", mtime=0), bam([])])
def test_a_file_without_reads_is_empty(data, read):
    assert read(data) == ([], "file: it is empty")


@pytest.mark.parametrize("text", [FASTQ.decode(), FASTA, "\n".join(READS[2:] * 2)], ids="QAL")
def test_the_limits_on_a_whole_file_do_not_hold_for_reads(text, read, monkeypatch):
    for name, value in (("MAX_BYTES", 70_000), ("MAX_LINES", 1000), ("MAX_RECORDS", 100)):
        monkeypatch.setattr(limits, name, value)
    found, fault = read(text.encode())
    assert ([text for _, text in found[-600:]], fault) == (READS[2:], None)


def test_lines_of_equals_signs_part_clusters_and_are_no_reads(read):
    found, _ = read(f"=====\n{READS[2]}\n{READS[3]}\n=====\n=====\n{READS[4]}\n".encode())
    assert found == [("2", READS[2]), ("3", READS[3]), ("6", READS[4])]


def test_a_stream_is_read_only_as_far_as_it_is_asked(monkeypatch):
    class Endless:
        calls = 0

        def read(self, _):
            self.calls += 1
            return fastq(READS[2:12]).encode()

    monkeypatch.setattr("sys.stdin", stream := Endless())
    assert len(list(islice(read_reads(None, "standard input", 4, 9), 95))) == 95
    assert stream.calls == 10


def made(folder, *names):
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).touch()


def test_a_folder_gives_its_reads_in_the_order_of_their_numbers(tmp_path):
    made(
        tmp_path, "run/a_10.fastq.gz", "run/a_2.fastq.gz", "run/b/a.FQ", "run/.a.fq", "run/log.txt"
    )
    (tmp_path / "run/b/loop").symlink_to(tmp_path / "run")
    with pytest.warns(SkippedLineWarning, match=r"log\.txt"):
        found = files_of_reads(["run", "-"], tmp_path)
    inside = [tmp_path / "run" / name for name in ("a_2.fastq.gz", "a_10.fastq.gz", "b/a.FQ")]
    assert [file.path for file in found] == [*inside, None]


@pytest.mark.parametrize(
    ("names", "problem"),
    [
        (["run", "missing.fq"], "missing.fq: there is no such file"),
        (["run", "run/a.fq"], "given twice"),
        (["-", "-"], "given twice"),
        (["signal"], "no file named .fastq, .fasta or .bam, only 'a.pod5'"),
    ],
)
def test_names_are_refused_before_any_file_is_read(names, problem, tmp_path, monkeypatch):
    made(tmp_path, "run/a.fq", "signal/a.pod5")
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=problem):
        files_of_reads(names, Path())


def test_a_folder_with_bam_and_fastq_may_hold_each_read_twice(tmp_path):
    made(tmp_path, "run/a.fq", "run/a.bam")
    with pytest.warns(SkippedLineWarning, match="each counts twice"):
        assert len(files_of_reads(["run"], tmp_path)) == 2

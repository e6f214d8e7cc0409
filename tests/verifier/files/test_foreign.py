"""A file of the wrong kind is refused as what it is."""

import gzip
import io
import tarfile
import zipfile

import pytest

from tests.support.forms import SAVINGS
from tests.support.sheets import refusal, words


def zipped(member):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w") as archive:
        archive.writestr(member, "GATC\nCCAT\n")
    return saved.getvalue()


BINARY = {
    "a BAM file": gzip.compress(b"BAM\x01\x20\0\0\0@HD\tVN:1.6\n"),
    "a POD5 file": b"\x8bPOD\r\n\x1a\n\0\0",
    "such as FAST5": b"\x89HDF\r\n\x1a\n\0\0",
    "an old Office file (.xls)": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0\0",
    "a PDF document": b"%PDF-1.7\nGATC\nCCAT\n",
    "a rich text (RTF) document": b"{\\rtf1\\ansi\nGATC\\\nCCAT}",
    "packed with zstd": b"\x28\xb5\x2f\xfd\0\0",
    "a pointer of Git LFS": b"version https://git-lfs.github.com/spec/v1\nsize 12\n",
    "an archive": gzip.compress(tarfile.TarInfo("kit.fa").tobuf()),
    "a zip archive": zipped("kit.fa"),
    "a Word document": zipped("word/document.xml"),
    "such as .ods": zipped("content.xml"),
}
TEXT = {
    "it describes a kit": '# ours\n[arrangement]\nname = "k"\nmask1_front = "TTAGCAC"\n',
    "it is a suite": '[defaults]\nt = 2\n[[task]]\nname = "a"\n',
    "it is a report": '{\n"schema": 1,\n"checks": []}\n',
    "it is JSON": '{"a": "GATCCTAG",\n"b": "CCATGGTA"}\n',
    "it is a web page": "<!DOCTYPE html>\n<p>GATCCTAG</p>\n",
    "it is a GenBank or EMBL record": "LOCUS       p1    8 bp\nORIGIN\n  1 gatcctag\n//\n",
    "it is a VCF file": "##fileformat=VCFv4.2\n#CHROM\tREF\tALT\n1\tGATC\tG\n1\tCCAT\tC\n",
    "looks like a protein": ">a\nMKVLEEQPLIFGHSTAW\n>b\nMSEQLIPFKKDAGTWEL\n",
}


@pytest.mark.parametrize("kind", BINARY)
def test_a_binary_kind_is_named(kind, read):
    assert kind in refusal(read, BINARY[kind])


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("kind", TEXT)
def test_a_kind_of_text_is_named_however_it_is_saved(kind, saving, read):
    assert kind in refusal(read, SAVINGS[saving](TEXT[kind]))


def test_a_kit_says_what_to_give_instead(read):
    said = refusal(read, TEXT["it describes a kit"])
    assert all(part in said for part in ("FASTA", "--left", "--right"))


@pytest.mark.parametrize("name", ["BAM", "CRAM", "LOCUS", "PAR1", "ABIF", "GIF8", "ID"])
def test_a_name_that_starts_like_a_kind_is_only_a_name(name, read):
    assert words(read(f"{name},GATCCTAG\nb,CCATGGTA\n")) == ["GATCCTAG", "CCATGGTA"]

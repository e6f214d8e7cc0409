"""Files that cannot be text, or are too large."""

import gzip

import pytest

from tests.support.forms import SAVINGS
from verifier import files
from verifier.errors import InputError
from verifier.files import limits


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "it is empty"),
        (b" \r\n\t\n", "it is empty"),
        (b"\xef\xbb\xbf", "it is empty"),
        (gzip.compress(b""), "it is empty"),
        (gzip.compress(b"ACGT\n" * 99)[:-9], "damaged or cut short"),
        (b"\x1f\x8b" + b"junk" * 9, "damaged or cut short"),
        (b"PK\x03\x04rest", "save the sheet as CSV"),
        (bytes(range(256)), "binary data"),
        ("ACGT".encode("utf-16")[:-1], "starts as utf-16 text, but is damaged"),
    ],
    ids=range(9),
)
def test_what_is_not_text_is_refused(content, message, tmp_path):
    (tmp_path / "f").write_bytes(content)
    with pytest.raises(InputError, match=message):
        files.load("f", tmp_path)


@pytest.mark.parametrize(
    ("name", "message"),
    [("nothing", "there is no such file"), (".", "it is a folder"), ("x" * 999, "cannot be read")],
    ids=range(3),
)
def test_what_is_not_a_file_is_refused(name, message, tmp_path):
    with pytest.raises(InputError, match=message):
        files.load(name, tmp_path)


def test_unpacking_stops_at_the_limit(tmp_path, monkeypatch):
    assert limits.MAX_BYTES == 1024 * 2**20
    monkeypatch.setattr(limits, "MAX_BYTES", 64 * 2**20)
    # 4 GiB with a damaged end, which would be the fault named if it were ever reached.
    (tmp_path / "f").write_bytes(gzip.compress(b"A" * 2**24) * 2**8 + b"damage")
    with pytest.raises(InputError, match="larger than the limit of 64 MiB"):
        files.load("f", tmp_path)


def test_the_number_of_lines_is_limited(tmp_path):
    (tmp_path / "f").write_bytes(gzip.compress(b"A\n" * (limits.MAX_LINES + 1)))
    with pytest.raises(InputError, match="more lines than the limit"):
        files.load("f", tmp_path)


def test_a_stray_byte_spoils_no_other_letter(tmp_path):
    (tmp_path / "f").write_bytes("é ".encode() + "ü".encode("cp1252"))
    assert files.load("f", tmp_path).text == "é ü"


def test_a_suite_pasted_from_a_web_page(tmp_path):
    (tmp_path / "f").write_text("```toml\nk =\xa01\n```\n", encoding="utf-8")
    assert files.read_toml(files.load("f", tmp_path)) == {"k": 1}


def test_files_joined_with_their_marks(tmp_path):
    (tmp_path / "f").write_bytes("AC\n".encode("utf-8-sig") * 2)
    assert files.load("f", tmp_path).text == "AC\nAC\n"


@pytest.mark.parametrize("saving", sorted(set(SAVINGS) - {"windows-1252"}))
def test_suites_and_reports_however_they_are_saved(saving, tmp_path):
    (tmp_path / "s").write_bytes(SAVINGS[saving]('[[task]]\nname = "é"\n'))
    (tmp_path / "r").write_bytes(SAVINGS[saving]('{\n"checks": ["é"]\n}\n'))
    assert files.read_toml(files.load("s", tmp_path)) == {"task": [{"name": "é"}]}
    assert files.read_json(files.load("r", tmp_path)) == {"checks": ["é"]}


def test_a_suite_in_windows_1252(tmp_path):
    (tmp_path / "s").write_bytes('name = "é – 5 €"\r\n'.encode("cp1252"))
    assert files.read_toml(files.load("s", tmp_path)) == {"name": "é – 5 €"}


@pytest.mark.parametrize("text", ["[1]", "{", "[" * 100_000, "9" * 9999], ids=range(4))
def test_what_is_not_a_report_is_refused(text):
    with pytest.raises(InputError, match="it is not a"):
        files.read_json(files.Source("f", text))

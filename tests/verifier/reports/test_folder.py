import hashlib
import json
import os

import pytest

from tests.support.reports import REPORTS, SCRIPT, SUITE
from tests.support.schema import validate
from verifier.errors import InputError
from verifier.reports import write_folder


def files(folder):
    return {
        p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()
    }


def test_each_solver_obligation_gets_its_own_file_and_hash(tmp_path):
    write_folder(SUITE, tmp_path / "a" / "b")
    written = files(tmp_path / "a" / "b")
    scripts = [f"obligations/0{i}-pump-lemma-x.smt2" for i in (1, 2)]
    assert sorted(written) == ["junit.xml", *scripts, "report.html", "report.json"]
    document = json.loads(written["report.json"])
    validate(document)
    solved, counted = document["checks"][0]["obligations"]
    assert written[solved["file"]] == SCRIPT.encode()
    assert solved["sha256"] == hashlib.sha256(SCRIPT.encode()).hexdigest()
    assert "file" not in counted


def test_an_earlier_reports_scripts_go_and_the_users_files_stay(tmp_path):
    write_folder(REPORTS["certified"], tmp_path)
    (tmp_path / "obligations" / "07-mine.smt2").touch()
    write_folder(REPORTS["pair"], tmp_path)
    assert [path.name for path in (tmp_path / "obligations").iterdir()] == ["07-mine.smt2"]


def test_a_full_disk_leaves_the_old_files_whole(tmp_path, monkeypatch):
    write_folder(REPORTS["certified"], tmp_path)
    before = files(tmp_path)

    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        write_folder(REPORTS["pair"], tmp_path)
    assert files(tmp_path) == before

import warnings

import pytest

from tests.support.sheets import text
from verifier import files


@pytest.fixture
def read(tmp_path):
    """A function from bytes, text or rows to their codebook, whose notes are its one warning."""

    def codebook(content, *columns, q=4, **options):
        content = text(content) if isinstance(content, list) else content
        (tmp_path / "f").write_bytes(content if isinstance(content, bytes) else content.encode())
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            book = files.read_codebook(files.load("f", tmp_path), q, columns, **options)
        said = [str(each.message).partition(": ")[2] for each in caught]
        assert said == [" ".join(book.notes)] * bool(book.notes)
        return book

    return codebook

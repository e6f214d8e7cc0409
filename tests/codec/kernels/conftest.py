import numba
import pytest

from codec.kernels.pipeline import FITTED, SWITCH


@pytest.fixture
def extension(monkeypatch):
    """The processes of this test compile with the extension."""
    if not numba.__version__.startswith(FITTED):
        pytest.skip(f"the extension is not for numba {numba.__version__}")
    monkeypatch.delenv(SWITCH, raising=False)

import gc
import signal

import pytest

from verifier.engines import preparing


@pytest.fixture(autouse=True, scope="session")
def ctrl_c_works():
    """A shell's background job ignores SIGINT, and so would the processes that tests start."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


def pytest_collection_finish():
    """Thousands of tests and numba's types stay to the end, so no collection need walk them."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture(autouse=True)
def building_is_never_late(monkeypatch):
    """A short time limit must end the same work on a slow machine as on a fast one."""
    monkeypatch.setattr(preparing, "GRACE", 500)

import sys

import pytest

from codec.parameters import setting
from verifier.errors import InputError
from verifier.plan import plot

R9 = setting(pore="r9.4")


@pytest.fixture(autouse=True)
def few_lengths(monkeypatch):
    monkeypatch.setattr(plot, "MESSAGE_LENGTHS", (100, 1000, 8000))


def test_the_plot_names_every_code_that_applies_and_the_crossing():
    picture = plot.draw_redundancy(R9, t=2, name="plot.svg").decode()
    for name in ("grs", "sidon", "sidon-printed", "classical", "power-sum", "pattern-free"):
        assert f"<!-- {name} -->" in picture
    assert "doubled" not in picture
    assert "from about n = 8,000" in picture


def test_repetition_triples_the_length_at_two_deletions():
    assert plot.curves(R9, 2)["classical"][100] == 300


@pytest.mark.parametrize("rising", [{1: 9, 2: 9}, {1: 3, 2: 3}, {1: 3, 2: 9}, {}])
def test_no_crossing_is_invented(rising):
    assert plot.overtaking(rising, {1: 5, 2: 6}) is None


def test_an_unknown_format_and_a_missing_extra(monkeypatch):
    with pytest.raises(InputError, match=r"must end in \.png"):
        plot.draw_redundancy(R9, t=2, name="plot.doc")
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    with pytest.raises(InputError, match=r"porecert\[plot\]"):
        plot.draw_redundancy(R9, t=2, name="plot.png")

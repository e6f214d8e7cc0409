from itertools import combinations_with_replacement

import pytest

import codec
from codec.parts.numbers import logarithms, primitive_polynomial


@pytest.mark.parametrize(("t", "k"), [(1, 3), (1, 9), (2, 8), (2, 150), (3, 15), (4, 6)])
def test_the_weights_are_a_bose_chowla_set(t, k):
    code = codec.build("sidon", ell=16, t=t, k=k)
    sums = [sum(terms) % code.modulus for terms in combinations_with_replacement(code.weights, t)]
    assert len(code.weights) == k + t + 1
    assert len(set(sums)) == len(sums)


@pytest.mark.parametrize(("p", "degree"), [(5, 2), (7, 3), (11, 2), (7, 4)])
def test_logarithms_against_repeated_multiplication(p, degree):
    low, power, logs = primitive_polynomial(p, degree), (1,) + (0,) * (degree - 1), {}
    for exponent in range(p**degree - 1):
        logs[power] = exponent
        power = tuple((a - power[-1] * b) % p for a, b in zip((0, *power), low, strict=False))
    assert len(logs) == p**degree - 1
    linear = [(-j % p, 1) + (0,) * (degree - 2) for j in range(1, p + 1)]
    assert logarithms(low, p, p) == tuple(logs[element] for element in linear)


def test_weights_beyond_reach_are_refused_but_the_code_works():
    code = codec.build("sidon", ell=16, t=5, k=100_000)
    with pytest.raises(codec.ParameterError, match="discrete logarithms"):
        _ = code.weights
    assert len(code.encode("A" * 100_000)) == code.n


def test_other_codes_have_no_weights():
    with pytest.raises(codec.ParameterError, match="no integer weights"):
        _ = codec.build("grs", ell=6, t=1, k=5).weights

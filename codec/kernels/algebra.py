"""Linear systems and polynomials over GF(p), for p below 2^31."""

from typing import Any

from codec.kernels.jit import kernel
from codec.kernels.layout import Ints


@kernel
def inverse(value: int, p: int) -> int:
    """1/value mod p, by Euclid's algorithm."""
    a, b, x, y = p, value % p, 0, 1
    while b:
        quotient = a // b
        a, b, x, y = b, a - quotient * b, y, x - quotient * y
    return x % p


@kernel
def solve_linear(pad: Any, equations: int, unknowns: int, p: int) -> bool:
    """Put into pad.solution the only x with A·x + b = 0, where pad.matrix has the rows (A | b)."""
    matrix, width = pad.matrix, unknowns + 1
    for column in range(unknowns):
        pivot = column
        while pivot < equations and matrix[pivot * width + column] == 0:
            pivot += 1
        if pivot >= equations:
            return False
        scale = inverse(matrix[pivot * width + column], p)
        for i in range(width):
            value = matrix[pivot * width + i] * scale % p
            matrix[pivot * width + i] = matrix[column * width + i]
            matrix[column * width + i] = value
        for row in range(equations):
            factor = p - matrix[row * width + column] if row != column else p
            for i in range(width if factor < p else 0):
                matrix[row * width + i] += factor * matrix[column * width + i]
                matrix[row * width + i] %= p
    for row in range(equations):
        if row < unknowns:
            pad.solution[row] = (p - matrix[row * width + unknowns]) % p
        elif matrix[row * width + unknowns]:
            return False
    return True


@kernel
def times_linear(spec: Any, element: Ints, at: int, size: int, root: int) -> None:
    """Multiply by x - root, modulo x^size + spec.polynomial. Coefficients start with x^0."""
    lead = element[at + size - 1]
    for i in range(size - 1, -1, -1):
        lower = element[at + i - 1] if i else 0
        element[at + i] = (lower - root * element[at + i] - lead * spec.polynomial[i]) % spec.p


@kernel
def remove_root(coefficients: Ints, at: int, degree: int, root: int, p: int) -> bool:
    """Divide x^degree + c[at]·x^(degree-1) + ... by x - root, if that leaves no remainder."""
    value = 1
    for i in range(at, at + degree):
        value = (value * root + coefficients[i]) % p
    if value:
        return False
    value = 1
    for i in range(at, at + degree):
        value = coefficients[i] = (value * root + coefficients[i]) % p
    return True

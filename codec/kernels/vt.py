"""Varshamov–Tenengolts codes: Σ i·y_i ≡ 0, against one error.

For bits, y is the word. For larger alphabets it is the word's differences, y_i = x_i - x_(i+1)
mod q. Check digits stand at the powers of q and, if the modulus is q·n, in the last place.
"""

from typing import Any

from codec.kernels.counting import copy
from codec.kernels.jit import kernel
from codec.kernels.layout import Ints


@kernel
def _term(spec: Any, symbol: int, following: int) -> int:
    return int((symbol - following * spec.differential) % spec.q)


@kernel
def _y(spec: Any, word: Ints, size: int, i: int) -> int:
    return _term(spec, word[i], word[i + 1] if i + 1 < size else 0)


@kernel
def vt_encode(spec: Any, digits: Ints, out: Ints) -> None:
    """Write the codeword of `spec.digits` digits."""
    q, n = spec.q, spec.digits + spec.checks
    total, taken, power = 0, 0, 1
    for i in range(n):
        out[i] = 0
        if i + 1 == power:
            power *= q
        elif taken < spec.digits:
            out[i], taken = digits[taken], taken + 1
        total += (i + 1) * out[i]
    missing = -total % spec.modulus
    if spec.modulus == q * n:
        out[n - 1], missing = missing // n, missing % n
    power = 1
    while missing and power <= n:
        out[power - 1], missing, power = missing % q, missing // q, power * q
    for i in range(n - 2, -1, -1):
        out[i] = (out[i] + out[i + 1] * spec.differential) % q


@kernel
def _correct(spec: Any, got: Ints, size: int, word: Ints) -> bool:
    """Try every single edit that gives length n, each in constant time."""
    n, total, later = spec.digits + spec.checks, 0, 0
    for i in range(size):
        total += (i + 1) * _y(spec, got, size, i)
    copy(got, 0, word, 0, size)
    if size == n and total % spec.modulus == 0:
        return True
    for i in range(size, -1, -1):
        here = got[i] if i < size else 0
        if size == n + 1 and i < size and (total - (i + 1) * here - later) % spec.modulus == 0:
            copy(got, i + 1, word, i, n - i)
            return True
        if size == n and i < size and (total + (i + 1) * (1 - 2 * here)) % spec.modulus == 0:
            word[i] = 1 - here
            return bool(spec.edit)
        later += _y(spec, got, size, i) if i < size else 0
        for symbol in range(spec.q if size == n - 1 else 0):
            before = _term(spec, got[i - 1], symbol) - _y(spec, got, size, i - 1) if i else 0
            gain = i * before + (i + 1) * _term(spec, symbol, here) + later
            if (total + gain) % spec.modulus == 0:
                word[i] = symbol
                copy(got, i, word, i + 1, size - i)
                return True
    return False


@kernel
def vt_decode(spec: Any, got: Ints, size: int, spare: Ints, digits: Ints) -> bool:
    """Recover the digits after at most one error."""
    n = spec.digits + spec.checks
    if size > n + spec.edit or not _correct(spec, got, size, spare):
        return False
    taken, power = 0, 1
    for i in range(n):
        if i + 1 == power:
            power *= spec.q
        elif taken < spec.digits:
            digits[taken], taken = _y(spec, spare, n, i), taken + 1
    return True

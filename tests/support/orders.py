"""A cheap code for tests of orders, and an order's files."""

import random

import codec
from tests.support.sequencing import LEFT, RIGHT

CHEAP = f"--code pattern-free --pore r10.4 -t 1 -k 50 --left {LEFT} --right {RIGHT}"
"""Each strand carries (2·50 − 36)/8 = 8 bytes."""


def cheap():
    return codec.build("pattern-free", pore="r10.4", t=1, k=50, left=LEFT, right=RIGHT)


def data_of(size, seed=0):
    return random.Random(seed).randbytes(size)

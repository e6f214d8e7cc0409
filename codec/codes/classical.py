"""`classical`, a code for errors in symbols (Proposition 4), and `uncoded`, the message itself."""

from typing import Any

from codec.construction import PUMP_REGIME, Construction
from codec.parameters import Request
from codec.parts.tails import classical_tail
from codec.spec.channel import Channel
from codec.spec.tails import Repetition


def _classical(asked: Request, k: int) -> dict[str, Any]:
    return {"tail": classical_tail(asked.tail, asked.setting.channel, asked.setting.q, asked.t, k)}


def _uncoded(asked: Request, k: int) -> dict[str, Any]:
    return {"tail": Repetition(digits=k, copies=1)}


CLASSICAL = Construction(PUMP_REGIME, _classical, accepts=("tail",))
UNCODED = Construction(dict.fromkeys(Channel, ()), _uncoded)

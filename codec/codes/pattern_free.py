"""`pattern-free`: the words that no pump can shorten, so that no two are confusable."""

from typing import Any

from codec.construction import PUMP_REGIME, Construction
from codec.parameters import Request
from codec.parts.clean import clean_word
from codec.parts.rules import shortenable_rule
from codec.spec.errors import ParameterError


def _parts(asked: Request, k: int) -> dict[str, Any]:
    setting = asked.setting
    rule = shortenable_rule(setting.channel, setting.ell, asked.t)
    try:
        return {"rule": rule, "tail": clean_word(rule, setting, k)}
    except ParameterError as error:
        raise ParameterError(
            f"pattern-free has no code for k={k} at ell={setting.ell}, t={asked.t}: {error}"
        ) from None


PATTERN_FREE = Construction(PUMP_REGIME, _parts)

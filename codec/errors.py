"""Everything that `codec` raises or warns."""


class ParameterError(ValueError):
    """A parameter, message or symbol breaks a rule. The text names the value and the rule."""


class DecodeError(ValueError):
    """No codeword lies within the code's budget of the read. The text gives the cause."""


class UnsafeCodeWarning(UserWarning):
    """A construction that is known to fail was used to encode."""

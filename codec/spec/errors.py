"""Everything that `codec` raises or warns."""


class ParameterError(ValueError):
    """A parameter, message or symbol breaks a rule. The text names the value and the rule."""


class DecodeError(ValueError):
    """No codeword lies within the code's budget of the read. The text gives the cause."""


class DefinitionError(RuntimeError):
    """The code's specification gives no answer, or another than the implementation's."""


class ImplementationError(DefinitionError):
    """porecert's kernels fail to implement the specification. The code itself may be sound."""


class WithheldMessageError(DefinitionError, DecodeError):
    """The decoder's kernel found a message whose word is not within the budget of the read."""


class UnsafeCodeWarning(UserWarning):
    """A construction that is known to fail was used to encode."""

"""Everything that `verifier` raises, or warns of, on purpose."""


class InputError(ValueError):
    """A file, option or suite breaks a rule. The text names the value and the rule."""


class CheckWarning(UserWarning):
    """The verdict stands, but something about it or its words deserves a look."""

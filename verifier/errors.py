"""Everything that `verifier` raises on purpose."""


class InputError(ValueError):
    """A file, option or suite breaks a rule. The text names the value and the rule."""

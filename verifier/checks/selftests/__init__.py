"""Tests of what a proof takes on trust, by faults that are injected and must be noticed."""


class Untrusted(Exception):
    """A self-test failed, or did not finish. The text says which."""

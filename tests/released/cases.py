"""Marks that run a test for each release, or for each of something that it holds."""

import pytest

from tests.released.store import RELEASES

each_release = pytest.mark.parametrize("release", RELEASES.values(), ids=list(RELEASES))


def since(version):
    """The test is of what came with this release, and runs among its files."""
    return pytest.mark.parametrize("release", [RELEASES[version]], ids=[version])


def _case(version, name, value, slow=False):
    """An earlier release's cases are slow, so that `make test` does not grow with each release."""
    slow = slow or version != list(RELEASES)[-1]
    marks = [pytest.mark.slow] * slow
    return pytest.param(RELEASES[version], value, id=f"{version}-{name}", marks=marks)


def each_name(names_of):
    """The test takes `release`, and a `name` of those that the function gives for it."""
    cases = [
        _case(version, name, name)
        for version, release in RELEASES.items()
        for name in names_of(release)
    ]
    return pytest.mark.parametrize(("release", "name"), cases)


def each_command(wanted):
    """The test takes `release`, and a `command` of it for which the function is true."""
    cases = [
        _case(version, name, command, command.slow)
        for version, release in RELEASES.items()
        for name, command in release.commands.items()
        if wanted(command)
    ]
    return pytest.mark.parametrize(("release", "command"), cases)

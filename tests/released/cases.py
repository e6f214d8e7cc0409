"""Marks that run a test for each release, or for each of something that it holds."""

import pytest

from tests.released.store import RELEASES

each_release = pytest.mark.parametrize("release", RELEASES.values(), ids=list(RELEASES))


def since(version):
    """The test is of what came with this release, and runs among its files."""
    return pytest.mark.parametrize("release", [RELEASES[version]], ids=[version])


def each_name(names_of):
    """The test takes `release`, and a `name` of those that the function gives for it."""
    cases = [
        pytest.param(release, name, id=f"{version}-{name}")
        for version, release in RELEASES.items()
        for name in names_of(release)
    ]
    return pytest.mark.parametrize(("release", "name"), cases)


def each_command(wanted):
    """The test takes `release`, and a `command` of it for which the function is true."""
    cases = [
        pytest.param(
            release, command, id=f"{version}-{name}", marks=[pytest.mark.slow] * command.slow
        )
        for version, release in RELEASES.items()
        for name, command in release.commands.items()
        if wanted(command)
    ]
    return pytest.mark.parametrize(("release", "command"), cases)

"""`no-wrong-message`, from the `code` claim and the check of each decoded message."""

from codec.spec.channel import Channel


def radius(channel: Channel, t: int, errors: int) -> int:
    """The budget at which the `code` claim excludes a wrong message after `errors` errors.

    The word of a checked answer is within t of the read, and the sent word within `errors`. Words
    have one length, so on the deletion channel both lost the same number.
    """
    return channel.choose(deletion=errors, edit=max(errors, (errors + t + 1) // 2))

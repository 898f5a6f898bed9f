"""The format number of all that VRPUS saves."""

from core.model import InputError, message

FORMAT = 3


def refuse_newer(number: object, name: str) -> None:
    if isinstance(number, int | float) and number > FORMAT:
        raise InputError(
            message(
                "{name} was saved by a newer version of VRPUS. Install that version to open it.", name=name
            )
        )

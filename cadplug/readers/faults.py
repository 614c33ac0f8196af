"""Why one element of a model cannot be read. The rest of the model is read without it."""

from analysis.errors import InputError
from analysis.text import Text, join

_LONGEST = 100  # letters of a library's own message


class ElementError(InputError):
    """One element is damaged."""


def fault_of(error: Exception) -> Text:
    """Our own message, or the start of a library's, which has only its English."""
    return error.text if isinstance(error, InputError) else join(str(error).partition("\n")[0][:_LONGEST])

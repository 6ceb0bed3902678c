"""The bytes of a user's file, and the plain forms of what they typed."""

from pathlib import Path

from .errors import InputError

# Not NFKC, which would also turn 10² into 102.
_PLAIN_FORMS = (
    {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
    | dict.fromkeys(map(ord, "\xa0\u2002\u2003\u2007\u2009\u202f\u3000"), ord(" "))
    | dict.fromkeys(map(ord, "\u2010\u2011\u2012\u2013\u2212\ufe63"), ord("-"))
    | dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))
)


def plain(text: str) -> str:
    """`text` with full-width forms, typographic minuses and odd spaces as ASCII."""
    return text if text.isascii() else text.translate(_PLAIN_FORMS)


def read_bytes(path: Path, limit: int) -> bytes:
    """The file's content. No more than `limit` bytes are ever held."""
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file") from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", error)
        raise InputError(f"{path}: cannot be read: {cause}") from None
    if len(content) > limit:
        raise InputError(f"{path}: is larger than the limit of {limit / 1e6:g} MB")
    return content

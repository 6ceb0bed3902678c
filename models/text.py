"""Wording in both report languages."""

import re
from typing import Self


class Text(str):
    """An English string that carries its Chinese wording. A plain `str` reads alike in both."""

    zh: str

    def __new__(cls, en: str, zh: str) -> Self:
        text = super().__new__(cls, en)
        text.zh = zh
        return text

    def __reduce__(self) -> tuple[type[Self], tuple[str, str]]:
        return type(self), (str(self), self.zh)


def chinese(text: str) -> str:
    return text.zh if isinstance(text, Text) else text


# Controls; line breaks and marks that reverse what follows; what UTF-8 or XML cannot hold.
_UNPRINTABLE = r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"


def printable(text: str) -> str:
    """`text` on one line, with what a terminal would act on, or a file refuse, spelt out."""
    return re.sub(_UNPRINTABLE, lambda found: ascii(found[0])[1:-1], text)

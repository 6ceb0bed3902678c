"""A user's file as text, in whatever encoding it was saved."""

import codecs
import re
from pathlib import Path

from .errors import InputError

# UTF-32's marks come first, since one of them starts with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
    ("\ufeff".encode("gb18030"), "gb18030"),
)
_NOT_WESTERN = re.compile(r"[^\x00-\x7fÀ-ÿŠšŽžŒœ\xa0°±²³µ·§¼½¾©®«»£€‰•…–—‘’“”„]|[À-ÿ]{3}")
_RUN_OF_ACCENTS = re.compile(r"[À-ÿ]{4}|(?:[ƒ‚].){3}")
_EAST_ASIAN = re.compile(r"[\u3040-\u9fff\ue000-\uf8ff]")
_HANZI_IN_A_WORD = re.compile(r"[a-z][\u4e00-\u9fff]|[\u4e00-\u9fff][a-z]")


def decode(content: bytes, path: Path) -> str:
    """UTF-8, UTF-16, UTF-32, GB18030 or Windows-1252 as text, with lines that end in `\\n`."""
    encodings = _likely_encodings(content)
    for encoding in encodings:
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError as error:
            if encoding == "utf-8" and _is_damaged_utf8(content):
                line = content.count(b"\n", 0, error.start) + 1
                raise InputError(
                    f"{path}: line {line} is not UTF-8, though the rest is; type that line again"
                ) from None
            continue
        if encoding in encodings[1:] and _is_garbled(text, encoding):
            break
        if "\0" not in text:
            # Ctrl-Z ends the files of some data loggers.
            return re.sub(r"\r\r\n|\r\n?", "\n", text.lstrip("\ufeff").rstrip("\x1a"))
    raise InputError(f"{path}: is not text in an encoding that can be told; save it as UTF-8")


def _likely_encodings(content: bytes) -> list[str]:
    """Any after the first is a guess."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return [encoding]
    if b"\0" in content:
        # Digits and line ends in UTF-16 have a zero byte, on the side that shows the order.
        return ["utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"]
    legacy = ["cp1252", "gb18030"] if _looks_western(content) else ["gb18030", "cp1252"]
    return ["utf-8", *legacy]


def _is_damaged_utf8(content: bytes) -> bool:
    """Read in an older encoding instead, all of its sound letters would turn to nonsense."""
    text = content.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    sound = len(text) - len(text.encode("ascii", "ignore")) - broken
    return sound >= 3 * broken and "\ufffd" in content.decode("gb2312", "replace")


def _looks_western(content: bytes) -> bool:
    """Many bytes are valid both ways: "Träger" in Windows-1252 is "Tr鋑er" in GB18030."""
    if content.isascii() or _NOT_WESTERN.search(content.decode("cp1252", "replace")):
        return False
    try:
        chinese = content.decode("gb2312")
    except UnicodeDecodeError:
        return True
    return bool(_HANZI_IN_A_WORD.search(chinese))


def _is_garbled(text: str, encoding: str) -> bool:
    """Another code page, such as Shift JIS, comes out as rare characters or runs of accents."""
    if encoding == "cp1252":
        return bool(_RUN_OF_ACCENTS.search(text))
    characters = set(_EAST_ASIAN.findall(text))
    return len(characters) >= 4 and sum(map(_is_common_hanzi, characters)) < len(characters) / 2


def _is_common_hanzi(character: str) -> bool:
    """Whether it is in the first level of GB2312 or of Big5, which hold those in daily use."""
    simplified, traditional = (character.encode(each, "ignore") for each in ("gb2312", "big5"))
    return b"\xb0\xa1" <= simplified <= b"\xd7\xf9" or b"\xa4\x40" <= traditional <= b"\xc6\x7e"

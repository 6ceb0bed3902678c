"""The one reader of TOML files, and their writer."""

import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from . import limits
from .encodings import decode
from .errors import InputError
from .input_file import plain, read_bytes

# An unclosed string runs to the end of its line or of the file, so the scan never backs up.
_STRING_OR_COMMENT = re.compile(
    r'("""(?:[^"\\]|\\.|"(?!""))*+"{0,5}'
    r"|'''(?:[^']|'(?!''))*+'{0,5}"
    r'|"(?:[^"\\\n]|\\.)*+"?'
    r"|'[^'\n]*+'?"
    r"|[#＃][^\n]*)",
    re.DOTALL,
)
_HINTS = (
    (r"^[^\"'#]*[“”‘’]", 'use straight quotes, as in "text"'),
    (r"=\s*-?\d+,\d+\s*(#|$)", "write decimals with a point, and lists in square brackets"),
    (r"[=\[,]\s*-?\.\d|\d\.\s*([,\]}#]|$)", "put a digit on both sides of a decimal point"),
    (r"=\s*(True|False|TRUE|FALSE)\b", "write true and false in lower case"),
    (r"=\s*-?[\d.]+\s*[A-Za-z°%]+\d?\s*(#|$)", "give the number alone; its key names the unit"),
    (r'=\s*"[^"]*\\', "put a path in single quotes, or use forward slashes"),
    (r"^[^=]*=\s*[^\W\d][^\"']*$", "put text in quotes"),
)


def read_toml(path: Path) -> dict[str, Any]:
    """The file as plain data. Outside quotes, full-width and typographic forms count as ASCII."""
    pieces = _STRING_OR_COMMENT.split(decode(read_bytes(path, limits.TOML_BYTES), path))
    pieces[::2] = map(plain, pieces[::2])
    pieces[1::2] = [re.sub("^＃", "#", piece) for piece in pieces[1::2]]
    _refuse_deep_nesting("".join(pieces[::2]), path)
    text = "".join(pieces)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path}: is not valid TOML: {_explained(error, text)}") from None
    except ValueError:
        raise InputError(f"{path}: holds a number with thousands of digits; shorten it") from None


def toml_text(data: Mapping[str, Any]) -> str:
    """The text of a file that `read_toml` reads back as `data`."""
    import tomli_w

    return tomli_w.dumps(data)


def _refuse_deep_nesting(syntax: str, path: Path) -> None:
    """tomllib recurses into brackets, and its memory grows as the square of a key's dots."""
    depth = dots = 0
    for mark in re.findall(r"[\[\]{}.,=\n]", syntax):
        depth = max(0, depth + (mark in "[{") - (mark in "]}"))
        dots = dots + 1 if mark == "." else 0
        if max(depth, dots) > limits.TOML_NESTING:
            raise InputError(
                f"{path}: nests deeper than the limit of {limits.TOML_NESTING} levels; "
                "check its brackets and dots"
            )


def _explained(error: tomllib.TOMLDecodeError, text: str) -> str:
    place = re.search(r"at line (\d+), column \d+\)$", str(error))
    if place is None:
        return f"{error!s:.200}"
    line = text.split("\n")[int(place[1]) - 1].strip()[:200]
    hints = [hint for pattern, hint in _HINTS if re.search(pattern, line)]
    if str(error).startswith(("Cannot overwrite", "Cannot declare", "Duplicate")):
        hints = ["give each key and table once"]
    return "; ".join([f"{error!s:.200} in {line[:60]!r}", *hints[:1]])

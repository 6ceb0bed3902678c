"""What a checker needs to repeat the calculation: versions and hashes."""

import hashlib
import json
import platform
from collections.abc import Sequence
from pathlib import Path

from ...comparisons.versions import versions
from ...models.bridge import Bridge
from ...models.errors import InputError
from ...models.text import Text

_LIBRARIES = "numpy", "scipy", "structuralcodes", "matplotlib", "pyvista"


def programs() -> str:
    return f"{versions(*_LIBRARIES)}, Python {platform.python_version()}"


def hashes(bridge: Bridge, inputs: Sequence[Path]) -> list[tuple[str, str]]:
    """SHA-256 of each file, and of the bridge's data, which comments and layout do not change."""
    data = json.dumps(bridge.to_dict(), sort_keys=True).encode()
    # A pipe has been read already, and would give the hash of nothing.
    files = [(path.name, _contents(path)) for path in inputs if path.is_file() or not path.exists()]
    named = [*files, (Text("Bridge data as read", "读入的桥梁数据"), data)]
    return [(name, hashlib.sha256(contents).hexdigest()) for name, contents in named]


def _contents(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot be read for its hash: {error.strerror}") from None

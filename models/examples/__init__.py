"""The files that ship with the package, to run and to start from."""

from pathlib import Path

from ..errors import InputError
from ..messages import suggestion
from ..toml_file import read_toml


def example_files() -> dict[str, Path]:
    """Each shipped file by its name: a TOML file's stem, or a table's whole name."""
    paths = sorted(Path(__file__).parent.iterdir())
    return {
        path.name.removesuffix(".toml"): path for path in paths if path.suffix in (".toml", ".csv")
    }


def example_path(name: str) -> Path:
    """Where the shipped example of that name lies."""
    files = example_files()
    name = name.removesuffix(".toml")
    if name not in files:
        mend = suggestion(name, files)
        raise InputError(f"there is no example {name!r}; {mend}")
    return files[name]


def example_title(path: Path) -> str:
    return str(read_toml(path).get("name", "")) if path.suffix == ".toml" else "Table of readings"

"""The versions of the programs that a result came from."""

from importlib.metadata import PackageNotFoundError, version


def versions(*others: str) -> str:
    """Those of girdercheck, OpenSeesPy and any `others`, with a dash for one not installed."""
    return ", ".join(f"{name} {_version(name)}" for name in ("girdercheck", "openseespy", *others))


def _version(name: str) -> str:
    try:
        return version(name)
    except PackageNotFoundError:
        return "-"

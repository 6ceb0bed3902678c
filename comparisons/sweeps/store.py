"""A study's saved rows: an SQLite file, so that a kill at any moment leaves it sound."""

import json
import sqlite3
import zlib
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path

from ...models.errors import InputError
from .job import Outcome, Row

FORMAT = 1
FILE = "rows.sqlite"

_MEND = "give --restart to discard them, or another --out"
_DAMAGE = sqlite3.SQLITE_ERROR, sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB


class Store:
    def __init__(self, database: sqlite3.Connection, folder: Path) -> None:
        self._database, self.folder = database, folder

    def begin(self, inputs: Mapping[str, str]) -> None:
        """Take up the saved rows if they came from the same `inputs`: digests, by description."""
        with self._database as database:
            saved = self.digests
            differing = [name for name in inputs if saved.get(name) != inputs[name]]
            if differing and self.count:
                raise self.changed(f"{' and '.join(differing)} changed")
            database.execute("DELETE FROM inputs")
            database.executemany("INSERT INTO inputs VALUES (?, ?)", inputs.items())

    def changed(self, how: str) -> InputError:
        return InputError(
            f"{self.folder}: cannot resume, as {how} since its rows were saved; {_MEND}"
        )

    def require_sound(self, bridges: int, methods: int) -> None:
        """Refuse damaged rows now, and not after the rest have been solved."""
        for number, outcome in self.outcomes():
            if number not in range(1, bridges + 1) or len(outcome.rows) != methods:
                raise _damaged(self.folder, f"bridge {number}")

    @property
    def digests(self) -> dict[str, str]:
        return dict(self._database.execute("SELECT name, digest FROM inputs"))

    @property
    def count(self) -> int:
        return self._database.execute("SELECT count(*) FROM bridges").fetchone()[0]

    def outcome(self, number: int) -> Outcome | None:
        query = "SELECT outcome FROM bridges WHERE number = ?"
        found = self._database.execute(query, (number,)).fetchone()
        return found and self._decoded(number, found[0])

    def holds(self, number: int) -> bool:
        query = "SELECT 1 FROM bridges WHERE number = ?"
        return self._database.execute(query, (number,)).fetchone() is not None

    def numbers(self) -> list[int]:
        query = "SELECT number FROM bridges ORDER BY number"
        return [number for (number,) in self._database.execute(query)]

    def outcomes(self) -> Iterator[tuple[int, Outcome]]:
        query = "SELECT number, outcome FROM bridges ORDER BY number"
        return ((n, self._decoded(n, text)) for n, text in self._database.execute(query))

    def save(self, outcomes: Mapping[int, Outcome]) -> None:
        with self._database as database:
            rows = [(number, _encoded(number, outcome)) for number, outcome in outcomes.items()]
            database.executemany("INSERT INTO bridges VALUES (?, ?)", rows)

    def _decoded(self, number: int, text: str) -> Outcome:
        try:
            saved = json.loads(text)
            check = saved.pop("crc32")
            rows = [Row(**row) for row in saved.pop("rows")]
            outcome = Outcome(**saved, rows=rows)
            if check == _checksum(number, outcome):
                return outcome
        except (ValueError, TypeError, KeyError, AttributeError):
            pass
        raise _damaged(self.folder, f"bridge {number}")


def _encoded(number: int, outcome: Outcome) -> str:
    rows, check = [row._asdict() for row in outcome.rows], _checksum(number, outcome)
    return json.dumps({"derived": outcome.derived, "rows": rows, "crc32": check})


def _checksum(number: int, outcome: Outcome) -> int:
    """SQLite would not notice a changed digit. Empty fields are left out, so more may be added."""
    rows = [{k: v for k, v in row._asdict().items() if v is not None} for row in outcome.rows]
    return zlib.crc32(json.dumps([number, outcome.derived, rows], sort_keys=True).encode())


def _damaged(folder: Path, where: object) -> InputError:
    return InputError(f"{folder / FILE}: the saved rows are damaged ({where!s:.80}); {_MEND}")


@contextmanager
def opened_store(folder: Path, restart: bool = False) -> Iterator[Store]:
    """The store in a folder that is new, empty or a sweep's, locked against any other run."""
    path = folder / FILE
    try:
        folder.mkdir(parents=True, exist_ok=True)
        if not path.exists() and any(folder.iterdir()):
            raise InputError(f"{folder}: holds other files; give --out a new or an empty folder")
    except OSError as error:
        raise InputError(f"{folder}: cannot be made a folder: {error.strerror}") from None
    try:
        if restart:
            _empty(path)
        with closing(sqlite3.connect(path, timeout=0)) as database:
            _prepare(database, path)
            yield Store(database, folder)
    except sqlite3.Error as error:
        if _code(error) == sqlite3.SQLITE_BUSY:
            raise InputError(f"{folder}: another sweep is running there; wait for it") from None
        if _code(error) in _DAMAGE:
            raise _damaged(folder, error) from None
        raise InputError(f"{path}: cannot be used: {error}; give another --out") from None


def _code(error: Exception) -> int:
    """Text that is not UTF-8 is refused by Python, with no code of SQLite's."""
    return getattr(error, "sqlite_errorcode", sqlite3.SQLITE_CORRUPT) & 0xFF


def _empty(path: Path) -> None:
    """Cut the file to nothing, since SQL cannot clear one that is damaged."""
    try:
        with closing(sqlite3.connect(path, timeout=0)) as database:
            database.executescript("BEGIN EXCLUSIVE; COMMIT;")
    except (sqlite3.Error, UnicodeDecodeError) as error:
        if _code(error) == sqlite3.SQLITE_BUSY:
            raise
    try:
        path.write_bytes(b"")
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None


def _prepare(database: sqlite3.Connection, path: Path) -> None:
    try:
        database.executescript("PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; COMMIT;")
        (stored,) = database.execute("PRAGMA user_version").fetchone()
        if stored not in (0, FORMAT):
            raise InputError(f"{path}: this girdercheck reads format {FORMAT}, not {stored}")
        (health,) = database.execute("PRAGMA integrity_check(1)").fetchone()
    except UnicodeDecodeError:
        health = "its list of tables"
    if health != "ok":
        raise _damaged(path.parent, health.splitlines()[-1])
    database.executescript(
        f"""PRAGMA user_version = {FORMAT};
        CREATE TABLE IF NOT EXISTS inputs (name TEXT PRIMARY KEY, digest TEXT);
        CREATE TABLE IF NOT EXISTS bridges (number INTEGER PRIMARY KEY, outcome TEXT);"""
    )

"""What a table may hold, and the ways in which people name it."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any, Literal

from ..input_file import plain
from ..messages import listed, nearest

# Words that add nothing to a header, as in "Measured deflection" and "Girder no.".
_FILLERS = "measured|value|number|name|no|id|#|实测|值|编号|名称|号"
_CASE_NAMES = ("case", "load case", "LC", "工况", "荷载工况", "加载工况", "试验工况")
_NUMERALS = {each: str(number) for number, each in enumerate("一二三四五六七八九十", start=1)}
GIRDER_NAMES = (
    *("girder", "slab", "beam", "member", "plank"),
    *("梁", "板", "主梁", "梁板", "梁片", "空心板"),
)


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """`text` without what does not count in a header: case, width, spaces and joining marks."""
    text = plain(unicodedata.normalize("NFKC", text)).casefold()
    return re.sub(r"[\s_()\[\]{}【】/\\,:;·⋅•∙*^'\"]|[.-](?!\d)", "", text)


@dataclass(frozen=True, eq=False)
class Column:
    """One column. Its header is its key or an alias, and then perhaps a unit.

    `kind` may be a function from a cell's text to its value, which raises `ValueError` with the
    mend. Such a column may also be spread across the header, as in a column for each load case;
    `spread` is a pattern that those headings must match. A `required` column is there and is never
    blank, unless it has a `default`. At least one `measured` column is there. A column that `needs`
    another qualifies it, as an unloaded reading does a loaded one. With `fill_down`, a blank cell
    repeats the one above.
    """

    key: str
    aliases: tuple[str, ...] = ()
    kind: Literal["number", "text"] | Callable[[str], Any] = "number"
    units: Mapping[str, float] = field(default_factory=dict)
    required: bool = False
    measured: bool = False
    needs: str | None = None
    default: Any = None
    fill_down: bool = False
    spread: str = ".+"

    @cached_property
    def _spellings(self) -> dict[str, str]:
        return {folded(unit): unit for unit in reversed(list(self.units))}

    @cached_property
    def _header(self) -> re.Pattern[str]:
        names = _either(map(folded, self.aliases or (self.key,)))
        return re.compile(
            f"(?:{_FILLERS})?(?:{names})(?:{names}|{_FILLERS}){{0,3}}?"
            f"(?:(?:in|units?|单位)?({_either(self._spellings)}))?"
        )

    def unit(self, text: str) -> str | None:
        """The unit of this column that `text` spells."""
        return self._spellings.get(folded(text))

    def unit_in(self, header: str) -> str | None:
        """The unit that `header` gives this column: "" for none, None if it names another."""
        header = folded(header)
        if found := self._header.fullmatch(header):
            return self._spellings.get(found[1], "")
        return next(iter(self.units), "") if header == folded(self.key) else None

    def mentions(self, title: str) -> set[str]:
        """The aliases in a title. Symbols such as M or f are too short to count."""
        names = [name for name in self.aliases if len(name) > (3 if name.isascii() else 1)]
        return {name for name in names if folded(name) in folded(title)}

    @property
    def is_axis(self) -> bool:
        """Whether it is one of the two ways that a wide table runs, as cases and girders are."""
        return callable(self.kind) and self.spread == ".+"

    def accepts(self, text: str) -> bool:
        """Whether `text` is one of this column's labels."""
        try:
            return callable(self.kind) and self.kind(text) is not None
        except ValueError:
            return False


def _either(words: Iterable[str]) -> str:
    return "|".join(map(re.escape, sorted(words, key=len, reverse=True))) or "(?!)"


def case_column(names: Iterable[str], spellings: Mapping[str, str] | None = None) -> Column:
    """The required column `case`, whose cells are `names` or the keys of `spellings`."""
    names = list(names)
    exact = {**(spellings or {}), **{name: name for name in names}}
    prefix = re.compile(f"^(?:{_either(map(_squeezed, _CASE_NAMES))})(?=.)")

    def unprefixed(text: str) -> str:
        rest = prefix.sub("", _squeezed(text))
        return _NUMERALS.get(rest, rest)

    loose: dict[str, set[str]] = {}
    bare: dict[str, set[str]] = {}
    for spelling, name in exact.items():
        loose.setdefault(_squeezed(spelling), set()).add(name)
        bare.setdefault(unprefixed(spelling), set()).add(name)

    def read(text: str) -> str:
        if text in exact:
            return exact[text]
        found = loose.get(_squeezed(text)) or bare.get(unprefixed(text), set())
        if len(found) == 1:
            return next(iter(found))
        raise _UnknownCase(text, names)

    aliases = (
        *_CASE_NAMES,
        "stage",
        "load stage",
        "step",
        "级",
        "级别",
        "分级",
        "加载级",
        "加载级别",
        "加载等级",
        "荷载等级",
    )
    default = names[0] if len(names) == 1 else None
    return Column("case", aliases, read, required=True, default=default, fill_down=True)


class _UnknownCase(ValueError):
    """Worded only when shown, since most are met while a header is being tried."""

    def __str__(self) -> str:
        text, names = self.args
        guess = nearest(text[:100], names)
        known = listed(map(repr, names))
        mend = f"did you mean {guess!r}?" if guess else f"the bridge has {known or 'none'}"
        return f"there is no case {text[:60]!r}; {mend}"


def _squeezed(text: str) -> str:
    return re.sub(r"[\s_]", "", plain(unicodedata.normalize("NFC", text)).casefold())


def member_number(text: str, words: Iterable[str]) -> int | None:
    """The number in "3", "3#", "No. 3" or "3号", with or without one of `words` beside it."""
    word = _either(map(folded, words))
    found = re.fullmatch(
        rf"(?:{word})?(?:no\.?|#|第|-)?(\d{{1,6}})(?:\.0+)?[#号]?(?:{word})?", _squeezed(text)
    )
    return int(found[1]) if found else None


def girder_number(text: str, count: int) -> int:
    number = member_number(text, ("G", *GIRDER_NAMES))
    if number is None or not 1 <= number <= count:
        raise ValueError(f"there is no girder or slab {text[:40]!r}; give 1 to {count}")
    return number


def girder_column(count: int) -> Column:
    """The required column `girder`, whose cells are numbers from 1 to `count`."""
    return Column("girder", GIRDER_NAMES, lambda text: girder_number(text, count), required=True)

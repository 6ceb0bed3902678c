"""Parts of the errors and notes that users read."""

import difflib
from collections.abc import Collection, Iterable


def nearest(word: str, choices: Iterable[str]) -> str | None:
    """The choice that `word` most likely meant, whatever its case or unit."""
    by_lower = {choice.lower(): choice for choice in choices}
    stem = word.lower().split("_")[0]
    same_stem = [choice for choice in by_lower if choice.split("_")[0] == stem]
    close = difflib.get_close_matches(
        word.lower(), same_stem or by_lower, 1, 0 if same_stem else 0.6
    )
    return by_lower[close[0]] if close else None


def listed(items: Iterable[object], most: int = 12) -> str:
    texts = [str(item) for item in items]
    return ", ".join(texts[:most]) + (f", … ({len(texts)})" if texts[most:] else "")


def suggestion(word: str, choices: Collection[str], otherwise: str = "there are") -> str:
    """The nearest choice as a question, or else all of them after the words `otherwise`."""
    guess = nearest(word, choices)
    return f"did you mean {guess}?" if guess else f"{otherwise} {', '.join(choices) or 'none'}"

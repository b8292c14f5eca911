"""Matching what is typed into a search box."""

import re

_SHORTEST_STEM = 4
_LONGEST_ENDING = 2


def matches(query: str, text: str, *, any_ending: bool = False) -> bool:
    """Whether the text has every word of the query, in any order and case.

    With `any_ending`, a word's last letters may differ, as «кулачок» and «кулачка» do.
    """
    words = re.findall(r"\w+", _folded(query))
    if any_ending:
        words = [word[: max(_SHORTEST_STEM, len(word) - _LONGEST_ENDING)] for word in words]
    folded = _folded(text)
    return all(word in folded for word in words)


def _folded(text: str) -> str:
    return re.sub("['’ʼ]", "", text.casefold().replace("ё", "е"))

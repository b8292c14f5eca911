"""The figures of the topics on synthesis."""

from collections.abc import Callable

from problems.kits.parts import Plate

PLATES: dict[str, Callable[[], Plate]] = {}

"""A typed view of a model's JSON column."""

from typing import Any, Generic, TypeVar

import msgspec

_T = TypeVar("_T")


class Stored(Generic[_T]):
    def __init__(self, column: str, kind: type[_T]) -> None:
        self._column, self._kind = column, kind

    def __get__(self, row: Any, owner: object = None) -> _T:
        if row is None:
            return self  # type: ignore[return-value]
        return msgspec.convert(getattr(row, self._column), self._kind)

    def __set__(self, row: Any, value: _T) -> None:
        setattr(row, self._column, msgspec.to_builtins(value))

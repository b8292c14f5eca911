"""Queries that are compiled once. Django takes longer to build a short one than to run it."""

from collections.abc import Callable
from copy import copy
from functools import cache, cached_property
from typing import Any, Generic, TypeVar

from django.db import connections
from django.db.models import ManyToOneRel, Model, QuerySet

_Row = TypeVar("_Row", bound=Model)
_LARGEST_ID = 2**63 - 1


class Prepared(Generic[_Row]):
    """For the few queries that every student of an exam makes at once.

    `build` takes whole numbers and strings, and must use each once, in order, and nothing else
    that becomes a parameter. It is called once, with `samples`. What it prefetches takes a query
    for each row, so prefetch only where there is one row.
    """

    def __init__(self, build: Callable[..., QuerySet[_Row]], *samples: int | str) -> None:
        self._build, self._samples = build, samples

    @cached_property
    def _compiled(self) -> tuple[QuerySet[_Row], Any, str]:
        rows = self._build(*self._samples)
        compiler = rows.query.get_compiler(rows.db)
        sql, parameters = compiler.as_sql()
        if tuple(parameters) != self._samples:
            raise ValueError(f"the query takes {parameters}, and not {self._samples}")
        converters = compiler.get_converters([column for column, *_how in compiler.select])
        compiler.get_converters = lambda _columns: converters
        return rows, compiler, sql

    def all(self, *values: int | str) -> list[_Row]:
        if any(isinstance(value, int) and value > _LARGEST_ID for value in values):
            return []
        model_rows, model_compiler, sql = self._compiled
        compiler, query = copy(model_compiler), copy(model_rows.query)
        compiler.connection = connections[compiler.using]  # each thread has its own
        compiler.as_sql = lambda: (sql, values)
        query.get_compiler = lambda using: compiler  # type: ignore[assignment,method-assign,misc]
        rows: list[_Row] = list(QuerySet(model_rows.model, query))
        for lookup in model_rows._prefetch_related_lookups:  # type: ignore[attr-defined]
            for row in rows:
                _prefetch(row, lookup.split("__"))
        return rows

    def first(self, *values: int | str) -> _Row | None:
        return next(iter(self.all(*values)), None)


def _prefetch(row: Model, path: list[str]) -> None:
    """Fills the caches that `prefetch_related` would, by prepared queries."""
    if not path:
        return
    relation = row._meta.get_field(path[0])
    if not isinstance(relation, ManyToOneRel):
        _prefetch(getattr(row, path[0]), path[1:])
        return
    children = _children(relation).all(row.pk)
    for child in children:
        relation.field.set_cached_value(child, row)
        _prefetch(child, path[1:])
    cached = getattr(row, path[0]).get_queryset()
    cached._result_cache, cached._prefetch_done = children, True
    row.__dict__.setdefault("_prefetched_objects_cache", {})[relation.cache_name] = cached


@cache
def _children(relation: ManyToOneRel) -> Prepared[Any]:
    rows = relation.field.model._default_manager
    return Prepared(lambda pk: rows.filter(**{relation.field.name: pk}), 1)

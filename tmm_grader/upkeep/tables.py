"""The database's tables as its own migrations left them, whichever version is running."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import datetime
from itertools import islice
from typing import Any

from django.core.management.color import no_style
from django.db import connection, models, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

Migration = tuple[str, str]  # its app and its name
Table = type[models.Model]


def applied() -> list[Migration]:
    return sorted(MigrationLoader(connection).applied_migrations)


def unknown(migrations: Iterable[Migration]) -> list[Migration]:
    """Those of a later version."""
    return sorted(set(migrations) - MigrationLoader(None).graph.nodes.keys())


def is_behind() -> bool:
    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def tables(migrations: list[Migration]) -> dict[str, Table]:
    if not migrations:
        return {}
    state = MigrationLoader(None).project_state(migrations)
    found = state.apps.get_models(include_auto_created=True)
    return {table._meta.db_table: table for table in found if not table._meta.proxy}


def columns(table: Table) -> list[str]:
    return [field.attname for field in table._meta.concrete_fields]


def rows(table: Table) -> Iterator[tuple[Any, ...]]:
    return table._base_manager.order_by("pk").values_list(*columns(table)).iterator(200)


def as_text(value: object) -> str:
    """For what JSON has no form of. Django's own encoder would drop the microseconds."""
    return value.isoformat() if isinstance(value, datetime) else str(value)


@contextmanager
def snapshot() -> Iterator[None]:
    """Every query inside sees the same moment, and no writer waits for it."""
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with transaction.atomic():
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
                yield
        else:
            cursor.execute("BEGIN DEFERRED")  # `atomic` would take the write lock
            try:
                yield
            finally:
                cursor.execute("ROLLBACK")


def rebuild(migrations: list[Migration]) -> None:
    """Drops all of our tables, and makes them again, empty, as these migrations have them."""
    ours = {*tables(applied()), "django_migrations"} & set(connection.introspection.table_names())
    cascade = " CASCADE" * (connection.vendor == "postgresql")
    with (
        connection.constraint_checks_disabled(),
        transaction.atomic(),
        connection.cursor() as cursor,
    ):
        for name in ours:
            cursor.execute(f"DROP TABLE {connection.ops.quote_name(name)}{cascade}")
    MigrationExecutor(connection).migrate(list(dict(sorted(migrations)).items()))  # each app's last


def fill(table: Table, names: list[str], stored: Iterator[list[Any]]) -> None:
    """Fill all the tables in one transaction, so that their keys are checked together."""
    fields = {field.attname: field for field in table._meta.concrete_fields}
    for field in fields.values():
        if isinstance(field, models.DateField):
            field.auto_now = field.auto_now_add = False  # on this copy of the model only
    while batch := list(islice(stored, 200)):
        table._base_manager.bulk_create(
            table(
                **{name: fields[name].to_python(one) for name, one in zip(names, row, strict=True)}
            )
            for row in batch
        )
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), [table]):
            cursor.execute(statement)

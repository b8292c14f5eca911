"""A whole installation in one zip file. docs/backups.md describes the format."""

import json
import os
import shutil
import tempfile
import zipfile
import zlib
from importlib.metadata import version
from pathlib import Path

import msgspec
from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.db import DatabaseError, models, transaction
from django.utils import timezone
from msgspec import Struct

from tmm_grader.settings import secret_key
from tmm_grader.upkeep import tables

FORMAT = 1
_MANIFEST, _KEY = "tmm-grader.json", "secret-key"
_TRIES = 3


class BackupError(Exception):
    pass


class Listed(Struct):
    columns: list[str]
    rows: int


class Manifest(Struct):
    format: int
    program: str
    made_at: str
    migrations: list[tables.Migration]
    tables: dict[str, Listed] = {}
    files: list[str] = []
    missing: list[str] = []  # files that rows name, and that the data folder did not have


def has_data() -> bool:
    """Everything else comes after the first account."""
    accounts = tables.tables(_own_migrations()).get("accounts_instructor")
    return bool(accounts and accounts._base_manager.exists())


def _own_migrations() -> list[tables.Migration]:
    if tables.unknown(migrations := tables.applied()):
        raise BackupError("the database is from a later version of tmm-grader. Install that one.")
    return migrations


def write(path: Path) -> Manifest:
    """The file appears whole or not at all, and only its owner can read it."""
    if path.exists():
        try:
            _manifest_of(path)
        except BackupError as error:
            raise BackupError(f"{path} is not a backup, so it is not overwritten") from error
    descriptor, draft = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
    try:
        with os.fdopen(descriptor, "wb") as file:
            for _try in range(_TRIES):  # a file may be replaced between its row and its copy
                file.seek(0)
                file.truncate()
                with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
                    manifest = _pack(archive)
                if not manifest.missing:
                    break
            file.flush()
            os.fsync(file.fileno())
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)
    return manifest


def _pack(archive: zipfile.ZipFile) -> Manifest:
    named: set[str] = set()
    with tables.snapshot():
        made_at = timezone.now().isoformat()
        manifest = Manifest(FORMAT, version("tmm-grader"), made_at, _own_migrations())
        for name, table in tables.tables(manifest.migrations).items():
            listed = manifest.tables[name] = Listed(tables.columns(table), 0)
            fields = table._meta.concrete_fields
            files = [k for k, field in enumerate(fields) if isinstance(field, models.FileField)]
            with archive.open(f"tables/{name}.jsonl", "w", force_zip64=True) as lines:
                for row in tables.rows(table):
                    lines.write(json.dumps(row, default=tables.as_text).encode() + b"\n")
                    named.update(row[k] for k in files if row[k])
                    listed.rows += 1
    for name in sorted(named):
        try:
            archive.write(Path(settings.MEDIA_ROOT, name), f"files/{name}", zipfile.ZIP_STORED)
            manifest.files.append(name)
        except (FileNotFoundError, NotADirectoryError):
            manifest.missing.append(name)
    archive.writestr(_KEY, settings.SECRET_KEY)
    archive.writestr(_MANIFEST, msgspec.json.format(msgspec.json.encode(manifest)))
    return manifest


def keep_aside(reason: str) -> Path:
    folder = Path(settings.DATA_DIR, "backups")
    folder.mkdir(exist_ok=True)
    path = folder / f"{timezone.now():%Y-%m-%d-%H%M%S}-before-{reason}.zip"
    write(path)
    return path


def upgrade() -> Path | None:
    """Migrates. Returns the backup that it made first, if there was anything to keep.

    If a migration fails, the data is put back as it was, so that the earlier version can run on it.
    """
    kept = keep_aside("upgrade") if has_data() and tables.is_behind() else None
    try:
        call_command("migrate", verbosity=0, interactive=False)
    except Exception as error:
        if kept is None:
            raise
        load(kept, checked(kept))
        raise BackupError(
            f"the upgrade failed: {error!r}. The data has been put back as it was, and the "
            f"earlier version can use it. It is also kept in {kept}."
        ) from error
    return kept


def _manifest_of(path: Path) -> Manifest:
    try:
        with zipfile.ZipFile(path) as archive:
            return msgspec.json.decode(archive.read(_MANIFEST), type=Manifest)
    except (zipfile.BadZipFile, KeyError, zlib.error, msgspec.MsgspecError) as error:
        raise BackupError(f"{path} is not a whole backup of tmm-grader") from error


def checked(path: Path) -> Manifest:
    """Reads the whole file, so that nothing is dropped for one that cannot be restored."""
    manifest, media = _manifest_of(path), Path(settings.MEDIA_ROOT).resolve()
    if manifest.format > FORMAT or tables.unknown(manifest.migrations):
        raise BackupError(f"{path} is from a later version of tmm-grader, {manifest.program}")
    needed = {_KEY, *(f"tables/{name}.jsonl" for name in tables.tables(manifest.migrations))}
    needed.update(f"files/{name}" for name in manifest.files)
    with zipfile.ZipFile(path) as archive:
        try:
            damaged = archive.testzip() or min(needed - set(archive.namelist()), default=None)
        except (zlib.error, EOFError):
            damaged = "its compressed data"
    outside = (
        name for name in manifest.files if not (media / name).resolve().is_relative_to(media)
    )
    if damaged := damaged or next(outside, None):
        raise BackupError(f"{path} is damaged at {damaged}")
    return manifest


def replace(path: Path, manifest: Manifest, kept: Path) -> None:
    """In place of the data that `kept` holds, which is put back if the new cannot be loaded."""
    try:
        restore(path, manifest)
    except (BackupError, DatabaseError, OSError) as error:
        restore(kept, checked(kept))
        raise BackupError(f"{error}. The data that was here has been put back.") from error
    for name in set(_manifest_of(kept).files) - set(manifest.files):
        Path(settings.MEDIA_ROOT, name).unlink(missing_ok=True)


def restore(path: Path, manifest: Manifest) -> None:
    """In place of whatever is there. The data is loaded as it was, and then migrated."""
    load(path, manifest)
    try:
        call_command("migrate", verbosity=0, interactive=False)
    except Exception as error:
        raise BackupError(f"the data of {path} cannot be upgraded: {error!r}") from error


def load(path: Path, manifest: Manifest) -> None:
    """In place of whatever is there, with the tables of the version that made the backup."""
    with zipfile.ZipFile(path) as archive:
        for name in manifest.files:
            target = Path(settings.MEDIA_ROOT, name)
            target.parent.mkdir(parents=True, exist_ok=True)
            with archive.open(f"files/{name}") as source, target.open("wb") as copy:
                shutil.copyfileobj(source, copy)
        tables.rebuild(manifest.migrations)
        try:
            with transaction.atomic():
                for name, table in tables.tables(manifest.migrations).items():
                    listed = manifest.tables[name]
                    with archive.open(f"tables/{name}.jsonl") as lines:
                        tables.fill(table, listed.columns, map(json.loads, lines))
                    if table._base_manager.count() != listed.rows:
                        raise ValueError(f"{name} should have {listed.rows} rows")
        except (DatabaseError, KeyError, ValueError, ValidationError) as error:
            raise BackupError(f"the rows of {path} cannot be loaded: {error}") from error
        secret_key.store(settings.DATA_DIR, archive.read(_KEY).decode())

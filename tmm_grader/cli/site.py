"""What the commands that work on an installation share."""

import argparse
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tmm_grader.cli.common import CommandError


def add_data(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--data", type=Path, metavar="DIR", help="the data folder (~/.tmm-grader)")


@contextmanager
def installation(options: argparse.Namespace) -> Iterator[None]:
    """Starts Django. Inside, a failure of the settings or of a service is told by its name."""
    import django
    from django.core.exceptions import ImproperlyConfigured
    from django.db import OperationalError
    from kombu.exceptions import OperationalError as BrokerError

    if options.data:
        os.environ["TMM_DATA_DIR"] = str(options.data.expanduser().resolve())
    os.environ["DJANGO_SETTINGS_MODULE"] = "tmm_grader.settings.site"
    try:
        django.setup()
        from tmm_grader.upkeep.backups import BackupError

        try:
            yield
        except BackupError as error:
            raise CommandError(str(error)) from error
    except ImproperlyConfigured as error:
        raise CommandError(str(error)) from error
    except OSError as error:
        raise CommandError(
            f"cannot use {error.filename or 'the disk'}: {error.strerror}"
        ) from error
    except OperationalError as error:
        raise CommandError(f"cannot use the database (DATABASE_URL): {error}") from error
    except BrokerError as error:
        raise CommandError(f"cannot reach the broker (REDIS_URL): {error}") from error

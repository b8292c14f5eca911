"""What the commands share."""

import argparse
import json
import os
import sys
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import BinaryIO

from problems.text import LANGUAGES


class CommandError(Exception):
    """Stops a command with this message, and no traceback."""


def whole_number(lowest: int, highest: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        if not (text.isdecimal() and len(text) < 40 and lowest <= int(text) <= highest):
            raise argparse.ArgumentTypeError(f"give a whole number from {lowest} to {highest}")
        return int(text)

    return read


def add_language(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--lang", choices=LANGUAGES, default="en", help="language of the text (en)")


def add_seed(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--seed",
        type=whole_number(0, 2**64),
        required=True,
        metavar="N",
        help="the same seed gives the same output",
    )


def opened(name: str) -> AbstractContextManager[BinaryIO]:
    try:
        return nullcontext(sys.stdin.buffer) if name == "-" else Path(name).open("rb")
    except OSError as error:
        raise CommandError(f"cannot read {name}: {error.strerror}") from error


def emit(line: object) -> None:
    print(json.dumps(line, ensure_ascii=False))


def start_offline_django(language: str) -> None:
    """Translations and templates, with no database and no data folder."""
    import django
    from django.conf import settings
    from django.utils import translation

    if not settings.configured:
        os.environ["DJANGO_SETTINGS_MODULE"] = "tmm_grader.settings.offline"
        django.setup()
    translation.activate(language)

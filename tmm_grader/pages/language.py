"""Joining the subject's three-language texts to Django's current language."""

from collections.abc import Callable

from django.utils import translation

from problems.text import LANGUAGES, Language, Text, join


def current() -> Language:
    code = (translation.get_language() or "")[:2]
    return next((language for language in LANGUAGES if language == code), "en")


def in_every_language(words: Callable[[], object]) -> Text:
    """For words that are stored now and read later by somebody else."""
    versions = []
    for language in LANGUAGES:
        with translation.override(language):
            versions.append(join([str(words())]).en)
    return Text(*versions)

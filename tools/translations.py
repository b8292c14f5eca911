"""Keeps the Russian and Ukrainian catalogues in step with the source. Needs no GNU gettext.

python tools/translations.py update     add new messages to the .po files, drop unused ones
python tools/translations.py check      fail if a message is missing, unused or mistranslated
python tools/translations.py compile    write the .mo files
"""

import io
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).resolve().parent.parent
LANGUAGES = ("ru", "uk")
FOLDERS = ("problems", "tmm_grader", "templates")
DOMAINS = {"problems": "problems", "django": "tmm_grader"}  # and the package that holds each
# A file's messages belong to the domain of the `_` that it uses.
_IMPORTS_TEXT = re.compile(
    r"^from problems\.text import (\([^)]*|.*)\b_\b|^def _\(", flags=re.MULTILINE
)
KEYWORDS = {**DEFAULT_KEYWORDS, "gettext_lazy": None, "pgettext_lazy": ((1, "c"), 2)}


def catalogue_files() -> Iterator[tuple[str, str, Path]]:
    for domain, package in DOMAINS.items():
        for language in LANGUAGES:
            folder = ROOT / package / "locale" / language / "LC_MESSAGES"
            yield domain, language, folder / f"{domain}.po"


def load(path: Path, language: str) -> Catalog:
    return read_po(io.BytesIO(path.read_bytes() if path.exists() else b""), locale=language)


def as_python(path: Path) -> str:
    source = path.read_text(encoding="utf-8")
    if path.suffix == ".py":
        return source
    from django.utils.translation.template import templatize

    return "\n".join(line.strip() for line in templatize(source).splitlines())


def wanted(domain: str) -> Catalog:
    found = Catalog()
    for path in sorted(path for folder in FOLDERS for path in (ROOT / folder).rglob("*")):
        if path.suffix in (".py", ".html") and "migrations" not in path.parts:
            source = as_python(path)
            if domain == ("problems" if _IMPORTS_TEXT.search(source) else "django"):
                for _, message, _, context in extract(
                    "python", io.BytesIO(source.encode()), KEYWORDS
                ):
                    found.add(message, context=context)
    return found


def update() -> None:
    for domain, language, path in catalogue_files():
        old = load(path, language)
        new = Catalog(language, header_comment="", fuzzy=False)
        for message in list(wanted(domain))[1:]:
            known = old.get(message.id, message.context)
            new.add(message.id, known.string if known else None, context=message.context)
        written = io.BytesIO()
        write_po(written, new, width=100, no_location=True, omit_header=True)
        header = (
            f'msgid ""\nmsgstr ""\n"Language: {language}\\n"\n'
            '"Content-Type: text/plain; charset=utf-8\\n"\n'
            f'"Plural-Forms: {new.plural_forms}\\n"\n\n'
        )
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(header.encode() + written.getvalue().rstrip() + b"\n")


def places(text: str) -> list[str]:
    return sorted(re.findall(r"%\(\w+\)s|\$[^$]+\$", text))


def faults() -> Iterator[str]:
    for domain, language, path in catalogue_files():
        have, want = load(path, language), wanted(domain)
        name = path.relative_to(ROOT)
        for message in list(want)[1:]:
            known = have.get(message.id, message.context)
            source = message.id if isinstance(message.id, str) else message.id[1]
            forms = (known.string if known else "") or ""
            for form in [forms] if isinstance(forms, str) else forms:
                if not form or (known and known.fuzzy):
                    yield f"{name}: not translated: {source}"
                elif places(form) != places(source):
                    yield f"{name}: the places or symbols differ from the original: {source}"
        for message in list(have)[1:]:
            if not want.get(message.id, message.context):
                yield f"{name}: no longer used: {message.id}"


def check() -> None:
    if found := list(faults()):
        sys.exit("\n".join(found))


def compile_all() -> None:
    for _, language, path in catalogue_files():
        catalogue = load(path, language)
        catalogue.fuzzy = False
        with path.with_suffix(".mo").open("wb") as compiled:
            write_mo(compiled, catalogue)


if __name__ == "__main__":
    commands = {"update": update, "check": check, "compile": compile_all}
    if len(sys.argv) != 2 or sys.argv[1] not in commands:
        sys.exit(__doc__)
    commands[sys.argv[1]]()

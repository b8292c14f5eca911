"""Keeping a kit importable under the name that it had among the families."""

import pkgutil
import sys
from importlib import import_module
from types import ModuleType


def answer_to(old_name: str, kit: ModuleType) -> None:
    """Make the old name, and those below it, lead to the very same modules."""
    sys.modules[old_name] = kit
    for module in pkgutil.iter_modules(kit.__path__):
        sys.modules[f"{old_name}.{module.name}"] = import_module(f"{kit.__name__}.{module.name}")

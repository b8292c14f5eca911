"""Compiles the translations into every build, and puts templates and guides inside the wheel."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class BuildHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        runpy.run_path(str(root / "tools" / "translations.py"))["compile_all"]()
        if version != "editable":
            build_data["force_include"][str(root / "templates")] = "tmm_grader/templates"
            build_data["force_include"][str(root / "docs" / "help")] = "tmm_grader/help/pages"

"""Checks that what pyproject.toml and requirements/ promise is true. Both need the network.

python tools/dependencies.py wheels       the pins install with no compiler on every system
python tools/dependencies.py oldest DIR   makes a virtual environment with the lower bounds
"""

import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from packaging.requirements import Requirement

ROOT = Path(__file__).resolve().parent.parent
UV = (sys.executable, "-m", "uv", "--quiet")
PYTHONS = ("3.11", "3.12", "3.13", "3.14")
SYSTEMS = (
    "x86_64-pc-windows-msvc",
    "x86_64-apple-darwin",
    "aarch64-apple-darwin",
    "x86_64-manylinux_2_28",
)


def uv(*arguments: str | Path) -> None:
    """Run uv. If it fails, it has said why, and this program stops too."""
    if subprocess.run([*UV, *arguments], cwd=ROOT).returncode != 0:
        sys.exit(f"Failed: uv {' '.join(map(str, arguments))}")


def check_wheels() -> None:
    """Resolve the pins for each system and each Python, from wheels alone. Nothing is installed."""
    with tempfile.TemporaryDirectory() as empty:
        for system in SYSTEMS:
            for python in PYTHONS:
                uv(
                    *("pip", "install", "--dry-run", "--target", empty, "--only-binary", ":all:"),
                    *("--python-platform", system, "--python-version", python),
                    *("--requirement", "requirements/run.txt"),
                )
            print(f"{system}: every pin has a wheel for Python {', '.join(PYTHONS)}")


def lower_bounds() -> list[str]:
    """Each dependency of the program, pinned to the oldest version that it allows."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    pins = []
    for requirement in map(Requirement, project["dependencies"]):
        bounds = [one.version for one in requirement.specifier if one.operator in (">=", "==")]
        if not bounds:
            sys.exit(f"Give {requirement.name} a lower bound in pyproject.toml.")
        if requirement.marker is None or requirement.marker.evaluate():
            pins.append(f"{requirement.name}=={bounds[0]}")
    return pins


def install_oldest(folder: Path) -> None:
    """All other packages keep their pinned versions where the old dependencies allow that."""
    uv("venv", "--clear", "--python", sys.executable, folder)
    bounds, pins = folder / "bounds.txt", folder / "pins.txt"
    bounds.write_text("\n".join(lower_bounds()))
    shutil.copy(ROOT / "requirements" / "dev.txt", pins)  # uv prefers what its output already has
    uv("pip", "compile", "pyproject.toml", "--extra", "dev", "-c", bounds, "-o", pins)
    uv("pip", "install", "--python", folder, "--no-deps", "-r", pins, "--editable", ".")


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["wheels"]:
            check_wheels()
        case ["oldest", name]:
            install_oldest(Path(name).resolve())
        case _:
            sys.exit(__doc__)

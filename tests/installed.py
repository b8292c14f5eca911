"""The committed project, installed far from its checkout.

It downloads packages, so only CI runs it.
"""

import subprocess
import sys
from pathlib import Path
from urllib.request import Request

import pytest

from tests.cli.test_serve import fetch
from tests.server import serving

ROOT = Path(__file__).parent.parent


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_serve_works_with_its_templates_static_files_and_translations(source, tmp_path):
    subprocess.run([sys.executable, "-m", "venv", tmp_path / "venv"], check=True)
    pip, program = (tmp_path / "venv" / "bin" / name for name in ("pip", "tmm-grader"))
    package = f"git+{ROOT.as_uri()}"
    if source == "wheel":
        subprocess.run(
            [pip, "wheel", "--quiet", "--no-deps", "--wheel-dir", tmp_path, package], check=True
        )
        (package,) = tmp_path.glob("*.whl")
    subprocess.run(
        [pip, "install", "--quiet", "--constraint", ROOT / "requirements" / "run.txt", package],
        check=True,
    )

    with serving(tmp_path, "--demo", command=[program]) as server:
        page = fetch(Request(server.address, headers={"Accept-Language": "uk"})).read().decode()
        assert "Код доступу" in page
        assert "Перші кроки" in fetch(f"{server.address}/help/uk/").read().decode()
        assert fetch(f"{server.address}/static/pages/fonts/inter.woff2").read(4) == b"wOF2"
        assert b"--accent" in fetch(f"{server.address}/static/pages/theme.css").read()
    printed = subprocess.run(
        [program, "tickets", "--count", "1", "--seed", "1", "--lang", "ru", "--pdf", "ticket.pdf"],
        cwd=tmp_path,
        check=False,
    )
    assert printed.returncode == 0
    assert (
        "манипулятор"
        in subprocess.check_output(
            [program, "problem", "list", "--lang", "ru"], cwd=tmp_path
        ).decode()
    )

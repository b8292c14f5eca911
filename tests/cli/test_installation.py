"""Settings, backups and upgrades, through the commands themselves."""

import json
import os
import re
import sqlite3
import subprocess
import zipfile

import pytest
import yaml

from tests.server import AWKWARD_NAME, COMMAND, free_port
from tests.stack import DOCKER, OURS, SERVICES
from tests.stored import COURSE_WORK, EXAMS, MOODLE, SETS, assert_whole


@pytest.fixture
def environment(tmp_path):
    kept = {k: v for k, v in os.environ.items() if not re.match("TMM_|DJANGO_|DATABASE_|REDIS_", k)}
    return kept | {"TMM_DATA_DIR": str(tmp_path / "data")}


@pytest.fixture
def run(environment):
    def run(*arguments, **settings):
        command = [*COMMAND, *map(str, arguments)]
        done = subprocess.run(command, env=environment | settings, capture_output=True, text=True)
        assert "Traceback" not in done.stderr, done.stderr
        return done.returncode, done.stdout + done.stderr

    return run


def load_as_stored(run, stored):
    """The data folder as the version that made this backup had it."""
    program = "from pathlib import Path; from tmm_grader.upkeep import backups as b; "
    program += f"path = Path({str(stored)!r}); b.load(path, b.checked(path))"
    assert run("shell", "--no-imports", "-c", program)[0] == 0


def copy_of(stored, path, change):
    with zipfile.ZipFile(stored) as old, zipfile.ZipFile(path, "w") as new:
        for name in old.namelist():
            if (content := change(name, old.read(name))) is not None:
                new.writestr(name, content)
    return path


@pytest.mark.parametrize("stored", SETS, ids=lambda path: path.stem)
@pytest.mark.long
def test_stored_data_opens_whole(run, environment, stored):
    assert run("restore", stored)[0] == 0
    assert_whole(stored, environment)


@pytest.mark.long
def test_a_restore_replaces_data_only_when_asked_and_keeps_what_was_there(run, tmp_path):
    assert "nothing to back up" in run("backup", tmp_path / "none.zip")[1]
    run("restore", MOODLE)
    assert "Add --replace" in run("restore", EXAMS)[1]
    (tmp_path / "notes.txt").write_text("mine")
    assert "not overwritten" in run("backup", tmp_path / "notes.txt")[1]
    assert run("restore", EXAMS, "--replace")[0] == 0
    assert not list((tmp_path / "data" / "files").rglob("*.pdf"))  # only the other set has any
    (kept,) = (tmp_path / "data" / "backups").iterdir()
    assert kept.stat().st_mode & 0o077 == 0
    with zipfile.ZipFile(kept) as again, zipfile.ZipFile(MOODLE) as first:
        for name in ("tables/courses_student.jsonl", "secret-key"):
            assert again.read(name) == first.read(name)


@pytest.mark.long
def test_a_replacement_that_fails_halfway_puts_the_old_data_back(run, environment, tmp_path):
    def less_a_student(name, content):
        return content.partition(b"\n")[2] if "courses_student" in name else content

    run("restore", EXAMS)
    status, said = run(
        "restore", copy_of(MOODLE, tmp_path / "short.zip", less_a_student), "--replace"
    )
    assert (status, "has been put back" in said) == (1, True)
    assert_whole(EXAMS, environment)


@pytest.mark.long
def test_a_replacement_whose_files_cannot_be_written_keeps_the_old_data(run, environment, tmp_path):
    run("restore", EXAMS)
    (tmp_path / "data" / "files").mkdir(exist_ok=True)
    (tmp_path / "data" / "files" / "reports").touch()
    status, said = run("restore", MOODLE, "--replace")
    assert (status, "has been put back" in said) == (1, True)
    assert_whole(EXAMS, environment)


@pytest.mark.long
def test_a_running_site_is_not_replaced_even_if_its_database_is_behind(run, tmp_path):
    load_as_stored(run, MOODLE)
    with sqlite3.connect(tmp_path / "data" / "tmm.sqlite3") as database:
        database.execute(
            "INSERT INTO jobs_worker (name, seen_at) VALUES ('quick@one', '2999-01-01 00:00:00')"
        )
    assert "the site is running" in run("restore", MOODLE, "--replace")[1]


@pytest.mark.long
def test_a_backup_that_cannot_be_restored_is_refused_before_anything_is_touched(run, tmp_path):
    def in_manifest(old, new):
        return lambda name, content: content.replace(old, new) if ".json" in name[-5:] else content

    (tmp_path / "cut.zip").write_bytes(MOODLE.read_bytes()[:9000])
    files = {"not a whole backup": tmp_path / "cut.zip", "No such file": tmp_path / "absent.zip"}
    for words, change in {
        "later version": in_manifest(b"0001_initial", b"0099_future"),
        "damaged at tables/attempts": lambda name, content: (
            None if "attempts_" in name else content
        ),
        "damaged at": in_manifest(b'"files": [', b'"files": ["../../outside",'),
    }.items():
        files[words] = copy_of(MOODLE, tmp_path / f"{len(files)}.zip", change)
    for words, file in files.items():
        status, said = run("restore", file)
        assert (status, words in said) == (1, True), said
    assert not (tmp_path / "data" / "files").exists()


@pytest.mark.long
def test_an_upgrade_backs_up_before_it_migrates(run, tmp_path):
    load_as_stored(run, EXAMS)
    assert "Run `tmm-grader upgrade` first" in run("serve", "--only", "beat")[1]
    assert "before-upgrade.zip" in run("upgrade")[1]
    (kept,) = (tmp_path / "data" / "backups").iterdir()
    problems = json.loads(zipfile.ZipFile(kept).read("tmm-grader.json"))["tables"]["exams_problem"]
    assert "digest" not in problems["columns"]
    upgraded = sqlite3.connect(tmp_path / "data" / "tmm.sqlite3")
    assert upgraded.execute("SELECT count(*) FROM exams_variant WHERE digest != ''").fetchone() == (
        problems["rows"],
    )
    assert ".zip" not in run("upgrade")[1]


@pytest.mark.long
def test_an_upgrade_that_fails_halfway_leaves_the_old_data_usable(run, tmp_path):
    def with_a_sheet_cut_short(name, content):
        is_course_work = name == "tables/coursework_work.jsonl"
        return content.replace(b'"{\\"title', b'"[\\"title') if is_course_work else content

    stored = copy_of(COURSE_WORK, tmp_path / "damaged.zip", with_a_sheet_cut_short)
    load_as_stored(run, stored)
    status, said = run("upgrade")
    assert (status, "has been put back" in said) == (1, True)
    assert run("backup", tmp_path / "after.zip")[0] == 0
    with zipfile.ZipFile(stored) as before, zipfile.ZipFile(tmp_path / "after.zip") as after:
        assert set(after.namelist()) == set(before.namelist())
        for name in set(before.namelist()) - {"tmm-grader.json"}:
            if name.endswith(".jsonl"):  # PostgreSQL orders the keys of a JSON object its own way
                rows = [list(map(json.loads, one.open(name))) for one in (after, before)]
                assert rows[0] == rows[1], name
            else:
                assert after.read(name) == before.read(name), name


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DATABASE_URL", "mysql://user:hush@localhost/name"),
        ("DATABASE_URL", "postgres://user:hush@localhost:port/name"),
        ("DATABSE_URL", "postgres://user:hush@localhost/name"),
        ("REDIS_URL", "localhost:6379"),
        ("TMM_ALLOWED_HOSTS", "https://exams.example/"),
        ("TMM_ALLOWED_HOST", "exams.example"),
        ("TMM_HTTPS", "maybe"),
        ("TMM_SECRET_KEY", "hush"),
        ("TMM_LOG_LEVEL", "loud"),
        ("TMM_DATA_DIR", f"{__file__}/data"),
    ],
)
def test_a_bad_setting_is_refused_by_its_name_and_not_repeated(run, name, value):
    status, said = run("serve", "--port", free_port(), **{name: value})
    assert (status, f"tmm-grader: {name} " in said, "hush" in said) == (1, True, False)


@pytest.mark.long
def test_any_path_serves_as_the_data_folder(run, tmp_path):
    folder = tmp_path / "all" / AWKWARD_NAME
    assert run("restore", EXAMS, "--data", folder)[0] == 0
    assert run("upgrade", "--data", folder)[0] == 0
    assert run("backup", folder / "all.zip", "--data", folder)[0] == 0
    assert list(folder.parent.iterdir()) == [folder]
    with sqlite3.connect(folder / "broker.sqlite3") as broker:
        assert broker.execute("SELECT count(*) FROM kombu_queue").fetchone() == (2,)


def test_djangos_deployment_checks_pass_behind_tls(run):
    assert run("check", "--deploy", "--fail-level", "WARNING", TMM_HTTPS="1")[0] == 0


def test_the_image_is_not_root_and_has_all_that_it_copies():
    steps = [line.split() for line in (DOCKER / "Dockerfile").read_text().splitlines() if line]
    assert [int(step[1]) for step in steps if step[0] == "USER"][-1] > 0
    copied = {
        one for step in steps if step[0] == "COPY" and "--" not in step[1] for one in step[1:-1]
    }
    let_in = re.findall(r"^!(.*)", (DOCKER / "Dockerfile.dockerignore").read_text(), re.M)
    assert copied == set(let_in)
    assert all((DOCKER.parent / one).exists() for one in copied)
    assert all("healthcheck" in SERVICES[name] for name in (*OURS, "postgres", "redis", "proxy"))
    assert [name for name, service in SERVICES.items() if "ports" in service] == ["proxy"]


def test_every_containers_log_is_limited():
    for service in SERVICES.values():
        assert service["logging"]["options"].keys() == {"max-size", "max-file"}


def test_an_installation_that_names_no_project_keeps_its_volumes():
    """Compose calls a volume PROJECT_VOLUME, and the first release's project was its folder."""
    compose = yaml.safe_load((DOCKER / "compose.yaml").read_text())
    assert compose["name"] == "${COMPOSE_PROJECT_NAME:-docker}"
    assert compose["volumes"] == dict.fromkeys(("data", "database", "certificates"))
    assert "\nCOMPOSE_PROJECT_NAME=tmm-grader\n" in (DOCKER / "env.example").read_text()


def test_no_two_services_build_the_same_tag():
    tags = [service.get("image", name) for name, service in SERVICES.items() if "build" in service]
    assert len(set(tags)) == len(tags) > 1

PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
.DEFAULT_GOAL := run
# The tests start hundreds of processes, and each would compile the whole project.
unexport PYTHONDONTWRITEBYTECODE
CATALOGUES := $(wildcard */locale/*/LC_MESSAGES/*.po)

.PHONY: run test check scripts drills wheels oldest fuzz load bench messages lock

run: $(VENV)/run.installed $(VENV)/messages.compiled  ## ARGS="--port 8080" reaches `serve`
	@exec $(BIN)/tmm-grader serve --demo --data var/demo $(ARGS)

test: $(VENV)/dev.installed $(VENV)/messages.compiled  ## ARGS="tests/problems" reaches pytest
	$(BIN)/pytest -n 2 --dist loadfile --no-loadscope-reorder -m "not long" $(ARGS)

check: $(VENV)/dev.installed $(VENV)/messages.compiled
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	TMM_DATA_DIR=var/check $(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	TMM_DATA_DIR=var/check $(BIN)/tmm-grader makemigrations --check --dry-run
	$(BIN)/python tools/translations.py check

scripts: node_modules/.installed $(VENV)/dev.installed $(VENV)/messages.compiled  ## needs Node 18 or newer
	node_modules/.bin/biome ci --error-on-warnings
	node_modules/.bin/tsc
	node --test tests/scripts/*.test.js

drills: $(VENV)/dev.installed $(VENV)/messages.compiled  ## needs PostgreSQL, Redis and Caddy installed
	$(BIN)/pytest tests/drills $(ARGS)

wheels: $(VENV)/dev.installed  ## the pins have wheels for Windows, both kinds of Mac and Linux
	$(BIN)/python tools/dependencies.py wheels

# Between them, these tests use every dependency.
OLDEST_TESTS := tests/cli/test_serve.py \
	tests/site/coursework/test_documents.py \
	tests/site/lms/test_lti.py \
	tests/site/test_access.py \
	tests/site/test_attachments.py \
	tests/site/test_jobs.py \
	tests/site/test_pictures.py \
	tests/site/test_printing.py \
	tests/site/test_sessions.py \
	tests/site/roster/test_files.py \
	tests/site/roster/test_import.py
SWEEPS := fullest_tickets or in_each_role or every_page_opens or half_empty
oldest: $(VENV)/dev.installed  ## tests with each dependency at its lower bound
	$(BIN)/python tools/dependencies.py oldest var/oldest
	var/oldest/bin/pytest -n 2 --dist loadfile --disable-warnings \
		-k "not ($(SWEEPS))" $(OLDEST_TESTS) $(ARGS)

fuzz: $(VENV)/dev.installed $(VENV)/messages.compiled
	FUZZ_SECONDS=$(or $(SECONDS),60) $(BIN)/pytest -n 2 tests/site/test_fuzz.py $(ARGS)

load: $(VENV)/bench.installed $(VENV)/messages.compiled
	$(BIN)/python -m benchmarks.load $(ARGS)

bench: $(VENV)/bench.installed $(VENV)/messages.compiled
	$(BIN)/python -m benchmarks $(ARGS)

messages: $(VENV)/dev.installed
	$(BIN)/python tools/translations.py update

COMPILE := $(BIN)/uv pip compile pyproject.toml --universal --python-version 3.11 --no-header --no-annotate --quiet
lock: $(VENV)/dev.installed
	$(COMPILE) --extra dev --extra bench -o requirements/bench.txt
	$(COMPILE) --extra dev -c requirements/bench.txt -o requirements/dev.txt
	$(COMPILE) -c requirements/dev.txt -o requirements/run.txt

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit("Python 3.11 or newer is needed: make PYTHON=python3.11" if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv $(VENV)

.PRECIOUS: $(VENV)/%.installed
$(VENV)/%.installed: requirements/%.txt pyproject.toml | $(BIN)/python
	@echo "Installing the packages in $<. This takes a minute or two, once."
	$(BIN)/python -m pip install --quiet --no-deps -r $<
	@touch $@

node_modules/.installed: package.json package-lock.json
	@command -v npm >/dev/null || { echo "Checking the scripts needs Node 18 or newer, with npm."; exit 1; }
	npm ci --ignore-scripts --no-audit --no-fund
	@touch $@

# Installing the project compiles its translations.
$(VENV)/messages.compiled: $(CATALOGUES) pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --no-deps --editable .
	@touch $@

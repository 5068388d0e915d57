PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL ?= $(BIN)/pip install --quiet --disable-pip-version-check

.PHONY: run quick test lint format manual

run: $(VENV)/.product
	$(BIN)/grader demo $(if $(PORT),--port $(PORT))

quick: $(VENV)/.tools
	QUICK=1 $(BIN)/pytest -q -n auto --dist worksteal -rfE

# Three workers even on two cores: many tests wait for a browser or a server.
test: $(VENV)/.tools
	$(BIN)/pytest -n 3 --dist worksteal -rfEs

lint: $(VENV)/.tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

format: $(VENV)/.tools
	$(BIN)/ruff check --fix .
	$(BIN)/ruff format .

manual: $(VENV)/.tools
	$(BIN)/python -m docs.gallery
	$(BIN)/python -m docs.screenshots

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed. Name one: make PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.product: pyproject.toml | $(BIN)/pip
	$(INSTALL) --editable .
	touch $@

$(VENV)/.tools: pyproject.toml | $(BIN)/pip
	$(INSTALL) --editable '.[dev]'
	touch $@ $(VENV)/.product

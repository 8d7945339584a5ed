PYTHON ?= python3
BIN := .venv/bin
# A folder of public graphs with known answers. Only `known` and parts of `bench` read it.
CORPUS ?=

# compiled, checked or uncompiled. Default: compiled if there is a C compiler.
KERNELS ?= $(UBE_KERNELS)
export UBE_KERNELS := $(KERNELS)
# Arguments for pytest, to pick tests.
TESTS ?=

.PHONY: setup demo test lint lint-page stubs known bench

setup: .venv/ready
	@$(BIN)/python hatch_build.py
	@$(BIN)/python -m compileall -q ube server client protos/python

.venv/ready: pyproject.toml
	$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "ube needs Python 3.11+")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	touch $@

demo: setup
	$(BIN)/ube embed examples/breakfast.txt

test: setup
	$(BIN)/pytest -q -n auto $(TESTS)

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/buf lint protos
	$(BIN)/python protos/generate.py --check

lint-page:
	cd server && npm install --silent --no-package-lock --no-audit --no-fund && npm run --silent lint

stubs: setup
	$(BIN)/python protos/generate.py

known: setup
	$(BIN)/pytest -q -n auto tests/extended/*.py $(if $(CORPUS),--corpus=$(CORPUS))

bench: setup
	$(BIN)/python -m benchmarks $(if $(CORPUS),--corpus=$(CORPUS)) $(SUITES)

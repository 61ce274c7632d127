BIN := .venv/bin
# Some tests start the command, which is slow to load unless its bytecode is kept.
PYTEST := PYTHONDONTWRITEBYTECODE= $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal

.PHONY: install test test-slow test-wheel test-lowest lint docs reproduce bench

install:
	@PYTHON="$(PYTHON)" sh .ci/install

test: install
	$(PYTEST) -m "not slow"

test-slow: install
	$(PYTEST) -m slow

test-wheel: install
	bash .ci/wheel

test-lowest: install
	bash .ci/lowest

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/check-jsonschema --builtin-schema vendor.github-workflows .github/workflows/*.yml

docs: install
	$(BIN)/typer rsp_bench.cli.app utils docs --name rsp-bench --title "The commands" --output docs/commands.md

reproduce: install
	$(BIN)/rsp-bench reproduce

bench: install
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[bench]'
	$(BIN)/python -m benchmarks $(ONLY)

PYTHON ?= python3
BIN := .venv/bin
EXAMPLE := bamboo-power

.PHONY: demo test lint bench reference constraints

# Builds an example in .demo/, signed with a key that is thrown away.
demo: .venv/installed
	scripts/system-packages.sh run
	rm -rf .demo && mkdir .demo && cp -R content/examples/$(EXAMPLE) .demo/
	SITEGEN_KEY_PASSPHRASE=demo $(BIN)/sitegen keygen .demo/key.p12 --name "Demonstration key" >/dev/null
	SITEGEN_KEY_PASSPHRASE=demo $(BIN)/sitegen build .demo/$(EXAMPLE) --key .demo/key.p12
	@rm .demo/key.p12

test: .venv/installed
	scripts/system-packages.sh test
	$(BIN)/pytest -n auto

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict

# Every benchmark, or with ONLY="strata pdf" some. docs/performance.md lists them.
bench: .venv/installed
	scripts/system-packages.sh test
	$(BIN)/uv pip install --quiet --compile-bytecode --python $(BIN)/python -c constraints.txt -e ".[bench]"
	$(BIN)/python -m benchmarks $(ONLY)

reference: .venv/installed
	$(BIN)/python -m sitegen.authoring.reference docs/reference.md

# Pins whatever pyproject.toml newly asks for. Delete constraints.txt first to upgrade everything.
constraints: $(BIN)/uv
	$(BIN)/uv pip compile --quiet --universal --all-extras --python-version 3.11 \
		--no-header --no-annotate pyproject.toml -o constraints.txt

$(BIN)/uv:
	$(PYTHON) -m venv .venv || { scripts/system-packages.sh venv && $(PYTHON) -m venv .venv; }
	$(BIN)/python -m pip install --quiet --disable-pip-version-check uv

.venv/installed: pyproject.toml constraints.txt | $(BIN)/uv
	$(BIN)/uv pip install --quiet --compile-bytecode --python $(BIN)/python -c constraints.txt -e ".[dev]"
	$(BIN)/python -m compileall -q sitegen calculators
	touch $@

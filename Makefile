PYTHON ?= python3
BIN := $(CURDIR)/.venv/bin

.PHONY: demo test lint clean

demo: .venv/installed
	"$(BIN)/pensiondb" demo

test: lint
	"$(BIN)/pytest" -n 2 --dist loadgroup

# cli/, sql/ and migrations/ are installed inside the package, so mypy and import-linter are
# shown a copy that is laid out that way.
lint: .venv/installed-dev
	"$(BIN)/ruff" check .
	"$(BIN)/ruff" format --check .
	rm -rf build/source && mkdir -p build/source
	cp -Rp pensiondb pyproject.toml build/source
	cp -Rp cli sql migrations build/source/pensiondb
	cd build/source && "$(BIN)/mypy" --cache-dir ../mypy pensiondb && "$(BIN)/lint-imports"

clean:
	rm -rf .venv build dist *.egg-info

.venv/bin/pip:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | .venv/bin/pip
	"$(BIN)/pip" install --quiet --editable .
	touch $@

.venv/installed-dev: pyproject.toml | .venv/bin/pip
	"$(BIN)/pip" install --quiet --editable ".[dev]"
	touch $@ .venv/installed

PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
READY := .venv/.ready
PYTHON39 ?= $(or $(shell python3.9 -V >/dev/null 2>&1 && echo python3.9),build/python39/bin/python)
LOWEST := build/lowest

.PHONY: demo check test lint test-core test-qgis test-maps-3.44 test-debian13 test-lowest \
	fuzz zip bench pictures wind translations fields qgis

demo: $(INSTALLED)
	$(BIN)/taifu demo --overwrite

check: lint
	$(BIN)/pytest -n auto -m "not slow"

# QGIS's tests use one core and often wait, so they run beside the others.
test: qgis lint
	$(MAKE) --jobs=2 --output-sync=target test-core test-qgis

$(INSTALLED): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(READY): $(INSTALLED)
	$(BIN)/python -m pip install --quiet --editable '.[test]'
	touch $@

qgis:
	@tools/ensure_qgis.sh

# mypy must see the plugin as the package `taifu`, whatever the clone's folder is called.
lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	rm -rf build/typed && mkdir -p build/typed/taifu
	cp -r __init__.py geocore plugin build/typed/taifu
	cd build/typed && ../../$(BIN)/mypy --config-file ../../pyproject.toml \
		--explicit-package-bases --cache-dir ../mypy taifu
	$(BIN)/mypy --explicit-package-bases tools benchmarks

test-core: $(READY)
	$(BIN)/pytest -n auto

test-qgis: qgis $(READY)
	$(BIN)/python -m tools.qgis_tests

# What users of a current QGIS see and export. It fails where 3.22 does not.
test-maps-3.44: $(READY)
	$(BIN)/python -m tools.qgis_tests --debian13 -m "maps and not japanese"

# The Debian 13 folder has no network, so the packages for its Python are fetched from outside.
test-debian13: $(READY)
	tools/debian13.sh python3 -m venv build/debian13
	$(BIN)/python -m pip install --quiet --upgrade --python-version 3.13 --only-binary :all: \
		--target build/debian13/lib/python3.13/site-packages '.[test]'
	$(BIN)/python -m tools.qgis_tests --debian13
	tools/debian13.sh env TAIFU_TEST_DATA=$(CURDIR)/build/data PYTHONPATH=$(CURDIR) \
		build/debian13/bin/python -m pytest -n auto

build/python39/bin/python:
	@command -v micromamba >/dev/null || \
		{ echo "Name a Python 3.9 with PYTHON39=, or install micromamba to fetch one."; exit 1; }
	micromamba create --yes --quiet --prefix $(CURDIR)/build/python39 -c conda-forge python=3.9

# Matplotlib 3.6 calls names that later releases of pyparsing warn of.
$(LOWEST)/.ready: pyproject.toml | $(filter build/python39/%,$(PYTHON39))
	$(PYTHON39) -m venv --clear $(LOWEST)
	sed -n '/^dependencies/,/^]/s/^ *"\([a-z0-9-]*\)>=\([0-9.]*\).*/\1==\2/p' $< >$(LOWEST)/pins.txt
	$(LOWEST)/bin/python -m pip install --quiet --upgrade pip
	$(LOWEST)/bin/python -m pip install --quiet --requirement $(LOWEST)/pins.txt --editable . \
		hypothesis ipython metpy 'pyparsing<3.3' pytest
	touch $@

# test_project.py checks the packaging, with tools that need a later Python.
test-lowest: $(LOWEST)/.ready
	$(LOWEST)/bin/python -m pytest --ignore tests/core/test_project.py $(PYTEST_ARGS)

fuzz: $(READY)
	TAIFU_FUZZ=$(or $(TIMES),100) $(BIN)/pytest -n auto -m hypothesis

zip:
	$(PYTHON) -m tools.build_zip

bench: $(READY)
	$(BIN)/python -m benchmarks $(ARCHIVE) $(if $(PARTS),--parts $(PARTS))

pictures: qgis $(READY)
	$(BIN)/python -m tools.pictures

translations: $(READY)
	$(BIN)/python -m tools.translations

wind: $(READY)
	$(BIN)/python -m tools.wind_check

fields: $(READY)
	$(BIN)/python -m tools.field_docs

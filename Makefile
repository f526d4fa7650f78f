PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
READY := .venv/.ready

.PHONY: demo test lint test-core test-qgis test-debian13 fuzz zip bench pictures wind \
	translations fields qgis

demo: $(INSTALLED)
	$(BIN)/taifu demo --overwrite

test: qgis lint test-core test-qgis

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

# The Debian 13 folder has no network, so the packages for its Python are fetched from outside.
test-debian13: $(READY)
	tools/debian13.sh python3 -m venv build/debian13
	$(BIN)/python -m pip install --quiet --upgrade --python-version 3.13 --only-binary :all: \
		--target build/debian13/lib/python3.13/site-packages '.[test]'
	$(BIN)/python -m tools.qgis_tests --debian13
	tools/debian13.sh env TAIFU_TEST_DATA=$(CURDIR)/build/data PYTHONPATH=$(CURDIR) \
		build/debian13/bin/python -m pytest -n auto

fuzz: $(READY)
	TAIFU_FUZZ=$(or $(TIMES),100) $(BIN)/pytest -n auto tests/core/test_properties.py

zip:
	$(PYTHON) -m tools.build_zip

bench: $(READY)
	$(BIN)/python -m pip install --quiet --editable '.[bench]'
	$(BIN)/python -m benchmarks $(ARCHIVE) $(if $(PARTS),--parts $(PARTS))

pictures: qgis $(READY)
	$(BIN)/python -m tools.pictures

translations: $(READY)
	$(BIN)/python -m tools.translations

wind: $(READY)
	$(BIN)/python -m tools.wind_check

fields: $(READY)
	$(BIN)/python -m tools.field_docs

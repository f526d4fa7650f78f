PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
READY := .venv/.ready
# QGIS takes the first Python on the path, and only the system's has its bindings.
QGIS_PYTHON := env PATH=/usr/bin:/bin QT_QPA_PLATFORM=offscreen QT_HASH_SEED=0 python3

.PHONY: demo test lint test-core test-qgis test-qgis-3.40 fuzz zip bench pictures styles \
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

test-qgis-3.40: $(READY)
	$(BIN)/python -m tools.qgis_tests --debian13

fuzz: $(READY)
	TAIFU_FUZZ=$(or $(TIMES),100) $(BIN)/pytest -n auto tests/core/test_properties.py

zip:
	$(PYTHON) -m tools.build_zip

bench: $(READY)
	$(BIN)/python -m pip install --quiet --editable '.[bench]'
	$(BIN)/python -m benchmarks $(ARCHIVE)

pictures: qgis $(READY)
	$(BIN)/python -m tools.pictures

styles: qgis
	$(QGIS_PYTHON) -m tools.styles

translations: $(READY)
	$(BIN)/python -m tools.translations
	lrelease resources/i18n/taifu_ja.ts

fields: $(READY)
	$(BIN)/python -m tools.field_docs

"""Taifu in QGIS: loading, Processing and dialogs. Meteorology and geometry are in geocore."""

"""Dialogs, panels, and the places in QGIS's window where users meet Taifu."""

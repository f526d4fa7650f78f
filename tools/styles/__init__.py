"""Draws up ``resources/styles/*.qml`` with QGIS's own classes: ``make styles``."""

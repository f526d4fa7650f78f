"""Matplotlib figures. They never use pyplot, so they are safe inside QGIS and on a server."""

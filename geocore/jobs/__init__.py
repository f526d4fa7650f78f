"""What the command, the library and QGIS all offer. Importing it loads nothing heavy."""

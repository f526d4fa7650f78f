"""How results are shown: units and words, and the QGIS styles and figures made with them."""

"""Shapes and motion on the WGS 84 ellipsoid, from arrays of records to well-known binary (WKB).

Angles are in degrees, and azimuths run clockwise from north. An array named for a thing (``storm``,
``fix``, ``move``, ``path``) holds indexes of such things. A ``fraction`` of a move runs from 0 at
its start to 1 at its end. ``places`` are Earth-centred coordinates in km, of shape (3, n).
"""

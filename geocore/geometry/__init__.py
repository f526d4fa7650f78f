"""Shapes on the WGS 84 ellipsoid, from arrays of records to well-known binary (WKB)."""

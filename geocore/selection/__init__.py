"""Choosing records: the filters, their values, and the names that people call storms by."""

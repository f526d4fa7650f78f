"""Answers computed from records: exposure, winds, counts, grids, indices and balloon drift."""

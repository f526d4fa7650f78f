"""Answers computed from records: exposure, the climate grid and sounding indices."""

"""Storms and places: exposure, summaries, counts, track density, similar storms, the outlook."""

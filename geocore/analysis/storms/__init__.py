"""What storms did to places: exposure, summaries, counts, track density and positions."""

"""The estimated fields of wind and pressure, and their extremes."""

"""From layers to GeoDataFrames and files."""

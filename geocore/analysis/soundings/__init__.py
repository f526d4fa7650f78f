"""What is derived from a sounding: its indices, and the path of its balloon."""

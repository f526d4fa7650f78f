"""From bytes to records: open, decode, recognise, parse and merge."""

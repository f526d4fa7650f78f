"""How large an input may be. Each limit is far above real data, and keeps memory in bounds."""

MAX_TEXT_BYTES = 1_000_000_000  # of one file or archive, and of one download
MAX_BYTES = 100_000_000  # of a text that must be held whole, such as a table read by its headings
MAX_LINE_BYTES = 1_000_000
MAX_FIXES = 2000  # of one storm; a month of hourly fixes has 744
FIRST_YEAR, LAST_YEAR = 1800, 2200

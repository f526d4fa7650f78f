"""Where the producers' files are, and how one is fetched and checked. ``jobs`` keeps it."""

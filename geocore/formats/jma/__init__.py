"""JMA's three formats, and its code tables."""

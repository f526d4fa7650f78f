"""JMA's best tracks, aerological files and bulletins."""

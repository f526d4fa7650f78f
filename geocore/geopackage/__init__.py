"""Taifu's own file: what it holds, where that came from, and reading and writing it."""

"""Taifu's layers in a project: loading them, the view, the timeline and the storm in focus."""

"""Answers computed from records. Arrays are named as ``geometry`` describes."""

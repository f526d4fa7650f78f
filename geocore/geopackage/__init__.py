"""Taifu's own file: what it holds, where that came from, and reading and writing it.

What is named here is all that the plugin needs to open one.
"""

from .contents import copy_file, layers_in, other_styles, require_known_format
from .provenance import CREDIT_KEYS, Credit, combined_credits, seasons_in

__all__ = [
    "CREDIT_KEYS",
    "Credit",
    "combined_credits",
    "copy_file",
    "layers_in",
    "other_styles",
    "require_known_format",
    "seasons_in",
]

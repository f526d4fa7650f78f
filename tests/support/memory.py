"""Measures what Python and NumPy allocate."""

import tracemalloc


def peak_bytes(function, *arguments):
    """Call it once beforehand with a small input, or the modules that it loads count too."""
    tracemalloc.start()
    try:
        function(*arguments)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()

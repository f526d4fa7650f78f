"""What the command, the library and the plugin do: load records, and run a job of ``table.JOBS``.

The table and what it imports load without NumPy, so that ``taifu --help`` is instant. The rest
loads without Shapely, so that the plugin can explain when that is missing.
"""

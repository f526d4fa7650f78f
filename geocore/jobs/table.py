"""A row for each job. The command, the library and Processing offer whatever stands here."""

from .climate import CLIMATE
from .convert import CONVERT
from .counts import COUNTS
from .exposure import EXPOSURE
from .footprint import FOOTPRINT
from .summary import SUMMARY

JOBS = {job.name: job for job in (CONVERT, EXPOSURE, SUMMARY, COUNTS, CLIMATE, FOOTPRINT)}

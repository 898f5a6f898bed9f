"""Looks over a day that was read without a fault.

examples        the template's example rows, which are no data
scales          distances against coordinates, and times against distances
plausibility    other things that are allowed, but look like a slip
summary         what was read, and what was assumed for want of a column
"""

from core.excel.importing.checks.examples import without_examples
from core.excel.importing.checks.plausibility import cautions
from core.excel.importing.checks.scales import check_scales
from core.excel.importing.checks.summary import assumptions, fact_summary, summary

__all__ = ["assumptions", "cautions", "check_scales", "fact_summary", "summary", "without_examples"]

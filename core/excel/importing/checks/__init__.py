"""Looks over a day that was read without a fault.

examples        the template's example rows, which are no data
scales          distances against coordinates, and times against distances
plausibility    other things that are allowed, but look like a slip
summary         what was read, and what was assumed for want of a column
"""

"""Workbooks: readers."""

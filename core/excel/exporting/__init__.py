"""Workbooks: exporting."""

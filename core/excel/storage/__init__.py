"""Workbooks: storage."""

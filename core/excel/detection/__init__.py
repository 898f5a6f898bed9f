"""Workbooks: detection."""

"""Workbooks: importing."""

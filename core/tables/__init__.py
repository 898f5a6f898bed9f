"""The day as tables of cells."""

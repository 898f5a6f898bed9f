"""The window: solving."""

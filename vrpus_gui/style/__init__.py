"""The window: style."""

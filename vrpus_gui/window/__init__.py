"""The window: window."""

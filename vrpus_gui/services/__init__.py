"""The window: services."""

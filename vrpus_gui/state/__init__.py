"""The window: state."""

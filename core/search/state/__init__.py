"""The search: state."""

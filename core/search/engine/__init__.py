"""The search: engine."""

"""The search: strategy."""

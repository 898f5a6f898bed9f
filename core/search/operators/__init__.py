"""The search: operators."""

"""The search: local_search."""

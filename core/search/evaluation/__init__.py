"""The search: evaluation."""

"""The search: recombination."""

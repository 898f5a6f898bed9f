"""The search: encoding."""

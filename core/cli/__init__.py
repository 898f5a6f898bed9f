"""The command line. Its commands and flags are public; this code is private to VRPUS."""

from core.cli.commands import main

__all__ = ["main"]

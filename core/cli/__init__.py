"""The command line. Its commands and flags are public; this code is private to VRPUS.

options, parser   the commands and flags, with their help in either language
commands          what each command does, and its exit status
import_report     what was read, or the questions with their mapping entries
asking            the same questions on a terminal
updating          the events that the flags of `update` stand for
report, learning  with `study`, the commands over many days, which plan_files finds and reads
console           output that any console can show
"""

from core.cli.commands import main

__all__ = ["main"]

"""The paper's mixed integer program.

`paper_model` states it, `program` hands it to HiGHS, and `runner` solves it in a child process.
"""

"""Other open solvers, for comparison only. Install them with `pip install ".[peers]"`."""

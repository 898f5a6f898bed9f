from tests.gui.window.conftest import _compiled, _short_searches, clock, new_window, planner, window

__all__ = ["_compiled", "_short_searches", "clock", "new_window", "planner", "window"]

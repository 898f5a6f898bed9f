"""The main window. Private to VRPUS.

`main_window` wires the `actions`, which stand in the `menus`, to the `controllers` that carry them out. It
shows the `start_page`, or the `workspace` with its `totals_bar` (`date_button`, `cost_curve`), `plan_views`
and `banner`. `crash_handler` catches what goes wrong; it is imported first, so this face names nothing.
"""

"""The main window. Private to VRPUS.

`commands` declares what stands in the menus, and the `controllers` and `help` carry it out. The `main_window`
shows the `start_page`, or the `workspace` with its `totals_bar` (`date_button`, `cost_curve`), `plan_views`
and `banner`. `crash_handler` catches what goes wrong; it is imported first, so this face names nothing.
"""

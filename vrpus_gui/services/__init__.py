"""What every part of the window may use. Private to VRPUS.

`user_data` finds the folder and the settings, `preferences` reads the planner's choices, `i18n` sets the
language, `clock` gives the date, `menu` declares commands, `timers` call back later, and `task` runs a
function off the window's thread.
"""

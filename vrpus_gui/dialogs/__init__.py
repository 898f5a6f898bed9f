"""Small dialogs and widgets that know no document. Private to VRPUS.

`notes` has the message boxes, `notice` a line with buttons, and `fields` a date field and a list with
columns. `now` asks the time, `advanced` holds the search's options, and `guide` shows the planner's guide.
"""

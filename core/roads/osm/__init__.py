"""OpenStreetMap: its file format (`pbf`), reading an area (`reader`), and what its `tags` and their `figures`
mean for a tanker.

`reader` imports osmium, so it is imported by name, and only in the child process.
"""

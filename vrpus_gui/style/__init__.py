"""How things look, for every other package. Import the modules, as in `painting.box(...)`.

theme         the light and dark colours
icons         line icons in those colours
labels        plain-text labels and tooltips
layouts       rows and columns of widgets
painting      strokes and marks for the painted views
tanker_view   a tanker and its compartments
"""

__all__ = ["icons", "labels", "layouts", "painting", "tanker_view", "theme"]

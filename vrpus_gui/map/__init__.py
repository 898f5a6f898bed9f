"""The route map, on screen and on paper. Private to VRPUS.

view      the widget: buttons, mouse and keys
canvas    panning, zooming and the cached layers
drawing   draws a scene on any painter
legend    the legend, the scale bar, notes and the credit
labels    places text where there is room
marks     the symbols
scene     places and legs, in km on a plane
"""

from vrpus_gui.map.view import MapView

__all__ = ["MapView"]

"""The trucks' colours on white. The hues follow the colour-blind-safe scheme of Okabe and Ito."""

TRUCK_COLOURS = (
    "#0072b2",
    "#d55e00",
    "#009e73",
    "#cc79a7",
    "#332288",
    "#c99000",
    "#3fa0d8",
    "#882255",
    "#117733",
    "#666666",
)

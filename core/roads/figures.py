"""The figures in OpenStreetMap's tags, such as `3.5`, `7500 kg`, `12'6"` or `50;30`."""

import math
import re
import unicodedata
from collections.abc import Mapping

Units = Mapping[str, float]


def _units(*entries: tuple[str, float]) -> Units:
    return {"": 1.0, **{name: factor for names, factor in entries for name in names.split()}}


TONNES = _units(
    ("t to tonne tonnes 吨 噸 公吨 公噸", 1.0),
    ("kg 公斤 千克", 0.001),
    ("st ton tons", 0.90718),  # Of the tons that may be meant, the lightest.
    ("lt", 1.01605),
    ("lb lbs", 0.00045359),
)
METRES = _units(
    ("m meter meters metre metres 米 公尺", 1.0),
    ("cm 厘米 公分", 0.01),
    ("mm", 0.001),
    ("' ft foot feet", 0.3048),
    ('" in inch inches', 0.0254),
)
KMH = _units(("km/h kmh kph", 1.0), ("mph", 1.609344))

_NO_LIMIT = {"none", "no", "default", "unsigned", "no_sign", "no_indications", "unlimited"}
_NUMBER = r"\d+(?:\.\d+)?"
_TERM = re.compile(rf"""({_NUMBER})(?:\s*[-–~]\s*({_NUMBER}))?\s*((?:[^\W\d_]|/h)+|['"])?""")
_FEET_AND_INCHES = re.compile(
    rf"""(\d+)\s*(?:'|ft|foot|feet)[\s.-]*({_NUMBER})(?![\d.]|\s*['mf])\s*(?:"|inch(?:es)?|in)?"""
)
# No road has such a limit in tonnes or metres, so its unit was left out.
_LARGEST_PLAIN_FIGURE = 200.0


def limit(text: str, units: Units) -> float:
    """The lowest limit that `text` states. 0 if it cannot be read: a missed limit is the worse mistake."""
    parts = (part.strip() for part in re.split("[;|]", text.lower()))
    limits = (lowest_figure(part, units) or 0.0 for part in parts if part and part not in _NO_LIMIT)
    return min(limits, default=math.inf)


def lowest_figure(text: str, units: Units) -> float | None:
    """None if `text` has no figure, or one in an unknown unit."""
    text = unicodedata.normalize("NFKC", text.lower().replace("´", "'"))
    text = re.sub("''|[”“]", '"', re.sub("[′’‘`]", "'", text))
    text = re.sub(r",(?=\d{3}\s*(kg|lb))", "", text).replace(",", ".")
    text = _FEET_AND_INCHES.sub(lambda m: f"{12 * int(m[1]) + float(m[2])} in ", text)
    terms = [(min(float(one), float(other or one)), unit) for one, other, unit in _TERM.findall(text)]
    if any(unit not in units or (not unit and number > _LARGEST_PLAIN_FIGURE) for number, unit in terms):
        return None
    return min((number * units[unit] for number, unit in terms), default=None)

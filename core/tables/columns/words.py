"""Words that cells hold."""

from core.model import message
from core.tables.name_matching import Word

YES = Word(message("yes"), "是", "y|true|1|有|带|√|✓|✔|metered")
NO = Word(message("no"), "否", "n|false|0|无|没有|不带|×|✗|none|unmetered")
NO_ROAD = Word(message("no road"), "不通")
"""In Distances and Times: the leg cannot be driven."""
NO_TRUCK = Word(message("none"), "不收油", "closed|停业")
"""Under Trucks allowed: the station is closed."""

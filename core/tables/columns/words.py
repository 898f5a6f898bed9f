"""Words that cells hold."""

from core.model import Message, message
from core.tables.name_matching import Word
from core.tables.schema import Column, Kind

FOREIGN_YES = "si|sí|sì|sim|ja|oui|да|evet|ya|tak"
_FOREIGN_NO = "não|nao|nein|nee|non|нет|hayır|tidak|nie"
YES = Word(message("yes"), "是", f"y|true|1|有|带|√|✓|✔|metered|{FOREIGN_YES}")
NO = Word(message("no"), "否", f"n|false|0|无|没有|不带|×|✗|none|unmetered|{_FOREIGN_NO}")
NO_ROAD = Word(message("no road"), "不通")
"""In Distances and Times: the leg cannot be driven."""
NO_TRUCK = Word(message("none"), "不收油", "closed|停业")
"""Under Trucks allowed: the station is closed."""


def yes_or_no(key: str, heading: Word, explanation: Message) -> Column:
    """A rare column for a field that is off unless it says yes."""
    return Column(key, heading, Kind.CHOICE, explanation, rare=True, options=(NO, YES), values=(False, True))

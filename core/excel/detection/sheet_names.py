"""What a sheet's name says that it holds, and which file it came from."""

import re

from core.excel.detection.heading_matching import split_unit
from core.excel.detection.import_fields import Role
from core.excel.detection.vocabulary import words_of
from core.excel.readers.grid import Sheet
from core.tables.name_matching import fold, heading_key

IN_FILE = ": "
"""Stands between a file's name and its sheet's, where several files are read as one."""
_SUFFIX = re.compile(r"(?i)\.(csv|tsv|txt|xls[xmb]?|ods|html?|xml)$")
_FILLER = re.compile(
    r"^[0-9]+|(信息|台账|资料|数据|清单|列表|明细|矩阵|list|data|info|table|matrix|sheet)?表?[0-9]*$"
)


def file_of(sheet: str) -> str:
    """The name of the file that a sheet came from, or nothing for the first workbook."""
    file = sheet.partition(IN_FILE)[0]
    return file if _SUFFIX.search(file) else ""


def is_same_name(sheet: str, saved: str) -> bool:
    """A mapping that was made for one file serves when that file is one of several."""
    return fold(saved) in (fold(sheet), fold(sheet.rpartition(IN_FILE)[2]))


def has_exact_name(sheet: Sheet, role: Role) -> bool:
    name = _SUFFIX.sub("", sheet.name.rpartition(IN_FILE)[2])
    return heading_key(name) in map(heading_key, role.word.spellings[:2])


def role_by_name(sheet: Sheet) -> Role | None:
    """By the sheet's own name, or else by its file's, which may begin or end with anything."""
    role = _role_named(_SUFFIX.sub("", sheet.name.rpartition(IN_FILE)[2]))
    if (
        role is None
        and (file := file_of(sheet.name))
        and re.fullmatch(r"(?i).*\.\w+(: (sheet|工作表)\d*)?", sheet.name)
    ):
        words = words_of(_SUFFIX.sub("", file)).split()
        ends = (" ".join(words[start:]) for start in range(len(words)))
        role = next(filter(None, map(_role_named, ends)), None)
    return role if role and (not sheet.hidden or has_exact_name(sheet, role)) else None


def _role_named(text: str) -> Role | None:
    name = _FILLER.sub("", heading_key(split_unit(text)[0])).removesuffix("s")
    spelt = (role for role in Role if name in (heading_key(s).removesuffix("s") for s in role.word.spellings))
    return next(spelt, None)

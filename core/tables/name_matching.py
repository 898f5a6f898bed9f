"""When two spellings mean the same heading, id or product."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache

from core.language import Language
from core.model import Depot, Message, Product, Station

INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]")
_GRADE = re.compile(
    r"(?P<before>汽油|柴油|gasoline|petrol|diesel|ron)?#?(?P<number>[-+负]?[0-9]{1,3})#?(?:车用)?"
    r"(?P<after>汽油?|柴油?|gasoline|petrol|diesel|ron)?"
)
_STANDARD = re.compile(r"(?i)\s*[(（]\s*国?(?:vi?|[五六ⅤⅥ])\s*[ab]?\s*[)）]|国(?:vi?|[五六ⅤⅥ])[ab]?")
"""The emission standard in a fuel's full name, as in 92号车用汽油(VIB)."""
_SIMPLIFIED = str.maketrans(
    "專業東產從倉傳儲關養內況凍淨刪務動單歷參發號啟員場備實審寬屬帶庫應廢開當錄態總戶報數無時暫標檢匯沒測溫點狀現電盤碼積稱"
    "稅簽類緊級緯線細終經結絕續維緩編聯艙節營補裝計訂認記許設話詳說請讀負賬帳貨質購費資車載輛輸達過運進連選郵鐘銷長門閉閒間"
    "隊陣際項順額駁駛駕萬價優餘後噸週廠據機離種網誌個準劃槍紅衝",
    "专业东产从仓传储关养内况冻净删务动单历参发号启员场备实审宽属带库应废开当录态总户报数无时暂标检汇没测温点状现电盘码积称"
    "税签类紧级纬线细终经结绝续维缓编联舱节营补装计订认记许设话详说请读负账账货质购费资车载辆输达过运进连选邮钟销长门闭闲间"
    "队阵际项顺额驳驶驾万价优余后吨周厂据机离种网志个准划枪红冲",
)
"""The traditional forms of the characters that known headings, states and units have."""
_TANK_WORDS = re.compile(r"tank|tk|no\.?|^t(?=[-0-9])|[储油]*罐|号")
_NUMERALS = str.maketrans("一二三四五六七八九", "123456789")
_FUEL = re.compile(r"[0-9]#|汽油|柴油|煤油|gasoline|petrol|diesel|kerosene|unleaded")


@dataclass(frozen=True)
class Word:
    """A sheet name, heading or choice. Saved files hold it, so its Chinese is fixed here, not translated."""

    label: Message
    zh: str
    others: str = ""
    """Further spellings that are read, the surest first, separated by bars."""

    def of(self, language: Language) -> str:
        return self.zh if language == "zh" else self.label.template

    @property
    def spellings(self) -> tuple[str, ...]:
        return (self.label.template, self.zh, *filter(None, self.others.split("|")))

    def matches(self, text: str) -> bool:
        return (heading_key(text) or text) in self._keys

    @cached_property
    def _keys(self) -> set[str]:
        return {heading_key(spelling) or spelling for spelling in self.spellings}


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Without case, character width or white space."""
    return "".join(INVISIBLE.sub("", unicodedata.normalize("NFKC", text)).casefold().split())


def simplified(text: str) -> str:
    return text.translate(_SIMPLIFIED)


@lru_cache(maxsize=4096)
def heading_key(text: str) -> str:
    return re.sub(r"[\W_]+", "", simplified(fold(text)))


@lru_cache(maxsize=16_384)
def id_key(text: str) -> str:
    """Excel turns 0007 into 7, and other programs turn 7 into 7.0."""
    folded = fold(text)
    number = re.fullmatch(r"([0-9]+)(?:\.0+)?", folded)
    return (number[1].lstrip("0") or "0") if number else folded


@lru_cache(maxsize=4096)
def product_key(text: str) -> str:
    """The same for 92#, 92号 and 92号汽油, but not for -10# and 10#."""
    folded = re.sub("[−–—]", "-", fold(text)).replace("号", "#")
    if grade := _GRADE.fullmatch(folded):
        number = int(grade["number"].replace("负", "-"))
        fuels = {fuel.startswith(("柴", "diesel")) for fuel in (grade["before"], grade["after"]) if fuel}
        # Octane numbers are high and diesel's pour points low, so the number implies the fuel.
        if fuels <= {number < 60}:
            return f"{number}#"
    return folded


def tank_key(text: str) -> str:
    """The same for 1#罐, 一号罐, 01, T1 and Tank No. 1."""
    plain = _TANK_WORDS.sub(" ", simplified(fold(text)).translate(_NUMERALS))
    return " ".join(part.lstrip("0") or "0" for part in re.findall(r"[0-9]+|[^\W0-9_]+", plain)) or fold(text)


def text_width(text: str) -> int:
    """A Chinese character is as wide as two letters."""
    return len(text) + sum(unicodedata.east_asian_width(c) in "WF" for c in text if not c.isascii())


def looks_like_fuel(text: str) -> bool:
    return bool(_FUEL.search(simplified(fold(text)).replace("号", "#")))


class Names:
    """Finds a name as written, or else by a looser spelling that fits only one."""

    def __init__(self, names: Iterable[str], key: Callable[[str], str] = id_key) -> None:
        self._key = key
        self._exact = dict.fromkeys(names)
        self._loose: dict[str, set[str]] = defaultdict(set)
        self._aliases: dict[str, set[str]] = defaultdict(set)
        for name in self._exact:
            self._loose[key(name)].add(name)

    def __len__(self) -> int:
        return len(self._exact)

    def __iter__(self) -> Iterator[str]:
        return iter(self._exact)

    def __contains__(self, name: object) -> bool:
        return name in self._exact

    def also(self, alias: str, name: str) -> None:
        if alias:
            self._aliases[self._key(alias)].add(name)

    def named(self, alias: str) -> set[str]:
        return self._aliases.get(self._key(alias)) or set()

    def candidates(self, text: str) -> set[str]:
        if text in self._exact:
            return {text}
        found = self._loose.get(self._key(text)) or self.named(text)
        if not found and self._key is product_key:
            return self._loose.get(product_key(simplified(_STANDARD.sub("", text)))) or set()
        return found

    def find(self, text: str) -> str | None:
        found = self.candidates(text)
        return next(iter(found)) if len(found) == 1 else None


def place_names(places: Mapping[str, Depot | Station]) -> Names:
    """Places go by their ids, and also by their names."""
    names = Names(places)
    for place in places.values():
        names.also(place.name, place.id)
    return names


def product_names(products: Mapping[str, Product]) -> Names:
    """Products go by their names, and also by their codes."""
    names = Names(products, product_key)
    for product in products.values():
        names.also(product.code, product.name)
    return names

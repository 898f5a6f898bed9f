"""What the words in a heading, a title or a cell point to, wherever in it they stand."""

import re
import unicodedata
from functools import cached_property, lru_cache

from core.tables.name_matching import simplified

CHINESE_PLATE = re.compile(
    "[京津沪渝冀豫云辽黑湘皖鲁新苏浙赣鄂桂甘晋蒙陕吉闽贵粤青藏川宁琼][A-Z][ ·-]?[A-Z0-9]{4,6}挂?"
)
PLATE = re.compile(rf"{CHINESE_PLATE.pattern}|(?=.*\d\d)(?=.*[A-Z].*[A-Z])[A-Z0-9 -]{{5,10}}")
"""What number plates look like."""


@lru_cache(maxsize=4096)
def words_of(text: str) -> str:
    """The text in lower case with one space between its words, as in "ship to" for ShipTo."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z]|ID\b)", " ", unicodedata.normalize("NFKC", text[:200]))
    spaced = re.sub(r"(?<=[A-Za-z])(?=[^\x00-\u024f])|(?<=[^\x00-\u024f])(?=[A-Za-z])", " ", spaced)
    return " ".join(
        re.sub(r"[\W_]+", " ", simplified(spaced).replace("#", " no ").replace("%", " percent "))
        .casefold()
        .split()
    )


class Topic:
    """Words about one thing. Those in letters count as whole words, and Chinese ones anywhere."""

    def __init__(self, letters: str, chinese: str) -> None:
        self._source = rf"\b(?:{letters})s?\b|{chinese}"

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        return re.compile(self._source)

    def __call__(self, text: str) -> bool:
        return bool(self._pattern.search(words_of(text)))

    def without(self, text: str) -> str:
        return " ".join(self._pattern.sub(" ", words_of(text)).split())


STATION = Topic(
    "station|stn|site|customer|cust|client|outlet|store|recipient|shop|dealer|forecourt|consignee|destination|"
    "(?:ship|sold|deliver|delivery) ?to|delivery point",
    "站|客户|收货(?:单位|方|地|点)|购货单位|要货单位|门店|网点|送达方|目的地",
)
PLACE = Topic("node|location|stop", "节点")
PRODUCT = Topic(
    "product|prod|material|grade|fuel|article|sku|commodity", "油品|物料|品种|品名|品号|商品|产品|货品"
)
DEPOT = Topic(
    "depot|terminal|plant|warehouse|rack|refinery|(?:supply|loading|shipping) point|source|supplied from",
    "油库|仓库|[发提装出]货?油?[库点]|发货地|工厂|配送中心",
)
TRUCK = Topic("truck|vehicle|tanker|lorry|trailer|plate|reg|registration|rego|fleet", "车")
PLATE_HEADING = Topic("plate|reg|registration|rego", "车牌|牌照")
AXLE = Topic("axle|seat|crew|euro|age|year", "轴|座|车龄|年")
LOADING = Topic("load|loading|supply|terminal", "装|提")
END = Topic("end|return|finish", "终|返|回|结束")
NAME = Topic("name|description|desc", "名|描述")
ROW_LABEL = Topic("id|code|key|name|row label|location|node", "编号|编码|代码|名称|行标签")
IDENTIFIER = Topic("no|nr|num|number(?! of)|id|code", "号|编码|代码")
DOCUMENT = Topic(
    "ref|reference|line|row(?! label)|seq|sequence|serial|index|item|pos|position|doc|document|invoice|"
    "ticket|po|so|batch|phone|tel|telephone|mobile|zip|postcode|^no$",
    "序号|行号|单号|单据|批次|行次|电话|手机|邮编",
)
ORDER = Topic(
    "order|ordered|ordering|demand|request|requested|req|required|requirement|needed|replenishment|"
    "to deliver|(?:delivery|dispatch) (?:plan|list|schedule)",
    "订单|订货|订购|要货|需求|补货|申请|计划|请购",
)
ORDER_NUMBER = Topic(
    "^(?:sales |purchase |customer )?(?:order|po|so)(?: no| nr| num| number| id| ref| reference)?$",
    "^(?:销售|采购)?订单$|单号|订单编[号码]",
)
PLAIN = Topic(
    "sum|total|of|in|net|gross|req|delivery|deliver|to|today|planned|plan|sales|[a-z]|m3|drop|load|line|item|"
    "dispatch|scheduled|nominated|confirmed|approved|open|outstanding|base|weight|standard|ambient|daily|current",
    "求和项|当[前日]|本次|今日|配送|送货|发货|发油|提油|提货|调拨|出库|批准|确认|最可能|净?重|数|净",
)
"""Words that do not make a quantity anything but the one ordered."""
VOLUME = Topic("volume|vol|litre|liter|gallon", "体积|升数")
COMPARTMENT = Topic(r"compartment|compartim\w+|kammer|comp|chamber|pot|front|middle|rear", "仓|舱")
SIZE = Topic(
    "capacity|size|weight|gvw|tare|payload|length|width|height|age|year|consumption",
    "容|重|质量|[长宽高]度?|年|油耗",
)
QUANTITY = Topic(
    "quantity|quantities|qty|volume|vol|demand|ordered|requested|(?:bestell|liefer|auftrags)?menge|cantidad|"
    "quantit[éeàa]|quantidade|hoeveelheid|ilość|miktar|количество",
    "数量|体积|量$|量 ",
)
WEIGHT = Topic("weight|wt|mass|tonnage", "重")
COUNT = Topic("number|count|unit|fleet|owned|no of", "数|保有|台|辆$")
MONEY = Topic(
    "price|cost|value|revenue|tax|vat|duty|fee|freight|charge|discount|balance|credit|paid|payment|due|"
    "invoiced?|currency|ccy|usd|eur|gbp|rmb|cny",
    "价|金额|款|税|费|元|余额|成本",
)
PRICES = Topic(
    r"price|pricing|pricelist|tariff|preis\w*|precio|prix", "价格|价目|油价|调价|报价|牌价|[单售]价"
)
STOCK = Topic(
    "stock|inventory|inventories|gauge|gauging|dip|level|readings|on hand|soh|ullage|atg|remaining|"
    "(?:current|book|opening|closing|observed|measured) (?:volume|vol|qty|quantity|litre|liter|gallon)|"
    r"in tank|tank (?:report|content|volume|status)|wetstock|\w*bestand|füllstand|existencia|estoque|"
    "giacenz[ae]|voorraad|остат(?:ок|ки)",
    "库存|进销存|存量|罐存|存油|液位|盘点|结存|余量|剩余|现[有存]|油罐日?报|账面|期[初末]",
)
LEVEL = Topic("level|dip|gauge", "液位")
"""Without a unit, this may be a height."""
READING = Topic(
    "reading|read at|^(?:percent |pct )?full$|to empty|run ?out|days? (?:of )?(?:cover|supply|left)",
    "采集|测量|抄表|可[销售用]天数",
)
"""Only a report of stocks has such a column."""
ROOM = Topic("ullage|room|headroom|space|(?:free|spare|empty) (?:volume|capacity)", "空容|空体积|可[卸装收]")
"""What a tank can still take."""
TANK_TITLE = Topic("balance|capacity|capacities|contents", "罐容")
"""In a title, these make a report of tanks. In a heading, they may be said of other things."""
PUMP = Topic("(?:pump|nozzle|dispenser)(?: no| id| number)?$", "枪号|油枪|加油机")
COMPANY = Topic(
    "sales(?: \\w+)? (?:ltd|limited|inc|llc|plc|co|company|corp|corporation|gmbh|dept|department|office|org)",
    "销售\\w{0,12}公司|销售部",
)
"""A name with "sales" in it, which heads every report that such a firm prints."""
GAUGE = Topic(
    "ullage|water|height|temp|temperature|tc|capacity|safe fill|tank", "罐|空容|空体积|[水油总]高|温度|水位"
)
SALES = Topic("sale|sold(?! ?to)|throughput|consumption|usage|dispensed", "销量|销售|付出|售出|加油量")
PAST = Topic(
    "delivered|received|shipped|actual|previous|prev|last|yesterday|history|ytd|mtd|average|avg|cumulative",
    "已[配送发收提]|实[收发际]|昨|上[次月周]|历史|累计|平均|日均",
)
ARRIVAL = Topic("arrival|arrived|departed|time (?:in|out)", "到站时间|离站|出库时间")
DELIVERED = Topic("delivered|received|shipped|arrived", "已[配送发收提]|实[收发]|签收")
LIMIT = Topic(
    "min|minimum|max|maximum|largest|limit|capacity|reserve|heel", "[上下]限|最[大小多少高低]|容量|罐容|罐底"
)
OTHER_FIGURE = Topic(
    "distance|km|mile|density|temp|temperature|height|water|time|hour|minute|day|week|month|year|priority|"
    "tank|compartment|route|trip|stop|zone|lat|latitude|lon|lng|longitude|x|y|percent",
    "距|里程|密度|温度|[水油总]高|时间|优先|罐|仓|舱|线路|车次|[经纬]度",
)
NO_VOLUME = Topic(
    "mm|cm|inch|inches|percent|pct|height|water|temp|temperature|tc|ullage", "高|温|水|标准|空|率"
)
"""Figures of a gauge other than the volume that it observes."""
REMARK = Topic(
    "note|remark|comment|instruction|address|contact|driver|by|user", "备注|说明|地址|联系|司机|人$"
)
LONGITUDE = Topic(r"lon|lng|long|longitud\w*|längengrad|долгота|boylam|bujur", "经度|经纬|経度|경도")
LATITUDE = Topic(r"lat|latitud\w*|breitengrad|широта|enlem|lintang", "纬度|위도")
DISTANCE = Topic(r"distan\w+|km|mileage|entfernung|jarak|mesafe|расстояние", "距|里程|公里")
ADDRESS = Topic("address|street|city|town", "地址")
URGENT = Topic("urgent|rush|emergency", "紧急|加急")
OPENING = Topic(
    "^(?:(?:time )?(?:window|tw) )?(?:start|begin|from|open|earliest|early|ready)",
    "^(?:时间窗?|时段)?(?:开始|起始?|最早)(?:时间)?$",
)
CLOSING = Topic(
    "^(?:(?:time )?(?:window|tw) )?(?:end|finish|to|until|close|latest|late|due|deadline|"
    "(?:deliver|required|needed) by|before)",
    "^(?:时间窗?|时段)?(?:结束|截止|止|最晚|最迟)(?:送达|到[货站达]|时间)?$",
)
TIME = Topic("time|window|tw|hour", "时间窗?|时段")
GROSS = Topic("gross", "毛")
"""What a gauge observes. The net volume is corrected for temperature."""
MILLIMETRES = Topic("mm", "毫米")
ORDINAL = Topic("no|nr|num|seq|index", "序")
NUMBER_OF = Topic("^(?:number|no|num) of", "保有")
RATE = Topic("rate", "率")
PER_LENGTH = Topic("(?<!^)(?:mile|mi|km|kilomet(?:re|er))", "公里|千米|英里")
RECEIVING = Topic("delivery|receiving|window|open|opening|hour|time|slot|access", "收|送|卸|营业|时[间段]")
CAPACITY = Topic("capacity|volume|size", "容")
UNIT = Topic("unit|uom|um|measure|einheit|unidad|unité", "计量单位|单位")
DATE = Topic(r"date|day|dated|\w*datum|fecha|дата", "日期|日$")
DAY_ALONE = Topic(
    "^(?:(?:delivery|dispatch|due|ship|week|wk) ?)?(?:day|date)(?: of week)?$",
    "^(?:配送|[送要交到发]货)?日期?$|^星期$|^周几$",
)
"""Whatever stands under such a heading names a day."""
DELIVERY = Topic(
    "delivery|deliver|dispatch|due|ship|shipping|required|requested", "配送|送货|要货|交货|到货|发货"
)
MADE = Topic(
    "printed|exported|generated|created|prepared|run|as of|order date",
    "(?:制表|填报|[上申]报|订[单货]|下单)(?:日期|时间)|打印|导出|生成|查询时间",
)
STATE = Topic(
    "status|stat|sts|condition|approval|stage|phase|progress|(?:order|line|doc) state|statu[ts]|stato|estado|"
    "état|situação|zustand|статус",
    "状态|状况|车况|审[批核]结果|^审[批核]$|进度",
)
IN_USE = Topic(
    "active|enabled|valid|approved|confirmed|released|in service|in use|working|running|on duty|on road|"
    "roadworthy|included?|selected|^(?:to )?(?:deliver|send|ship|plan|use)(?: today)?$",
    "启用|有效|在用|已?审[批核]$|确认|出[车勤]|在岗|可用|(?:配送|送货|安排)$",
)
OUT_OF_USE = Topic(
    r"cancel\w*|canx|cxl|cnl|void\w*|deleted?|deletion|del flag|reject\w*|declined|withdrawn|block(?:ed)?$|"
    "hold|suspended|expired|failed|not (?:needed|required)|in (?:the )?garage|defe[ck]t\\w*|"
    r"postponed|inactive|disabled|storn\w+|ann?ul\w+|do not deliver|repair|maintenance|workshop|broken|"
    "breakdown|scrapped|retired|off road|vor|unavailable|out of (?:service|order|use)|"
    "i ?ptal|отмен\\w*|batal|"
    "not (?:available|approved)|called off|abort\\w*|removed?$|accident|^mot|off sick|on leave",
    "取消|作废|撤[销单回]|删除|驳回|拒绝|冻结|暂[停缓]|停[用运业驶]|[维检大送待在]修|修理|保养|故障|报废|年[检审]|不可用|"
    "[未待]审|红冲|不要了|不配?送|不发|改[期明]|退单|已退|请假|进厂|事故",
)
CANCELLED = Topic(r"cancel\w*|do not deliver", "取消|作废|不要送")
HISTORY = Topic(
    "delivered|deliveries made|history|(?:daily|morning) report", "已[配发]?[送货]|历史|[日早晨]报"
)
FINISHED = Topic(
    "delivered|completed?|done|closed|shipped|invoiced|draft|sold(?! to)|fulfilled|in transit|"
    "dispatched|despatched|loaded|^sent$",
    "已经?[完送发配关签装][成达货送闭收车油]?|完成|关闭|草稿|运输中",
)
NO_DELIVERY = Topic(
    "quote|quotation|return|credit (?:note|memo)|^credit$|"
    "(?:customer )?(?:pick ?up|collect|collection)|exw|ex works",
    "自提|退货|报价",
)
"""Lines that an order system lists among the orders, but that no truck brings."""
OPEN = Topic("open|confirmed|approved|released|active|ok", "待[配发送排]|已审核?|已确认|正常|有效")
"""A column with such a cell holds states, whatever its heading."""
LIVE = Topic(
    "open|new|ok|active|normal|approved|confirmed|released|ready|available|planned|scheduled|urgent|valid|"
    "in service|in use|operational|idle|booked|offen|yes|y|true|1",
    "正常|良好|完好|在用|可用|空闲|启用|有效|营业|已审|已确认|已下单|通过|待[配发送排]|新建|^是$",
)
ANY = Topic("any|all|no limit|unrestricted", "不限|无限制|全部|任意|均可|都可以?")
BAN = Topic("no|not|except|without", "不[能可得许准]|禁|除")
EQUIPMENT = Topic(
    "pump|hose|gps|adr|own|owned|hired|leased|tail lift|insured|vapou?r|(?:bottom|top) load\\w*|abs",
    "泵|定位|自有|外[租协]|保险|油气回收|[上下]装|铅封|记录仪",
)
REVISION = Topic("rev|revision|version|amendment", "版本|修订")
RUNNING = Topic(r"mtd|ytd|wtd|cumul\w*|running|to date|totali[sz]er|acumulad[oa]", "累计|泵码|表底")
WEEK = Topic(r"week|weekly|wk|woche|semana\w*|semaine", "周(?![一二三四五六日天])")
MONTH = Topic("month|monthly|monat|mes|mois", "月(?:度|份|报|销量)|[本上每当]月")
NEGATION = Topic("not|no|non|un|ban|banned|closed|break|lunch", "[不未非无禁]|限行|休")

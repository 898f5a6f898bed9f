"""An invented company's own lists, as rows. Two of its stations have no position."""

import openpyxl

NAMES = ("河东", "河西", "南湖", "北山", "新城", "老街", "机场", "港口")
CODES = tuple(f"4100{number:02}" for number in range(1, len(NAMES) + 1))
UNPLACED = CODES[2], CODES[5]


def stations(closes="22:00", codes=CODES):
    yield ["加油站台账"]
    yield ["序号", "站点编码", "加油站名称", "详细地址", "高德坐标", "联系电话", "接卸时间"]
    for n, (code, name) in enumerate(zip(codes, NAMES, strict=False)):
        position = None if code in UNPLACED else f"{113.61 + 0.04 * n:.5f},{34.71 + 0.05 * (n % 3):.5f}"
        hours = f"6:00-{closes}" if n == 1 else "24小时"
        yield [n + 1, code, f"{name}加油站", f"{name}路{n + 10}号", position, f"0371555010{n}", hours]


def trucks():
    yield ["序号", "车牌号", "车型", "核定载质量(吨)", "分仓容积(m³)", "驾驶员", "押运员"]
    yield [1, "豫A10001", "半挂", 30, "12/12/12", "司机甲", "押运甲"]
    yield [2, "豫A10002", "单车", 15, "10/8", "司机乙", "押运乙"]


def tanks():
    yield ["加油站油罐信息表"]
    yield ["站点编码", "罐号", "油品", "安全容量(L)", "罐底量(L)", "日均销量(L)"]
    for code in CODES:
        yield from ([code, f"{n}#罐", product, 27000, 1500, 3000] for n, product in ((1, "92#"), (2, "0#")))


def distances():
    yield ["发货油库", "站点编码", "加油站名称", "单程运距(km)"]
    for n, (code, name) in enumerate(zip(CODES, NAMES, strict=True)):
        yield ["中原油库", code, f"{name}加油站", 12 + 4.5 * n]


def orders(tonnes=6):
    yield ["要货单  单位：吨"]
    yield ["站点编码", "加油站", "92#", "0#"]
    for n, (code, name) in enumerate(zip(CODES, NAMES, strict=True)):
        yield [code, f"{name}加油站", tonnes, 8 if n % 2 else None]


def write(path, rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(path)
    return path

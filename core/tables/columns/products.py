"""The columns of Products."""

from dataclasses import replace

from core.model import message
from core.tables.name_matching import Word
from core.tables.schema import Column, Kind, Measure, Table

PRODUCT = Column(
    "id",
    Word(
        message("Product"),
        "油品",
        "product name|油品名称|产品名称|产品|品种|品名|品号|油品类型|油品种类|标号|grade|fuel|fuel type",
    ),
    Kind.ID,
    message("The product's name, which also heads its column of orders."),
    field="name",
    required=True,
)
LISTED_PRODUCT = replace(
    PRODUCT, key="product", field="", help=message("As listed under Products."), refers_to=Table.PRODUCTS
)
"""By which a row of another table names its product."""
PRODUCTS = (
    replace(PRODUCT, heading=replace(PRODUCT.heading, others=f"{PRODUCT.heading.others}|name|名称")),
    Column(
        "transit",
        Word(
            message("Max transit (h)"),
            "在途时限（小时）",
            "transit limit|max transit time|maximum transit|"
            "最长在途时间|最大在途时间|在途时间|最长运输时间|运输时限",
        ),
        Kind.NUMBER,
        message("The most hours from leaving the depot to the start of unloading. Blank: no limit."),
        field="max_transit_min",
        measure=Measure.HOURS,
        above_zero=True,
        limit=True,
    ),
    Column(
        "density",
        Word(message("Density"), "密度", "比重|油品密度"),
        Kind.NUMBER,
        message("Weight per unit of quantity, such as 0.74 kg per litre. Blank: 1."),
        measure=Measure.DENSITY,
        above_zero=True,
    ),
    Column(
        "code",
        Word(message("Product code"), "油品编码", "product id|油品编号|油品代码|code|id|编码|编号"),
        Kind.ID,
        message("What order lists call the product, if not by its name."),
        rare=True,
    ),
    Column(
        "group",
        Word(message("Group"), "油品类别", "product group|类别|油品大类|大类"),
        Kind.ID,
        message("Such as Petrol or Diesel. A compartment may be reserved for a group."),
        rare=True,
    ),
    Column(
        "hazard",
        Word(message("Dangerous goods"), "危险货物说明", "un number|UN编号|联合国编号"),
        Kind.TEXT,
        message("The UN number, class and packing group for waybills, such as UN1203, 3, II."),
        rare=True,
    ),
)

"""Brings orders, compartments, weights and densities to one unit of quantity and one of weight."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import accumulate, chain
from statistics import median

from core.excel.detection.import_fields import REPORT_ROLES
from core.excel.detection.mapping import Answer, SheetMapping
from core.excel.importing.diagnostics import CellRef, Findings
from core.excel.importing.number_reader import Amount
from core.excel.importing.sourced_rows import SourcedRow, SourcedTables
from core.model import Fault, InputError, Message, Product, message, verbatim
from core.model.fuels import Fuel, fuel_of
from core.model.unit_names import Unit
from core.model.units import unit_label
from core.tables.cell_parsing import CellError, read_number, text_of
from core.tables.column_values import joined
from core.tables.columns import COLUMNS
from core.tables.name_matching import Names, product_key
from core.tables.schema import QUANTITY_PREFIX, Measure, Table, detail_key, product_of, quantity_key
from core.tables.units import converted, unit_for

_KG, _TONNE, _POUND = Unit("kg", "mass", 1), Unit("t", "mass", 1000), Unit("lb", "mass", 0.45359237)
# Every fuel, from propane to heavy oil, lies between these in kg a litre.
_LIGHTEST, _HEAVIEST = 0.45, 1.3
_DENSITIES = {Fuel.PETROL: (0.72, 0.73, 0.74, 0.75), Fuel.DIESEL: (0.82, 0.83, 0.84, 0.85)}
TYPICAL_DENSITY = {Fuel.PETROL: 0.74, Fuel.DIESEL: 0.84}
_LEAST_PAYLOAD = 0.05  # This is a share of a full compartment.
_LEAST_LITRES, _MANY_LOADS = 100, 10
_Amounts = list[tuple[CellRef, Amount]]


class UnitConverter:
    def __init__(self, entries: SourcedTables, findings: Findings) -> None:
        self._entries, self._findings = entries, findings
        self._settings = entries[Table.SETTINGS][0]
        self._label = self._settings.text("unit")
        self._bare = self._unit = unit_for(Measure.QUANTITY, self._label)
        self._products: dict[str, SourcedRow] = {}
        self._kg_per_litre: dict[str, float | None] = {}
        self._by_density: set[str] = set()
        self._stated = {product: kg for entry in findings.mapping for product, kg in entry.densities.items()}
        self._as_given: dict[tuple[Unit, str], float] = defaultdict(float)
        self._weighed_in: Unit | None = None

    def _amounts(self, table: Table, prefix: str) -> _Amounts:
        every = (pair for row in self._entries[table] for pair in row.amounts.items())
        return [amount for key, amounts in every if key.startswith(prefix) for amount in amounts]

    def _choose_unit(self, capacities: _Amounts, orders: _Amounts) -> Unit | None:
        """A compartment open to any product cannot be converted by density, so its dimension is the day's."""
        if self._bare is None:
            return next((amount.unit for _, amount in (*capacities, *orders) if amount.unit), None)
        stated = next((amount.unit for _, amount in capacities if amount.unit), self._bare)
        are_new = all(row.place.sheet for row in self._entries[Table.COMPARTMENTS])
        return stated if are_new and stated.dimension != self._bare.dimension else self._bare

    def settle(self) -> None:
        """Chooses the day's unit, and turns each row's `amounts` into its cells."""
        self._products = {row.text("id"): row for row in self._entries[Table.PRODUCTS]}
        capacities = self._amounts(Table.COMPARTMENTS, "capacity")
        orders = self._amounts(Table.STATIONS, QUANTITY_PREFIX)
        self._unit = self._choose_unit(capacities, orders)
        self._kg_per_litre = {product: self._listed_kg_per_litre(product) for product in self._products}
        self._check_bare_figures(capacities, orders)
        self._check_tiny_compartments(capacities, orders)
        products = Names(self._products, product_key)
        for table, rows in self._entries.items():
            others = {column.key for column in COLUMNS[table] if column.measure is not Measure.QUANTITY}
            for row in rows:
                for key in row.amounts.keys() - others if table is not Table.STATIONS else row.amounts:
                    product = product_of(key) or products.find(row.text("product")) or ""
                    numbers = [self.quantity(*amount, product) for amount in row.amounts[key]]
                    if not isinstance(row.cells.get(key), str):
                        row.cells[key] = numbers[0] if len(numbers) == 1 else float(f"{sum(numbers):.14g}")
        if self._by_density:
            self._round_orders()
        self._settle_rate()
        self._settle_weights()
        if self._unit and self._unit != unit_for(Measure.QUANTITY, self._label):
            self._settings.cells["unit"] = self._unit.symbol

    def _round_orders(self) -> None:
        """An order by weight is cut only to take a compartment less on some truck, and by no more."""
        trucks = defaultdict(list)
        for row in self._entries[Table.COMPARTMENTS]:
            if isinstance(size := row.cells.get("capacity"), float):
                trucks[row.cells.get("truck")].append(size)
        loads = {load for sizes in trucks.values() for load in accumulate(sorted(sizes, reverse=True))}
        share = 1 - percent / 100 if isinstance(percent := self._settings.value("rounding"), float) else 1.0
        for row, product in ((row, p) for row in self._entries[Table.STATIONS] for p in self._products):
            key = quantity_key(product)
            weights = [a for _, a in row.amounts.get(key, ()) if self._is_weighed(a)]
            for number, unit in weights:
                self._as_given[unit or _KG, product] += number
            is_range = any(detail_key(end, product) in row.amounts for end in ("min", "max"))
            if weights and not is_range and isinstance(exact := row.cells[key], float):
                row.cells[key] = max(
                    (load for load in loads if share * exact <= load <= exact), default=exact
                )

    def _is_weighed(self, amount: Amount) -> bool:
        return bool(amount.unit and self._unit and amount.unit.dimension != self._unit.dimension)

    def totals_as_given(self) -> Iterator[Fault]:
        for unit in dict.fromkeys(unit for unit, _ in self._as_given):
            totals = {product: total for (of, product), total in self._as_given.items() if of == unit}
            text = message(
                "As ordered: {total} {unit} ({products}).",
                total=round(sum(totals.values()), 3),
                unit=unit_label(unit.symbol),
                products=joined([verbatim(f"{product} {total:,.10g}") for product, total in totals.items()]),
            )
            yield Fault(text)

    def _check_bare_figures(self, capacities: _Amounts, orders: _Amounts) -> None:
        """Figures without a unit, beside figures with one, in a workbook that names no unit of its own."""
        if self._bare or not self._unit:
            return
        for amounts in (capacities, orders):
            bare = [(place, a.number) for place, a in amounts if place.sheet and a.number and not a.unit]
            if bare and self._unit.symbol == "L" and median(number for _, number in bare) >= _LEAST_LITRES:
                self._findings.note(bare[0][0], message("Figures without a unit were taken as litres."))
            elif bare:
                text = message(
                    "Other quantities are in {unit}, but this column names no unit. Say which it is in.",
                    unit=self._unit.symbol,
                )
                self._findings.ask_unit(bare[0][0], text, Measure.QUANTITY)

    def _check_tiny_compartments(self, capacities: _Amounts, orders: _Amounts) -> None:
        """Compartments of 10 beside orders of 5,000 are in cubic metres or tonnes."""
        sizes = [a.number for place, a in capacities if place.sheet and a.number and not a.unit]
        ordered = [
            a.number for place, a in orders if place.sheet and a.number and a.unit in (None, self._unit)
        ]
        are_bare = self._bare and sizes and len(sizes) == len(capacities)
        if are_bare and ordered and median(sizes) < _LEAST_LITRES < median(ordered) / _MANY_LOADS:
            text = message(
                "These compartments name no unit, and do not suit orders of about {size}. "
                "Say which unit they are in.",
                size=float(median(ordered)),
            )
            self._findings.ask_unit(capacities[0][0], text, Measure.QUANTITY)

    def quantity(self, place: CellRef, amount: Amount, product: str) -> float:
        """The amount in the day's unit."""
        given, unit = amount.unit or self._bare, self._unit
        if given is None or unit is None or given == unit or not amount.number:
            return amount.number
        factor = given.size / unit.size
        if given.dimension != unit.dimension:
            if (density := self._kg_per_litre.get(product) or self._stated.get(product)) is None:
                text = message(
                    "Turning {given} into {unit} needs the density of {product}. What is it, in kg/L?",
                    given=unit_label(given.symbol),
                    unit=unit_label(unit.symbol),
                    product=product or message("the fuel"),
                )
                self._ask_density(place, product, text)
                return amount.number
            self._by_density.add(product)
            factor *= density if unit.dimension == "mass" else 1 / density
        if self._findings.once(place.sheet, given):
            text = message(
                "Quantities in {given} were converted to {unit}.",
                given=unit_label(given.symbol),
                unit=unit_label(unit.symbol),
            )
            self._findings.note(place, text)
        # Density is itself only known to three digits, and meters count whole litres.
        exact = converted(amount.number, factor)
        return (
            exact if given.dimension == unit.dimension else float(round(exact, 3 if unit.size > 100 else 0))
        )

    def _ask_density(self, place: CellRef, product: str, text: Message) -> None:
        """The first answer serves every petrol and diesel that has no density yet."""
        if not self._findings.once("density", product):
            return
        entry, fuel = self._findings.mapping_of(place), fuel_of(Product(product))
        lacking = (
            name for name in self._products if not (self._kg_per_litre.get(name) or name in self._stated)
        )
        usual = {name: TYPICAL_DENSITY[kind] for name in lacking if (kind := fuel_of(Product(name)))}
        listed = ", ".join(f"{name} {kg}" for name, kg in usual.items())
        label = message("The usual ones for all: {densities}", densities=listed)
        answers = [entry.answer(label, densities=usual)] if product in usual and len(usual) > 1 else []
        offered = _DENSITIES[fuel] if fuel else sorted((0.8, *chain(*_DENSITIES.values())))
        typed = partial(_density_answer, entry, product)
        self._findings.ask(place, text, *answers, *(typed(text_of(kg)) for kg in offered), typed=typed)

    def settle_densities(self) -> None:
        """Lists the densities that the planner gave. A limit in kg or t asks for those that are missing."""
        if self._unit is None or self._unit.dimension == "mass":
            return
        self._products = {row.text("id"): row for row in self._entries[Table.PRODUCTS]}
        limit = next((place for place, amount in self._amounts(Table.TRUCKS, "weight") if amount.unit), None)
        has_limits = any(row.cells.get("weight") for row in self._entries[Table.TRUCKS])
        for row in (row for row in self._entries[Table.PRODUCTS] if row.cells.get("density") in (None, 1)):
            product = row.text("id")
            is_new = self._findings.mapping_of(row.place).role in REPORT_ROLES
            if product in self._stated:
                per_unit = self._unit.size / (self._weighed_in or _KG).size
                row.cells["density"] = converted(self._stated[product], per_unit)
            elif "density" not in row.amounts and (place := limit or (has_limits and is_new and row.place)):
                text = message(
                    "The trucks' weight limits need the density of {product}. What is it, in kg/L?",
                    product=product,
                )
                self._ask_density(place, product, text)

    def _density(self, product: str) -> Amount | None:
        value = self._products[product].value("density")
        return (
            Amount(value, None) if isinstance(value, float) else value if isinstance(value, Amount) else None
        )

    def _listed_kg_per_litre(self, product: str) -> float | None:
        if (density := self._density(product)) is None or density.number <= 0:
            return None
        if density.unit:
            return density.number * density.unit.size
        if density.number == 1:  # That is only the default.
            return None
        if self._unit and self._unit.dimension == "volume":
            weight = self._weight_unit_of(density.number)
            return density.number * weight.size / self._unit.size if weight else None
        kg = density.number / 1000 if density.number > 100 else density.number
        return kg if _LIGHTEST <= kg <= _HEAVIEST else None

    def _weight_unit_of(self, density: float) -> Unit | None:
        """The one unit of weight in which a bare density per unit of quantity is that of a fuel."""
        litres = self._unit.size if self._unit else 1.0
        units = (_KG, _TONNE, _POUND)
        return next((unit for unit in units if _LIGHTEST <= density * unit.size / litres <= _HEAVIEST), None)

    def _settle_rate(self) -> None:
        for place, (number, per) in self._settings.amounts.get("rate", ()):
            above, _, _ = (per.symbol if per else "").partition("/")
            given = unit_for(Measure.QUANTITY, above)
            per_minute = converted(number, per.size / (given.size if given else 1.0)) if per else number
            if given and self._unit is None:
                self._ask_unit(place)
            self._settings.cells["rate"] = self.quantity(place, Amount(per_minute, given), "")

    def _ask_unit(self, place: CellRef) -> None:
        if self._findings.once("unit"):
            text = message(
                "To use this figure, the unit of orders and compartments must be known. Name it in their "
                "headings, as in Capacity (L), or under Settings as Unit."
            )
            sizes = self._amounts(Table.COMPARTMENTS, "capacity")
            answers = self._findings.unit_answers(sizes[0][0], Measure.QUANTITY) if sizes else []
            self._findings.ask(place, text, *answers)

    def _settle_weights(self) -> None:
        """Weight is quantity times density, so the limit must be in the unit that this gives."""
        limits = [
            (entry, column.key, *entry.amounts[column.key][0])
            for table, entries in self._entries.items()
            for column in COLUMNS[table]
            if column.measure is Measure.WEIGHT
            for entry in entries
            if column.key in entry.amounts
        ]
        densities = {name: density for name in self._products if (density := self._density(name))}
        is_mass = self._unit is not None and self._unit.dimension == "mass"
        restated = self._by_density if is_mass else set()
        unit = self._weighed_in = self._weight_unit(list(densities.values()), bool(restated))
        per_litre = (self._unit.size if self._unit else 1.0) / (unit or _KG).size
        for name, (number, per) in densities.items():
            cell = converted(number, per.size * per_litre) if per else number
            self._products[name].cells["density"] = 1.0 if is_mass and (per or name in restated) else cell
        unit_changed = self._bare is not None and self._bare != self._unit
        unit_in_doubt = unit_changed or restated or any(density.unit for density in densities.values())
        for entry, key, place, (number, given) in limits:
            if given is None and unit_in_doubt:
                given = _TONNE if number < 200 else _KG
                if self._findings.once("bare weight"):
                    text = message("Weights without a unit were taken as {unit}.", unit=given.symbol)
                    self._findings.note(place, text)
            if given and unit is None:
                self._ask_weight(place)
            entry.cells[key] = converted(number, given.size / unit.size) if given and unit else number
            if given is None and key == "weight":
                self._check_bare_weight(place, number, [density.number for density in densities.values()])

    def _check_bare_weight(self, place: CellRef, weight: float, densities: list[float]) -> None:
        """A payload of 13 beside compartments of 8,000 L is in tonnes."""
        capacities = (row.cells.get("capacity") for row in self._entries[Table.COMPARTMENTS])
        smallest = min((size for size in capacities if isinstance(size, float)), default=0.0)
        full = smallest * min(densities, default=1.0)
        if 0 < weight < _LEAST_PAYLOAD * full and self._findings.once("small weight"):
            text = message(
                "A load of {weight} is far less than one full compartment, which weighs {full}. "
                "Which unit is this weight in?",
                weight=weight,
                full=full,
            )
            self._findings.query(place, text, *self._findings.unit_answers(place, Measure.WEIGHT))

    def _ask_weight(self, place: CellRef) -> None:
        if self._unit is None:
            self._ask_unit(place)
        elif self._findings.once("weight"):
            text = message(
                "To use this weight, the unit of Density must be known. Name it, as in Density (kg/L)."
            )
            given = self._amounts(Table.PRODUCTS, "density")
            answers = self._findings.unit_answers(given[0][0], Measure.DENSITY) if given else []
            self._findings.ask(place, text, *answers)

    def _weight_unit(self, densities: list[Amount], restated: bool) -> Unit | None:
        if self._unit is None:
            return None
        bare = [density.number for density in densities if density.unit is None]
        if self._unit.dimension == "mass":
            return self._unit if restated or set(bare) <= {1.0} else None
        # Weights that the depot has already are in the unit that goes with no density.
        has_weights = any("weight" in row.cells for row in self._entries[Table.TRUCKS])
        units = {self._weight_unit_of(number) for number in (bare or [1.0] * (has_weights or not densities))}
        return _KG if not units else units.pop() if len(units) == 1 else None


def _density_answer(entry: SheetMapping, product: str, text: str) -> Answer:
    """Raises `InputError` for what is no fuel's density in kg/L or kg/m³."""
    try:
        number = read_number(text.lower().removesuffix("kg/l").strip().replace(",", "."))
    except CellError as error:
        raise InputError(error.text) from error
    if not _LIGHTEST <= (kg := number / 1000 if number > 100 else number) <= _HEAVIEST:
        raise InputError(message("No fuel weighs {density} kg/L.", density=kg))
    return entry.answer(f"{kg} kg/L", densities={product: kg})

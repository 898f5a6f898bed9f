"""The fields of the model that the search understands. It refuses a day that uses any other."""

from core.model.fields import named

UNSCHEDULED_FIELDS = named(
    Problem="settings geographic distances times",
    Matrix="from_map",
    Product="max_transit_min density group",
    Station="position orders service_min trucks_allowed largest_truck priority details",
    Depot="position opens loading_min",
    Compartment="product part_loads",
    Axle="max_load least_share",
    TruckType="available fixed_cost cost_per_km max_weight metered axles",
    Settings="fixed_order road_factor past_depot unloading_rate smallest_drop "
    "one_group_a_trip part_deliveries",
)
"""A day that uses no others takes the fast paths: its trucks are not timed, and it may be segmented."""

KNOWN_FIELDS = UNSCHEDULED_FIELDS | named(
    Problem="supply tanks sales traffic calendar aboard",
    Station="opens closes opens_2 closes_2 supplied_from ready",
    OrderDetails="minimum maximum supplied_from by",
    Depot="closes bays",
    Supply="stock",
    TruckType="max_trips max_shift_min loads_at cost_per_hour earliest_start latest_end",
    Tank="reserve read_at daily_sales today delivered_since hours number in_total",
    Sales="stock",
    CalendarEntry="until place closed sales_factor product",
    Settings="not_before margin_min cost_per_stop one_truck_at_station max_driving_min break_min "
    "stops_count_as_breaks variation on_time daily_driving_min pump_out_min "
    "holiday_sales holiday_from holiday_until extra_cover",
)

from core.model.message import joined


def test_a_list_as_long_as_the_largest_fleet_is_put_into_words():
    names = [f"Truck {number}" for number in range(1000)]
    assert str(joined(names)) == " · ".join(names)

import math

import pytest

from core.roads.figures import METRES, TONNES, limit

IMPERIAL = ["12'6\"", "12' 6''", "12'6", "12′6″", "12’6”", "12'-6\"", "12 ft 6 in", "12.5 feet", "12.5-16 ft"]
METRIC = ["381 cm", "3,81", "３.８１米", "4.4;3.81", "3.81-4.2", "4.2-3.81", "3.81 m (12'7\")", "none|3.81m"]


@pytest.mark.parametrize("text", IMPERIAL + METRIC)
def test_heights(text):
    assert limit(text, METRES) == pytest.approx(3.81)


@pytest.mark.parametrize("text", ["7.5", "7,5t", "7500kg", "7,500 kg", "7.5吨", "7.5 tonnes", "12 / 7.5"])
def test_weights(text):
    assert limit(text, TONNES) == pytest.approx(7.5)


@pytest.mark.parametrize("text", ["low", "below_default", "三米", "5 cubits", "380", "0", "4.5;low"])
def test_a_limit_that_cannot_be_read_lets_nothing_through(text):
    assert limit(text, METRES) == 0


@pytest.mark.parametrize("text", ["none", "default", "No_Sign"])
def test_words_for_no_limit(text):
    assert limit(text, METRES) == math.inf

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers.network.tariff import Tariff
from tests.solvers.network.tiny import delivery_cost

VEHICLE = st.tuples(
    st.sampled_from([6, 10, 17.5, 18, 33]), st.integers(0, 150), st.sampled_from([0, 0.4, 1, 1.3])
)
RATES = st.dictionaries(
    st.tuples(st.sampled_from([50, 200]), st.integers(1, 20)), st.integers(0, 400), max_size=8
)


@given(
    st.lists(VEHICLE, min_size=1, max_size=3), RATES, st.sampled_from([0, 12]), st.integers(0, 99)
)
def test_the_mix_is_the_cheapest_even_where_rates_fall(vehicles, rates, ramp, seed):
    table = np.reshape([(*limits, price) for limits, price in rates.items()], (-1, 3)).astype(float)
    tariff = Tariff(*np.array(vehicles, float).T, np.zeros(len(vehicles)), ramp, table)
    random = np.random.default_rng(seed)
    pallets, distance = (
        random.integers(1, 130, 6) / 2,
        random.choice([0, 50, 120, 200, 700], 6).astype(float),
    )
    made = tariff.deliveries(pallets, distance)
    assert made.cost == pytest.approx(
        [delivery_cost(tariff, *each) for each in zip(pallets, distance, strict=True)]
    )
    assert (made.vehicles @ tariff.capacity + made.part >= pallets - 1e-6).all()


def test_a_huge_delivery_is_mostly_the_thriftiest_vehicle():
    tariff = Tariff(*np.array([(36, 18), (130, 100), (1, 0.9), (0, 0)], float))
    made = tariff.deliveries(np.array([36e6 + 10]), np.array([100.0]))
    assert (made.vehicles.tolist(), made.cost.tolist()) == ([[1e6, 1]], [230e6 + 190])

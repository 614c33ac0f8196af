"""No demand, limit, verdict or proviso of a sample changes unnoticed."""

import pytest

from tests import pins


def words(row):
    key, demand, sense, limit, *rest = row
    return [key, bool(demand), sense, bool(limit), *rest]


def numbers(row):
    return [float(cell or 0) for cell in (row[1], row[3])]


@pytest.mark.parametrize("name", pins.SAMPLES)
def test_checks_are_as_pinned(name):
    now, before = pins.tables(name), pins.stored(name)
    assert now.keys() == before.keys()
    for kind, rows in now.items():
        assert [words(row) for row in rows] == [words(row) for row in before[kind]]
        for row, pinned in zip(rows, before[kind], strict=True):
            assert numbers(row) == pytest.approx(numbers(pinned), rel=2e-5, abs=1e-8), row[0]

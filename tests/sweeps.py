"""Seeded sweeps over random ordinary designs. With `CADPLUG_SWEEP=100` each is a hundred times longer."""

import os

FAILS, CONDITIONAL, PASSES = range(3)


def seeds(count):
    """The seeds of a sweep that has `count` designs in an ordinary test run."""
    return range(count * int(os.environ.get("CADPLUG_SWEEP", "1")))


def standing(record):
    """How good a result is, in rising order. A worse input must never raise it."""
    if record.verdict != "ok":
        return FAILS
    return CONDITIONAL if record.provisos else PASSES

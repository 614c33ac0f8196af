"""What dewatering shares with the excavation that it serves."""

from collections.abc import Mapping
from typing import Any

from analysis.calculation import Hosted
from analysis.structures.dewatering.design import Dewatering
from analysis.structures.dewatering.geometry import Geometry


def borrow(excavation: Mapping[str, Any]) -> dict[str, Any]:
    """The plan and depth, from the excavation's dimensions."""
    return {key: excavation[key] for key in Geometry.model_fields if excavation.get(key)}


def take_over(excavation: Any) -> dict[str, Any]:
    """The water table for which the wall is designed, from the excavation's conditions."""
    depth = excavation.ground.water_depth
    return {} if depth is None else {"pit_water_depth": depth}


def relieve(dewatering: Dewatering) -> dict[str, Any]:
    """What the excavation may count on, if these pumps do their work."""
    return {"drained": True} if dewatering.record.standing == "ok" else {}


HOSTED = Hosted(borrow=borrow, take_over=take_over, relieve=relieve)

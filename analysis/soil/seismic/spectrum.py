"""The ground's natural period Ts, and the design response velocity Sv at that period."""

from analysis.record import Note, Record
from analysis.soil.seismic.earthquake import Earthquake
from analysis.source import Source, customary
from analysis.standards import sewer_seismic_2006, sewer_seismic_2014
from analysis.standards.utility_tunnels import PERIOD_FACTOR
from analysis.text import Text, Words

REGION_FACTORS = {"A": 1.0, "B": 0.85, "C": 0.7}
"""The customary cz (地域別補正係数) on the Level 1 velocity."""
_LEVEL_1_PLATEAU = 0.5  # s, the period from which the Level 1 curve is customarily flat
_ROUNDING = 0.98  # a specified value down to this share of the guideline's is the guideline's, rounded
_PERIOD, _VELOCITY = Text("表層地盤の固有周期", "Natural period"), Text("設計応答速度", "Design response velocity")
_PLATEAU = Text(
    f"レベル1の設計応答速度を、固有周期 {_LEVEL_1_PLATEAU:g} s 以上で一定とする扱い。"
    "計算例が示すのは 0.883 s の値だけである。",
    f"A constant Level 1 velocity from a period of {_LEVEL_1_PLATEAU:g} s. The worked example gives it only at 0.883 "
    "s.",
)
_LONGER_PERIOD = Text(
    "レベル2の固有周期の係数。2.0 までとる扱いがあるとされるが、基準では確認していない。",
    "The factor on the period at Level 2. Up to 2.0 is said to be in use, which was not read in any standard.",
)
_EDITION = Text(
    "レベル2の設計応答速度は下水道耐震指針の2014年版による。それより後の版とは照合していない。",
    "The Level 2 velocity is that of the sewer seismic guideline of 2014. It was not compared with later editions.",
)


def natural_period(record: Record, earthquake: Earthquake, characteristic: float) -> float:
    """Ts in s, from TG unless it is specified."""
    if earthquake.level == 2 and earthquake.natural_period is None and earthquake.period_factor < 2:
        text = Text(
            f"固有周期は地盤の特性値の {earthquake.period_factor:g} 倍とした。地盤のひずみが大きく固有周期がこれより"
            "長くなる場合は、地盤変位が増える。",
            f"The natural period is {earthquake.period_factor:g} times the characteristic one. Where large strains "
            "make it longer, the ground displacement is greater.",
        )
        record.note(Note.ASSUMPTION, text.changed_by(earthquake.key("period_factor")))
        record.note(Note.UNVERIFIED, _LONGER_PERIOD.changed_by(earthquake.key("period_factor")))
    period = earthquake.natural_period or earthquake.period_factor * characteristic
    usual, name = PERIOD_FACTOR * characteristic, "natural_period" if earthquake.natural_period else "period_factor"
    if period < _ROUNDING * usual:
        text = Text(
            f"表層地盤の固有周期 {period:.3f} s は、指針による {PERIOD_FACTOR:g} TG = {usual:.3f} s "
            "より短く、地盤変位を小さくする。地盤応答解析などで裏付けること。",
            f"The natural period of {period:.3f} s is shorter than the guideline's {PERIOD_FACTOR:g} TG = "
            f"{usual:.3f} s, which lessens the ground displacement. Support it by a site response analysis.",
        )
        record.proviso(f"earthquake.{name}", text.changed_by(earthquake.key(name)))
    by_the_guideline = earthquake.natural_period is None and earthquake.period_factor == PERIOD_FACTOR
    source = earthquake.citations.natural_period if by_the_guideline else _specified(earthquake, name)
    return record.let("T_S", period, "s", _PERIOD, "ground.natural_period", digits=4, source=source)


def response_velocity(record: Record, earthquake: Earthquake, period: float) -> float:
    """Sv in m/s, from the guideline's curve unless it is specified."""
    velocity = earthquake.response_velocity
    if velocity is None:
        return _from_curve(record, earthquake, period)
    if earthquake.level == 2 or period >= _LEVEL_1_PLATEAU:
        curve = _from_curve(Record(), earthquake, float(period))
        if velocity < _ROUNDING * curve:
            text = Text(
                f"指定した設計応答速度 {velocity:.3f} m/s は、指針の曲線の {curve:.3f} m/s より小さい。"
                "当該地点の地震動で裏付けること。",
                f"The specified response velocity of {velocity:.3f} m/s is below the {curve:.3f} m/s of the "
                "guideline's curve. Support it by the site's own ground motion.",
            )
            record.proviso("earthquake.response_velocity", text.changed_by(earthquake.key("response_velocity")))
    return _state(record, earthquake, velocity, _specified(earthquake, "response_velocity"))


def _specified(earthquake: Earthquake, name: str) -> Source:
    return customary("指定値による", "as specified", earthquake.key(name))


def _state(record: Record, earthquake: Earthquake, velocity: float, source: Source, remark: Words = "") -> float:
    label = Text(f"{_VELOCITY.ja}（レベル{earthquake.level}地震動）", f"{_VELOCITY.en}, Level {earthquake.level}")
    key = "ground.response_velocity"
    return record.let("S_v", velocity, "m/s", label, key, digits=4, source=source, remark=remark)


def _from_curve(record: Record, earthquake: Earthquake, period: float) -> float:
    return (_level_1 if earthquake.level == 1 else _level_2)(record, earthquake, period)


def _level_1(record: Record, earthquake: Earthquake, period: float) -> float:
    key, zone, source = (
        earthquake.key("response_velocity"),
        earthquake.region,
        sewer_seismic_2006.LEVEL_1_VELOCITY_SOURCE,
    )
    plateau = record.let(
        "S_v0",
        sewer_seismic_2006.LEVEL_1_VELOCITY,
        "m/s",
        Text("地域区分 A の設計応答速度（曲線の一定部）", "Velocity in zone A, on the curve's plateau"),
        source=source,
    )
    if zone != "A":
        source = customary("慣用の地域別補正係数", "customary zone factor", key)
        text = Text(
            "レベル1の設計応答速度の地域別補正係数（B 0.85、C 0.7）。",
            "The zone factors on the Level 1 velocity (B 0.85, C 0.7).",
        )
        record.note(Note.UNVERIFIED, text.changed_by(key))
    if period < _LEVEL_1_PLATEAU:
        text = Text(
            "レベル1の設計応答速度は、短周期でも上限の一定値とした（安全側）。",
            "The Level 1 velocity is kept on its plateau at this short period, an upper bound.",
        )
        record.note(Note.ASSUMPTION, text.changed_by(key))
    else:
        record.note(Note.UNVERIFIED, _PLATEAU.changed_by(key))
    remark = Text(f"cz は地域区分 {zone} の補正係数", f"cz is the factor of zone {zone}")
    return _state(record, earthquake, record.symbol("c_z", REGION_FACTORS[zone]) * plateau, source, remark)


def _level_2(record: Record, earthquake: Earthquake, period: float) -> float:
    (start, lowest), (corner, highest) = sewer_seismic_2014.LEVEL_2_START, sewer_seismic_2014.LEVEL_2_CORNER
    if period < start:
        key = earthquake.key("response_velocity")
        text = Text(
            f"固有周期 {start:g} s 未満の設計応答速度は {lowest:g} m/s とした。",
            f"Below a period of {start:g} s the velocity is held at {lowest:g} m/s.",
        )
        record.note(Note.ASSUMPTION, text.changed_by(key))
        source = customary("曲線の始点の値を準用", "the value at the curve's start", key)
        return _state(record, earthquake, lowest, source, f"TS < {start:g} s")
    record.note(Note.ASSUMPTION, _EDITION.changed_by(earthquake.key("response_velocity")))
    remark, slope = (
        Text(f"TS ≧ {corner:g} s の一定値", f"constant for TS ≧ {corner:g} s"),
        sewer_seismic_2014.LEVEL_2_SLOPE,
    )
    if period < corner:
        line = f"({start:g} s, {lowest:g} m/s) – ({corner:g} s, {highest:g} m/s)"
        remark = Text(f"a は両対数グラフ上の直線 {line} の傾き", f"a is the slope of the line {line} on log-log axes")
    velocity = sewer_seismic_2014.level_2_velocity(period, record.symbol("a", slope))
    return _state(record, earthquake, velocity, sewer_seismic_2014.LEVEL_2_VELOCITY_SOURCE, remark)

"""The balance depth (つり合い深さ) and the virtual support (仮想支持点) of a supported stage."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import pairwise
from math import ceil
from typing import NamedTuple

from analysis.mechanics.roots import root
from analysis.record import Note, Record
from analysis.record.blocks import Cell
from analysis.source import GEOMETRY
from analysis.standards.kinki_common import earth_retaining as kinki
from analysis.structures.excavation.diagram import Diagram, Span
from analysis.structures.excavation.pressures import Water
from analysis.structures.excavation.site import Site, Stage
from analysis.text import Text

REACH = 30.0
"""How far below the excavation base a balance is looked for, m."""
_STEP = 0.25

BALANCE = Text("つり合い深さ", "Balance depth")
_NO_BALANCE = Text(
    "受働側のモーメントが主働側に達せず、つり合い深さが存在しない。支保工を下げるか地盤を改良すること。",
    "There is no balance depth: the passive moment never reaches the active one. "
    "Lower the last support or improve the soil.",
)
_BALANCED = Text("上表の主働側と水圧のモーメントが受働側と等しくなる深さ", "where the moments in the table balance")
_HEAD = (
    Text("荷重", "Load"),
    Text("上端\nm", "Top\nm"),
    Text("下端\nm", "Bottom\nm"),
    Text("上端の強度\nkN/m", "At the top\nkN/m"),
    Text("下端の強度\nkN/m", "At the bottom\nkN/m"),
    Text("水平力\nkN", "Force\nkN"),
    Text("アーム長\nm", "Arm\nm"),
    Text("モーメント\nkN·m", "Moment\nkN·m"),
)
ACTIVE, WATER, PASSIVE = Text("主働側", "Active"), Text("水圧", "Water"), Text("受働側", "Passive")
VIRTUAL_SUPPORT = Text("仮想支持点", "Virtual support")


class Balance(NamedTuple):
    """Depths below the stage's excavation base, and the depth of the toe that they ask for."""

    depth: float
    virtual_support: float
    toe: float


def steps(span: Span) -> Iterator[tuple[float, float]]:
    """A span in pieces short enough to hold one root each."""
    count = ceil((span.bottom - span.top) / _STEP)
    return pairwise(span.top + (span.bottom - span.top) * step / count for step in range(count + 1))


def crossings(net: Diagram, support: float, water: Water) -> Iterator[float]:
    """The depths below the excavation base at which the moment about `support` changes sign, the balance first.

    `net` is the active less the passive pressure. The water tapers to nothing at the depth being tried.
    """
    base = water.base
    carried = net.between(support, base).moment(support) + water.above.between(support, base).moment(support)
    turning = True
    for span in net.between(base, base + REACH).spans:

        def excess(depth: float, span: Span = span, carried: float = carried) -> float:
            soil = span.between(span.top, depth).moment(support)
            return carried + soil + water.tapered(depth - base).moment(support)

        for upper, lower in steps(span):
            if (excess(lower) > 0) != turning:
                yield (root(excess, upper, lower) if (excess(upper) > 0) == turning else upper) - base
                turning = not turning
        carried += span.moment(support)


@lru_cache(maxsize=128)
def _two_crossings(active: Diagram, passive: Diagram, support: float, water: Water) -> tuple[float | None, ...]:
    """Remembered, since every length that is tried has the same pressures, as has every type of sheet pile."""
    roots = crossings(active - passive, support, water)
    return next(roots, None), next(roots, None)


def find_balance(
    record: Record, site: Site, stage: Stage, active: Diagram, passive: Diagram, water: Water
) -> Balance | None:
    """Balance the loads about the lowest support; None, with a failed check, where they never do."""
    key, base, support = f"stage_{stage.number}", stage.base, stage.supports[-1]
    found, relapse = _two_crossings(active, passive, support, water)
    if found is None or base + found > site.ground.depth:  # below the last layer the soil is a guess
        reason = _NO_BALANCE if found is None else too_deep(site, base + found)
        record.fail(site.check_key(f"wall.{key}.balance_depth"), BALANCE, reason, source=kinki.BALANCE)
        return None
    if relapse is not None and base + relapse < site.ground.depth:
        record.note(Note.WARNING, _relapse(stage, base + relapse))
    resisting = passive.between(base, base + found)
    if record.detailed:
        caption = Text(
            f"つり合い深さにおける最下段支保工 (GL-{support:.2f} m) まわりのモーメント",
            f"Moments about the lowest support (GL-{support:.2f} m) at the balance depth",
        )
        loads = {ACTIVE: active, WATER: water.down_to(found), PASSIVE: resisting}
        tabulate(record, caption, loads, support, base + found, support)
    depth = record.let("d_0", found, "m", BALANCE, f"{key}.balance_depth", source=kinki.BALANCE, remark=_BALANCED)
    embedment = record.let(
        "d",
        kinki.EMBEDMENT_MARGIN * depth,
        "m",
        Text("必要根入れ長", "Embedment needed"),
        f"{key}.embedment",
        source=kinki.EMBEDMENT,
    )
    level = record.symbol("H", base, "m")
    toe = record.let(
        "z_t", level + embedment, "m", Text("必要な壁先端の深さ", "Toe needed"), f"{key}.toe_depth", source=GEOMETRY
    )
    centroid = 0.0
    if resisting.force > 0:
        moment, force = (
            record.symbol("M_p", resisting.moment(support), "kN*m"),
            record.symbol("P_p", resisting.force, "kN"),
        )
        centroid = moment / force - (level - record.symbol("z_s", support, "m"))
    label = Text("仮想支持点 (受働側の合力の位置)", "Virtual support, at the passive resultant")
    virtual = record.let("d_v", centroid, "m", label, f"{key}.virtual_support_depth", source=kinki.BALANCE)
    return Balance(float(depth), float(virtual), float(toe))


def tabulate(
    record: Record, caption: Text, loads: Mapping[Text, Diagram], top: float, bottom: float, about: float
) -> None:
    """Print the loads between two depths, span by span, with their moments about a depth outside them."""
    rows: list[tuple[Cell, ...]] = []
    for name, load in loads.items():
        part = load.between(top, bottom)
        spans = [(span, abs(span.moment(about))) for span in part.spans if span.force > 1e-9]
        rows += [(name, *span, span.force, moment / span.force, moment) for span, moment in spans]
        if len(spans) > 1:
            total = Text(f"{name.ja} 計", f"{name.en}, sum")
            rows.append((total, None, None, None, None, part.force, None, abs(part.moment(about))))
    record.table(caption, _HEAD, rows, [0, 3, 3, 2, 2, 2, 3, 2])


def too_deep(site: Site, balance: float) -> Text:
    """Why a balance at this depth, below the last layer, does not count."""
    known, needed = site.ground.depth - site.soil_top, balance - site.soil_top
    return Text(
        f"設計に用いた地層 (深さ {known:g} m まで) の範囲につり合い深さが存在しない。"
        f"最下層が続くとすれば深さ {needed:.1f} m でつり合うため、より深い地層の調査が必要である。",
        f"There is no balance depth within the layers given, which end at {known:g} m. "
        f"If the last one goes on, the balance lies at {needed:.1f} m; deeper soil must be known.",
    )


def _relapse(stage: Stage, depth: float) -> Text:
    return Text(
        f"{stage.number} 次掘削では GL-{depth:.2f} m 以深で再び主働側のモーメントが上回る。"
        "最も浅いつり合い深さを採用した。",
        f"In stage {stage.number} the active moment wins again below GL-{depth:.2f} m; the shallowest balance is used.",
    )

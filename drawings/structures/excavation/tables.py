"""What the site needs beside the views: the order of work, the loads of the supports, and the terms of the design."""

from collections.abc import Iterator

from analysis.structures.excavation import Excavation
from analysis.structures.excavation.anchors import AnchorLevel
from analysis.structures.excavation.conditions import SY295
from analysis.structures.excavation.level import Level
from analysis.structures.excavation.struts import StrutLevel
from analysis.structures.excavation.ties import TieLevel
from analysis.structures.excavation.wall_checks import deck_seat
from analysis.text import Text, Words
from drawings.details.schedules import material_schedule
from drawings.sheets.table import Notes, Table

_STAGE_HEAD = (
    Text("掘削次数", "Stage"),
    Text("掘削深さ\n(mm)", "Dig to\n(mm)"),
    Text("掘削後に設置する支保工", "Then install"),
    Text("設計反力\n(kN/m)", "Design load\n(kN/m)"),
    Text("摘要", "Remarks"),
)


def all_of(works: Excavation) -> Iterator[Table | Notes]:
    """Those that this excavation needs."""
    if timber := [part for part in works.parts if part.material == "timber"]:
        yield material_schedule(timber, title=Text("木材表", "Timber"))
    if works.levels:
        rows: list[list[Words | int]] = [
            [
                stage.number,
                round(stage.base * 1e3),
                Text(f"{level.number} 段 (GL-{level.depth:.3f})", f"Level {level.number} (GL-{level.depth:.3f})"),
                f"{_design_load(works, level):.1f}",
                _remarks(works, level),
            ]
            for stage, level in zip(works.stages, works.levels, strict=False)
        ]
        rows.append([len(works.stages), round(works.geometry.depth * 1e3), "-", "-", Text("床付け", "Formation")])
        yield Table(Text("施工順序", "Order of work"), _STAGE_HEAD, rows)
    yield Notes(Text("注記", "Notes"), list(_notes(works)))


def _design_load(works: Excavation, level: Level) -> float:
    """The greatest of all cases."""
    keys = (f"{one.key('support')}.reaction" for one in (level, level.in_the_worst_case()))
    return max(works.record.values[key].value for key in keys if key in works.record.values)


def _remarks(works: Excavation, level: Level) -> Words:
    lines = []
    if isinstance(level, StrutLevel) and level.brace:
        bolts = f"{level.bolts}-{works.conditions.bracing.bolt}"
        lines.append(Text(f"火打ち取付ボルト {bolts}", f"{bolts} at each end of a brace"))
    if isinstance(level, AnchorLevel):
        free, bond = (f"{length * 1e3:.0f}" for length in (level.free_length, level.bond_length))
        lines.append(Text(f"自由長 {free} 定着長 {bond}", f"Free {free}, bond {bond}"))
    if isinstance(level, TieLevel):
        lines.append(Text(f"控え距離 {level.distance * 1e3:.0f}", f"Anchor piles at {level.distance * 1e3:.0f}"))
    if preloads := works.conditions.staging.preloads:
        preload = preloads[level.number - 1]
        lines.append(Text(f"プレロード {preload:g} kN/m", f"Preload {preload:g} kN/m"))
    return Text(*("\n".join(line[language] for line in lines) for language in (0, 1)))


def _notes(works: Excavation) -> Iterator[Text]:
    if works.record.verdict == "ng":
        yield Text(
            "照査を満足しない項目がある。本図で施工してはならない。",
            "Some checks fail. Do not build from this drawing.",
        )
    yield Text(
        "寸法は mm、平面寸法は壁の内面間とする。",
        "Dimensions are in mm; those in plan are between the walls' inner faces.",
    )
    if not works.conditions.cofferdam:
        load = works.conditions.surcharge
        yield Text(
            f"背面の上載荷重は {load:g} kN/m² 以下とする。", f"Keep the load behind the wall within {load:g} kN/m²."
        )
    yield from works.precautions
    if works.geometry.wall_type == "sheet-pile":
        if works.conditions.deck:
            yield deck_seat(works.conditions.bearing.deck_sheets)
        if works.conditions.wall.sheet_pile_stress > SY295:
            yield Text("鋼矢板の材質は SY390 とする。", "The sheet piles are of SY390.")
    if works.geometry.strut_depths and not works.levels:
        yield Text(
            "支保工は荷重が定まらないため図示していない。",
            "The supports are not shown, as their loads could not be found.",
        )
    for level in works.levels[:1]:
        yield Text("平面図は 1 段目の支保工を示す。", "The plan shows the top level of supports.")
        if isinstance(level, StrutLevel) and level.layout.cross and level.layout.lengthwise and level.layout.posts:
            yield Text(
                "切ばりの交点は緊結し、中間杭 (別途設計) で支持する。",
                "Clamp the struts where they cross, and carry them on posts, which are designed separately.",
            )
    yield Text(
        "鋼材表に継手材、ジャッキ、隅部の杭・矢板は含まない。",
        "The schedule leaves out splices, jacks and corner piles.",
    )

"""Every check of a wall, in the order of its report: first as a rigid body, then member by member."""

from dataclasses import replace
from typing import NamedTuple

from analysis.errors import InputError
from analysis.record import Check, Note, Record
from analysis.record.blocks import governing
from analysis.structures.cantilever_wall.along import Along
from analysis.structures.cantilever_wall.choice import choose_bars, choose_layers
from analysis.structures.cantilever_wall.conditions import Conditions
from analysis.structures.cantilever_wall.earth import Thrusts, earth_thrusts
from analysis.structures.cantilever_wall.faces import FACES, has_depth, thin_faces
from analysis.structures.cantilever_wall.geometry import Geometry
from analysis.structures.cantilever_wall.members import MEMBERS, Action, Member, heel_action, stem_action, toe_action
from analysis.structures.cantilever_wall.profiles import profiles
from analysis.structures.cantilever_wall.reinforcement import Reinforcement
from analysis.structures.cantilever_wall.sections import check_member
from analysis.structures.cantilever_wall.site import Site, describe
from analysis.structures.cantilever_wall.sluice import resist_sliding
from analysis.structures.cantilever_wall.stability import Stability, check_stability, leans_on_surcharge
from analysis.text import Text, join

_SIGNS: dict[Member, Text] = {
    "stem": Text(
        "底版上面を固定端とする片持ばりとする。背面が引張となる曲げを正とする。",
        "A cantilever from the top of the base. Tension at the back is positive.",
    ),
    "heel": Text(
        "たて壁背面を固定端とする片持ばりとし、せん断力は底版厚の 1/2 離れた位置で照査する。"
        "下向きの荷重と上面引張を正とする。",
        "A cantilever from the stem's back, with shear half a base thickness away. "
        "Downwards and top tension are positive.",
    ),
    "toe": Text(
        "たて壁前面を固定端とする片持ばりとし、せん断力は底版厚の 1/2 離れた位置で照査する。"
        "上向きの荷重と下面引張を正とする。",
        "A cantilever from the stem's front, with shear half a base thickness away. "
        "Upwards and bottom tension are positive.",
    ),
}
_LEVEL_FILL = Text(
    "のり面は、その重量と仮想背面の摩擦により擁壁を安定させることがある。"
    "背面を天端の高さで水平とした場合についても同じ計算を行い、各照査の最も厳しいケースを示す。",
    "A slope can steady a wall, by its weight and by friction on the virtual back. "
    "The same calculation was made with the fill level with the crest; these are the worst cases of its checks.",
)


class Loaded(NamedTuple):
    """A wall under its loads, with one state for each of the site's cases."""

    site: Site
    thrusts: Thrusts
    states: list[Stability]


def check_body(record: Record, geometry: Geometry, conditions: Conditions) -> Loaded:
    """The conditions, the earth pressure, and stability with its countermeasures."""
    with record.section(Text("設計条件", "Design conditions")):
        site = describe(record, geometry, conditions)
    with record.section(Text("土圧", "Earth pressure")):
        thrusts = earth_thrusts(record, site)
    with record.section(Text("安定計算", "Stability")):
        states = _stability(record, site, thrusts)
        if bare := [state.case.without_surcharge() for state in states if leans_on_surcharge(site, state)]:
            with record.section(Text("上載荷重がない場合の土圧", "Earth pressure without the surcharge")):
                thrusts |= earth_thrusts(record, replace(site, cases=bare))
            states += _stability(record, replace(site, cases=bare), thrusts)
            site = replace(site, cases=site.cases + bare)
    resist_sliding(record, site, states)
    record.settle()
    if conditions.backfill.slope_angle and conditions.method.check_level_fill:
        with record.section(Text("のり面がない状態の安定", "Stability without the slope")):
            _level_fill(record, geometry, conditions)
        record.settle()
    elif conditions.backfill.slope_angle:
        choice = Text("のり面がない状態の安定は照査しない。", "The wall is not checked without its slope.")
        record.note(Note.CHOICE, choice.changed_by("method.check_level_fill"))
    return Loaded(site, thrusts, states)


def _level_fill(record: Record, geometry: Geometry, conditions: Conditions) -> None:
    """A slope can steady a wall, which must also stand before that fill is placed."""
    level = conditions.backfill.model_copy(update={"slope_angle": 0.0, "slope_height": None, "berm_width": 0.0})
    try:
        check_body(trial := Record(), geometry, conditions.model_copy(update={"backfill": level}))
    except InputError:
        reason = Text("地震時に裏込め土が自立せず、土圧が求まらない。", "The fill cannot stand in the earthquake.")
        record.fail("level_fill.earth_pressure", Text("土圧", "Earth pressure"), reason)
        return
    record.say(_LEVEL_FILL)
    alike: dict[str, list[Check]] = {}
    for check in trial.checks:
        alike.setdefault(check.key.rpartition(".")[2], []).append(check)
    for name, checks in alike.items():
        if (worst := governing(checks)) is None:
            continue
        key, label = f"level_fill.{name}", join(worst.label, *worst.place[1:2], separator=Text("　", ": "))
        if worst.demand is None or worst.limit is None:
            record.fail(key, label, worst.reason, source=worst.source)
        else:
            record.check(
                key, label, worst.demand, worst.limit, worst.unit, at_least=worst.sense == ">=", source=worst.source
            )


def check_members(record: Record, loaded: Loaded) -> Reinforcement | None:
    """Section forces, stresses and detailing. A wall that is too thin for bars fails, and gets none."""
    site, thrusts, states = loaded
    with record.section(Text("断面力", "Section forces")):
        actions = _actions(record, site, states, thrusts)
    thin, bars = thin_faces(site), None
    if has_depth(site):
        along = {profile.member: Along(site, profile) for profile in profiles(site, states, thrusts, actions)}
        bars = None if thin else choose_bars(site, actions, along)
        layers = bars.layers if bars else choose_layers(site, actions, along)
        for member, forces in actions.items():
            with record.section(MEMBERS[member]):
                check_member(record, site, member, forces, along.get(member), layers)
    record.settle()
    with record.section(Text("構造細目", "Detailing")):
        for face, reason in thin.items():
            record.fail(f"detailing.{face}.thickness", FACES[face], reason)
        if bars:
            bars.check(record)
    record.settle()
    return bars


def _stability(record: Record, site: Site, thrusts: Thrusts) -> list[Stability]:
    states = []
    for case in site.cases:
        with record.section(case.title):
            states.append(check_stability(record, site, case, thrusts["virtual_back", case.parent]))
        if not (site.conditions.u_channel or site.conditions.sheet_pile):
            record.settle()
    return states


def _actions(record: Record, site: Site, states: list[Stability], thrusts: Thrusts) -> dict[Member, list[Action]]:
    """The design forces of each member that the wall has."""
    stem = {}
    with record.section(MEMBERS["stem"]):
        record.say(_SIGNS["stem"])
        for case in site.cases:
            if not case.loaded:
                with record.section(case.title):
                    stem[case.parent] = stem_action(record, site, case, thrusts["stem", case.parent])
    actions: dict[Member, list[Action]] = {"stem": list(stem.values())}
    slabs: dict[Member, float] = {"toe": site.shape.toe_length, "heel": site.shape.heel_length}
    for member in (member for member, length in slabs.items() if length):
        forces = actions[member] = []
        with record.section(MEMBERS[member]):
            record.say(_SIGNS[member])
            for state in states:
                with record.section(state.case.title):
                    if state.reaction is None:
                        reason = Text(
                            "擁壁が安定せず、地盤反力が求まらない。",
                            "The wall has no equilibrium, so no ground reaction.",
                        )
                        record.fail(f"{member}.{state.case.key}", MEMBERS[member], reason)
                    elif member == "toe":
                        forces.append(toe_action(record, site, state))
                    else:
                        forces.append(heel_action(record, site, state, stem[state.case.parent]))
    return actions

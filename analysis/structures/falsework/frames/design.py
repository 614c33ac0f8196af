"""Portal frames under timber stringers and joists (鳥居型支保工), from the layouts to the parts."""

import math
from collections.abc import Iterable
from itertools import product, zip_longest
from typing import NamedTuple

from analysis.design import Part, Piece
from analysis.inputs import ORIGINS
from analysis.record import Note, Record
from analysis.record.blocks import Topic
from analysis.source import STATICS
from analysis.standards import safety_ordinance
from analysis.structures.falsework.bracing import Bracing, check_bracing
from analysis.structures.falsework.frames.checks import JOIST, STRINGER, Grid, check_layout
from analysis.structures.falsework.frames.conditions import Arrangement, FrameFalsework, timber_sizes
from analysis.structures.falsework.frames.selection import complete
from analysis.structures.falsework.geometry import Geometry
from analysis.structures.falsework.layout import (
    CROSS_BRACES,
    TIER,
    Chains,
    FalseworkLayout,
    Towers,
    across,
    along,
    fill,
    jacks,
    rectangle,
    spread,
)
from analysis.structures.falsework.loads import Loads, design_load, loaded_width
from analysis.structures.falsework.sources import SELECTED
from analysis.text import Text, Words, join

_TIMBER_DENSITY = 600.0
_INFLUENCES = Text(
    "Ση は、横バタを最も不利な位置に並べたときの、反力 (R)、曲げ (M)、せん断 (S) の影響線縦距の和である。",
    "Ση sums the influence ordinates of the joists in their worst places: for reaction (R), moment (M) and shear (S).",
)
_SIZES = Text("バタ材の寸法は幅 bt × 高さ ht (mm) である。", "A timber's size is its width bt by its depth ht, in mm.")
_WEIGHTS = Text(
    "γt は木材の単位重量、Aj と As は横バタと縦バタの断面積、nt は枠の段数である。",
    "γt is the unit weight of timber, Aj and As are the areas of a joist and a stringer, and nt counts the tiers.",
)
_WEIGHTLESS = Text("枠とバタ材の自重は見込まない。", "Neither the frames nor the timbers are weighed.").changed_by(
    "frame.weight"
)
_KEY_CHECKS = (
    Topic(Text("建枠の荷重", "Load on a frame"), ("layout_*.frame_load*",)),
    Topic(Text("横バタの応力度", "Stresses of the joists"), ("layout_*.joist.*_stress",)),
    Topic(Text("横バタのたわみ", "Deflection of the joists"), ("layout_*.joist.deflection",)),
    Topic(Text("縦バタの応力度", "Stresses of the stringers"), ("layout_*.stringer.*_stress",)),
    Topic(Text("縦バタのたわみ", "Deflection of the stringers"), ("layout_*.stringer.deflection",)),
)
_COLUMNS: dict[str, Words] = {"joist": JOIST, "joist_spacing": "c", "stringer": STRINGER, "pitch": "a", "gap": "b"}


class Bay(NamedTuple):
    """A layout on frames of one width, for its figure."""

    frame_width: float
    grid: Grid


def design_frames(
    record: Record, geometry: Geometry, loads: Loads, rules: FrameFalsework, bracing: Bracing
) -> FalseworkLayout:
    """Check each layout, and build the first that is meant for the concrete's thickness."""
    height, thickness = geometry.need_height(), float(geometry.thickness)
    tiers = math.ceil(height / TIER)
    grids = [complete(loads, rules, one, thickness, tiers) for one in rules.layouts]
    if not any(abs(grid.thickness - thickness) < 1e-4 for grid in grids):
        grids.append(complete(loads, rules, Arrangement(), thickness, tiers))
    adopted = next(n for n, grid in enumerate(grids, 1) if abs(grid.thickness - thickness) < 1e-4)
    with record.section(Text("バタ材と建枠", "Timbers and frames")):
        record.figure(Text("バタ材と枠の配置", "Timbers and frames"), Bay(float(rules.width), grids[adopted - 1]))
        head: list[Words] = ["No.", "t\nm", JOIST, "c\nm", STRINGER, "a\nm", "b\nm", Text("区分", "Origin")]
        caption = Text("バタの間隔 c、枠のピッチ a と間隔 b", "Joist spacing c, and pitch a and gap b of the frames")
        asked = zip_longest(grids, rules.layouts)
        record.table(caption, head, ([n, *grid, _origin(one)] for n, (grid, one) in enumerate(asked, 1)))
        record.say(_SIZES)
        record.say(Text(f"図面と数量は配置 {adopted} による。", f"The drawing and quantities follow layout {adopted}."))
        if rules.stringer_load == "joists":
            record.say(_INFLUENCES)
        if rules.weight:
            record.say(_WEIGHTS)
        else:
            record.note(Note.ASSUMPTION, _WEIGHTLESS)
        width = loaded_width(record, geometry)
        record.keep("adopted_layout", adopted, "-")
        for number, grid in enumerate(grids, 1):
            with record.section(
                Text(f"配置 {number} (t = {grid.thickness:g} m)", f"Layout {number} (t = {grid.thickness:g} m)"),
                STATICS,
            ):
                check_layout(record, f"layout_{number}", loads, rules, grid, tiers)
        if not rules.check_supports:
            label = Text("せん断とめり込み", "Shear and bearing")
            record.skip(
                "timber_supports",
                label,
                Text("バタ材のせん断とめり込みは照査していない。", "The timbers are not checked in shear and bearing."),
            )
    record.highlight(*_KEY_CHECKS)
    vertical = record.symbol("q", design_load(Record(), "", loads, thickness), "kN/m2") * width * geometry.length
    timbers, towers, chains = _build(f"layout_{adopted}", geometry, rules, grids[adopted - 1], float(height))
    braces = check_bracing(record, bracing, vertical, safety_ordinance.FRAME_RATIO, geometry, chains)
    pipes = braces.parts(bracing, chains._replace(z=chains.z[:-1]), float(geometry.length))
    with record.section(Text("脚部", "Feet")):
        parts = (*timbers, *towers.parts, jacks(record, [towers], float(height)), *pipes)
    spacing = f"{grids[adopted - 1].joist_spacing * 1000:.0f}"
    remarks = (Text(f"横バタの間隔は {spacing} mm。", f"Joists lie at {spacing} mm."), CROSS_BRACES, braces.remark)
    selected = braces.selected | {
        "frame.layouts": tuple(Arrangement.model_construct(**grid._asdict()) for grid in grids)
    }
    title = Text("鳥居型支保工", "Frame falsework")
    return FalseworkLayout(title, geometry, parts, chains, selected, remarks, (braces.clamps(pipes),))


def _origin(specified: Arrangement | None) -> Words:
    """Where a row of the table of layouts came from."""
    selected = [name for key, name in _COLUMNS.items() if not specified or getattr(specified, key) is None]
    if not specified or len(selected) == len(_COLUMNS):
        return SELECTED.clause
    ja, en = join(*selected, separator=Text("、", ", "))
    return Text(f"指定値（{ja} は自動選定）", f"specified; {en} selected") if selected else ORIGINS["specified"]


def _build(
    key: str, geometry: Geometry, rules: FrameFalsework, grid: Grid, height: float
) -> tuple[tuple[Part, ...], Towers, Chains]:
    """Frames stand out to the edges of the concrete or beyond."""
    width, middle = float(rules.width), float(geometry.length) / 2
    xs = spread(math.ceil((geometry.full_width + grid.gap) / (width + grid.gap) - 1e-6), width + grid.gap)
    ys = spread(math.ceil(2 * middle / grid.pitch - 1e-6) + 1, grid.pitch, middle)
    legs = tuple(x + side * width / 2 for x in xs for side in (-1, 1))
    joist, stringer = (timber_sizes(name)[1] / 1000 for name in (grid.joist, grid.stringer))
    rows = spread(math.ceil(2 * middle / grid.joist_spacing - 1e-6) + 1, grid.joist_spacing, middle)
    start, end, top = min(ys[0], rows[0]), max(ys[-1], rows[-1]), -joist - stringer
    towers = Towers(f"{key}.frame_load", Text("建枠", "Frame"), width, list(product(xs, ys)), top, fill(height + top))
    parts = (
        _timbers(f"{key}.joist", JOIST, grid.joist, (across(legs[0], legs[-1], y, -joist / 2) for y in rows)),
        _timbers(f"{key}.stringer", STRINGER, grid.stringer, (along(x, start, end, top + stringer / 2) for x in legs)),
    )
    return parts, towers, Chains(legs, tuple(ys), (-height, towers.foot, top, 0.0))


def _timbers(key: str, name: Words, sizes: str, pieces: Iterable[Piece]) -> Part:
    outline = rectangle(*(size / 1000 for size in timber_sizes(sizes)))
    return Part(
        key=key,
        name=name,
        role="beam",
        material="timber",
        outline=outline,
        pieces=tuple(pieces),
        designation=sizes,
        unit_mass=outline.area * _TIMBER_DENSITY,
    )

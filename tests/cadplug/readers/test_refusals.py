"""Bad, huge and damaged files each get one plain message, and nothing else."""

import contextlib
import os
import random
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from ifcopenshell import ifcopenshell_wrapper
from shapely import box

from analysis.errors import InputError
from cadplug.readers import limits
from cadplug.recognise.reading import read_model
from samples.build import DxfModel, IfcModel
from tests.cadplug.readers import dxf_ways, ifc_ways, shapes

ROOT = Path(__file__).parents[3]
IFC, DXF = ((ROOT / f"samples/l-wall/model.{suffix}").read_bytes() for suffix in ("ifc", "dxf"))


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.ifc", None, "no such file"),
        ("a.ifc", b"", "empty"),
        ("a.dxf", b" \r\n", "empty"),
        ("a.ifc", IFC[:-200], "cut short"),
        ("a.ifc", IFC[:9], "cut short"),
        ("a.ifc", IFC.replace(b"2750.", b"27x0."), "damaged at line"),
        ("a.dxf", DXF[:-200], "cut short"),
        ("a.dxf", b"AutoCAD Binary DXF\r\n\x1a\0\0\0SECTION\0", "cut short"),
        ("a.dwg", b"AC1032\0\0\0", "SAVEAS"),
        ("a.dxf", b"AC1027\0\0\0", "SAVEAS"),
        ("a.pdf", b"%PDF-1.7", "not an IFC or DXF"),
        ("a.ifczip", b"PK\3\4 and no more", "archive is damaged"),
        ("a.ifc", IFC.replace(b"'IFC4'", b"'AUTOMOTIVE_DESIGN'"), "Export the model as IFC2X3"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_named_with_its_cure(name, content, message, tmp_path):
    if content is not None:
        (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=f"^{re.escape(str(tmp_path / name))}: [^\n]*{message}[^\n]*$"):
        read_model(tmp_path / name)


def test_damage_is_found_whatever_the_format_of_the_parsers_log(tmp_path):
    (tmp_path / "a.ifc").write_bytes(IFC.replace(b"2750.", b"27x0."))
    ifcopenshell_wrapper.set_log_format_json()
    try:
        with pytest.raises(InputError, match="damaged at line"):
            read_model(tmp_path / "a.ifc")
    finally:
        ifcopenshell_wrapper.set_log_format_text()


def blocks(path, depth, copies, last=None):
    drawing = DxfModel()
    drawing.document.blocks.new("b0").add_line((0, 0), (1, 1))
    for level in range(1, depth + 1):
        block = drawing.document.blocks.new(f"b{level}")
        for _ in range(copies):
            block.add_blockref(last or f"b{level - 1}", (0, 0))
    drawing.space.add_blockref(f"b{depth}", (0, 0))
    return drawing.save(path)


def array(path):
    drawing = DxfModel()
    drawing.document.blocks.new("b").add_line((0, 0), (1, 1))
    drawing.space.add_blockref("b", (0, 0)).grid((30_000, 30_000), (1, 1))
    return drawing.save(path)


def curves(path):
    drawing = DxfModel()
    drawing.document.blocks.new("b").add_lwpolyline([(x, 0, 99) for x in range(40)], "xyb")
    drawing.space.add_blockref("b", (0, 0)).grid((300, 300), (99, 99))
    return drawing.save(path)


def nest(path):
    drawing = DxfModel()
    for side in range(1, 2200):
        drawing.outline(box(-side / 100, -side / 100, side / 100, side / 100))
    return drawing.save(path)


def huge(path):
    with path.open("wb") as file:
        file.truncate(limits.FILE_SIZE + limits.MEGABYTE)
    return path


def bomb(path, size=2**32 - 2):
    """An archive whose directory declares a great size."""
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.ifc", IFC)
        archive.filelist[0].file_size = size
    return path


def maps(path):
    model = IfcModel("test")
    items = [model.extrusion(shapes.L_WALL, 5)]
    target = model.new("IfcCartesianTransformationOperator3D", LocalOrigin=model.point((0, 0, 0)))
    for _ in range(20):
        source = model.new("IfcRepresentationMap", model.axes((0, 0, 0), (1, 0, 0), (0, 0, 1)), model.shape(*items))
        items = [model.new("IfcMappedItem", source, target) for _ in range(10)]
    model.add("bomb", *items)
    return model.save(path)


CAPPED = """
import pathlib, resource, sys
resource.setrlimit(resource.RLIMIT_AS, (1500 * 2**20,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
from analysis.errors import InputError
from cadplug.recognise.reading import read_model
for name in sys.argv[1:]:
    try:
        print(read_model(pathlib.Path(name)).skipped[0].reason.en)
    except InputError as error:
        print(error)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux resource limits")
def test_what_is_past_a_limit_is_refused_under_a_cap_on_memory_and_time(tmp_path):
    cases = [
        (blocks(tmp_path / "deep", 40, 1), "levels of blocks"),
        (blocks(tmp_path / "loop", 1, 1, last="b1"), "levels of blocks"),
        (blocks(tmp_path / "wide", 12, 10), "entities"),
        (array(tmp_path / "array"), "cells in an array"),
        (curves(tmp_path / "curves"), "points"),
        (nest(tmp_path / "nest"), "overlaps"),
        (huge(tmp_path / "huge"), "MB"),
        (bomb(tmp_path / "bomb"), "MB unpacked"),
        (bomb(tmp_path / "dense", 2**29), "times its packed size"),
        (maps(tmp_path / "maps"), "solids"),
    ]
    command = [sys.executable, "-c", CAPPED, *(path for path, _ in cases)]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, env=os.environ | {"OPENBLAS_NUM_THREADS": "1"})
    assert run.returncode == 0, run.stderr
    for line, (_, what) in zip(run.stdout.decode().splitlines(), cases, strict=True):
        assert re.search(f"too large to read: [0-9,]+ {what}", line)


def test_blocks_may_nest_up_to_the_limit(tmp_path):
    assert len(read_model(blocks(tmp_path / "a.dxf", limits.BLOCK_DEPTH - 1, 1)).lines) == 1


def test_the_entities_of_a_file_are_counted_before_it_is_parsed(monkeypatch):
    monkeypatch.setattr(limits, "IFC_ENTITIES", 10)
    monkeypatch.setattr(limits, "DRAWN_ENTITIES", 10)
    for suffix in ("ifc", "dxf"):
        with pytest.raises(InputError, match=r"too large to read: \d+ entities"):
            read_model(ROOT / f"samples/l-wall/model.{suffix}")


ODD = [
    b"0",
    b"-1",
    b"0.",
    b"1e308",
    b"1.E-300",
    b"nan",
    b"99999999999",
    b"",
    b"$",
    b"#1",
    b"()",
    b"'",
    b"\\U+D800",
    b"\x95\\",
]


def mutated(data, rng):
    """A few tokens swapped for odd ones or for one another, mostly in the part that holds the shapes."""
    start = max(data.rfind(b"ENTITIES"), data.find(b"DATA;"), 0) if rng.random() < 0.7 else 0
    tokens = re.split(rb"(#?[\w.+-]+)", data[start:])
    for _ in range(rng.choice([1, 1, 2, 5])):
        at = rng.randrange(1, len(tokens), 2)
        alike = [token for token in tokens[1::2] if token[:1] == tokens[at][:1]] or ODD
        tokens[at] = rng.choice(rng.choice([ODD, alike]))
    return data[:start] + b"".join(tokens)


@pytest.mark.parametrize("way", [*ifc_ways.WAYS, *dxf_ways.WAYS])
def test_a_damaged_file_is_read_or_refused(way, tmp_path):
    rng = random.Random(way.__name__)
    path = way(rng.choice([shapes.wall, shapes.culvert])(rng), rng, tmp_path / "model.cad")
    whole = path.read_bytes()
    for seed in range(3 * int(os.environ.get("CADPLUG_SEEDS", "1"))):
        path.write_bytes(mutated(whole, random.Random(seed)))
        with contextlib.suppress(InputError):
            for found in shapes.findings(path).structures:
                assert all(0 <= size < 1e6 for size in found.geometry.values() if isinstance(size, float)), seed

"""Every byte of the user's file comes back, however it is written."""

import codecs
import re
import zipfile

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_pset

import cadplug
from cadplug.api import order_for
from cadplug.enrich.writer import enriched_ifc
from cadplug.model import Model
from cadplug.project import load
from cadplug.readers.ifc import stated_unit
from cadplug.readers.ifc.file import open_ifc
from cadplug.recognise.reading import read_model
from cadplug.running.pipeline import check_all
from tests.cadplug.enrich.helpers import (
    FAULTS,
    SAMPLES,
    added_to,
    bar_points,
    enriched,
    faults,
    inside,
    project,
    states,
    wall_model,
)
from tests.cadplug.readers.public import PUBLIC, needs_public_models

WALL = SAMPLES / "l-wall"
PLAIN = (WALL / "model.ifc").read_bytes()
NAME = rb"L\X2\578B64C158C1\X0\ "[:-1]


def round_trip(source, tmp_path, given=WALL, **options):
    """The first run only adds, and a second one changes nothing."""
    path, structures = enriched(given, tmp_path / "a", model=source, **options)
    added_to(read_model(source, options.get("unit")).source, path)
    assert enriched(path, tmp_path / "b")[0].read_bytes() == path.read_bytes()
    return path, structures


def with_entities(lines):
    head, _, tail = PLAIN.rpartition(b"ENDSEC;")
    return head + lines + b"ENDSEC;" + tail


def wrapped(data, width):
    flat = data.replace(b"\n", b"")
    start, end = flat.index(b"#1="), flat.rindex(b"ENDSEC")
    lines = [flat[place : min(place + width, end)] for place in range(start, end, width)]
    return b"\r\n".join([flat[:start], *lines, flat[end:]])


FORMS = {
    "crlf": PLAIN.replace(b"\n", b"\r\n"),
    "cr": PLAIN.replace(b"\n", b"\r"),
    "one line": PLAIN.replace(b"\n", b""),
    "several to a line": re.sub(rb"\n(?=#\d*[1-46-9]=)", b" ", PLAIN),
    "last entity beside ENDSEC": PLAIN.replace(b"#10);\nENDSEC", b"#10);ENDSEC"),
    "spaced": PLAIN.replace(b"=IFC", b" =\tIFC").replace(b",#", b",\n   #"),
    "wrapped at 7": wrapped(PLAIN, 7),
    "wrapped at 72": wrapped(PLAIN, 72),
    "small letters": re.sub(rb"=IFC\w+", lambda name: name[0].lower(), PLAIN),
    "comments": with_entities(b"/* it's #35=IFCWALL('x');\nENDSEC; */\n").replace(b"$,$);", b"$,/* ); ' */$);"),
    "comments at the end": PLAIN.replace(b"ENDSEC;\nEND", b"ENDSEC; /* ENDSEC;\n */\nEND") + b"/* #1=X(); */\n",
    "text like structure": with_entities(b"#35=IFCMATERIAL('/* '');\nENDSEC; #99999999999=',$,$);\n"),
    "two sections": PLAIN.replace(b"#20=", b"ENDSEC;\nDATA;\n#20="),
    "utf-8 with a mark": codecs.BOM_UTF8 + PLAIN.replace(NAME, "L型擁壁".encode()),
    "cp932": with_entities("/* 表 */#35=IFCMATERIAL('表ソ能',$,$);\n".encode("cp932") + b"/* \xed\x40\xfa\x5c */\n"),
    "utf-16": PLAIN.decode().encode("utf-16"),
    "unknown entities": with_entities(b"#35=IFCNEW(#33);\n#36=(A(1)B('x'));\n#37=!OURS(#38);\n#900=IFCNEWER();\n"),
    "numbers near the limit": with_entities(b"#2147483600=IFCMATERIAL('m',$,$);\n"),
    "no final line end": PLAIN.rstrip(),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_file_in_any_form_is_only_added_to(form, tmp_path):
    assert FORMS[form] != PLAIN
    (source := tmp_path / "wall.ifc").write_bytes(FORMS[form])
    path, [structure] = round_trip(source, tmp_path)
    file = read_model(path).ifc
    assert (structure["name"], states(path)) == ("L型擁壁", ["ok"])
    assert len(file.by_type("IfcReinforcingBar")) == len(structure["bars"])
    assert get_pset(file.by_type("IfcWall")[0], "Cadplug_Design", "Verdict") == "ok"
    if form not in ("one line", "utf-16"):
        assert set(FORMS[form].splitlines(True)) <= set(path.read_bytes().splitlines(True))


def test_our_lines_end_as_the_users_do_and_take_no_number_that_they_name(tmp_path):
    (source := tmp_path / "wall.ifc").write_bytes(
        FORMS["unknown entities"].replace(b"()", b"(#950)").replace(b"\n", b"\r\n")
    )
    path, _ = round_trip(source, tmp_path)
    added = added_to(source, path)
    assert added.count(b"\n") == added.count(b"\r\n") and added.startswith(b"#951=")


def test_an_archive_gives_its_members_bytes(tmp_path):
    with zipfile.ZipFile(source := tmp_path / "wall.ifczip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("wall.ifc", FORMS["comments"])
    added_to(FORMS["comments"], round_trip(source, tmp_path)[0])


@pytest.mark.parametrize("name", sorted(path.stem for path in FAULTS.glob("*.ifc")))
def test_an_awkward_export_is_only_added_to(name, tmp_path):
    options = {"unit": "mm"} if name == "no-unit" else {}
    path, _ = round_trip(FAULTS / f"{name}.ifc", tmp_path, project(tmp_path), **options)
    assert states(path) == ["unchecked" if name == "bars-trimmed" else "ok"]


@pytest.fixture(scope="module")
def rewritten():
    """Adds one typed structure to a file, without the time that it takes to look for others."""
    given = load(SAMPLES / "sheet-pile-splice")
    structures = check_all(given, None, order_for(given, ["ifc"]))[0]

    def write(data):
        opened = open_ifc(data)
        model = Model(unit=stated_unit(opened.file), schema=opened.schema, ifc=opened.file, source=opened.source)
        return enriched_ifc(model, structures, given.title, "ja")

    return write


@pytest.mark.parametrize("source", sorted(SAMPLES.glob("*/model.ifc")), ids=lambda path: path.parent.name)
def test_a_samples_model_is_only_added_to(source, rewritten):
    added_to(source, first := rewritten(source.read_bytes()))
    assert rewritten(first) == first


@needs_public_models
def test_real_exports_are_only_added_to(rewritten):
    for source in PUBLIC.glob("*.ifc"):
        added_to(source, first := rewritten(source.read_bytes()))
        assert rewritten(first) == first, source.name


def test_a_model_in_a_draft_schema_is_written_unasked_and_told_what_was_not_read(tmp_path, monkeypatch):
    monkeypatch.setattr(cadplug.api, "OUTPUTS", ("results", "ifc"))
    results = cadplug.run(project(tmp_path), tmp_path / "out", model=FAULTS / "rc2-old-entities.ifc", lang="en")
    added_to(FAULTS / "rc2-old-entities.ifc", tmp_path / "out" / "model.ifc")
    assert re.search(r"5 entities .*IFCALIGNMENTCURVE.* were not read; they are kept", " ".join(results.notes))


def test_bars_lie_in_a_wall_that_a_default_axis_mirrors(tmp_path):
    file = ifcopenshell.open(enriched(WALL, tmp_path, model=FAULTS / "mirrored.ifc")[0])
    points = bar_points(file)
    assert inside(points, file.by_type("IfcWall")).all() and 0.7 < points[:, 1].min() < points[:, 1].max() < 5.1


def test_a_model_with_no_unit_keeps_the_one_it_was_given(tmp_path):
    path, first = enriched(WALL, tmp_path / "a", model=FAULTS / "no-unit.ifc", unit="mm")
    assert enriched(path, tmp_path / "b")[1] == first
    assert enriched(WALL, tmp_path / "c", model=path)[0].read_bytes() == path.read_bytes()
    assert cadplug.inspect(path).structures[0].geometry["height"] == 2.75


def test_in_ifc2x3_our_entities_name_us_and_the_users_keep_their_history(tmp_path):
    path, _ = round_trip(wall_model("IFC2X3").save(tmp_path / "wall.ifc"), tmp_path)
    file = ifcopenshell.open(path)
    [wall], bars = file.by_type("IfcWall"), file.by_type("IfcReinforcingBar")
    [ours] = {each.OwnerHistory.OwningApplication for each in (*bars, *file.by_type("IfcPropertySet"))}
    assert (ours.ApplicationFullName, ours.Version) == ("cadplug", cadplug.__version__)
    assert ours.ApplicationIdentifier != wall.OwnerHistory.OwningApplication.ApplicationIdentifier
    assert faults(path) == []

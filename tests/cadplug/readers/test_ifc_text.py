"""Every letter of a model's text is read."""

import pytest

from analysis.errors import InputError
from cadplug.recognise.reading import read_model
from tests.cadplug.enrich.helpers import FAULTS, wall_model


@pytest.fixture
def named(tmp_path):
    def read(written):
        path = wall_model(name="NAME").save(tmp_path / "wall.ifc")
        path.write_bytes(path.read_bytes().replace(b"'NAME'", written))
        return read_model(path)

    return read


@pytest.mark.parametrize(
    ("written", "name"),
    [
        (rb"'\X2\64C1D842DFB764C1\X0\'", "擁𠮷擁"),
        (rb"'\X2\d842dfb7\X0\'", "𠮷"),
        (rb"'\X2\D842\X0\\X2\DFB7\X0\'", "𠮷"),
        (rb"'\X2\D842\X0\x'", "\ufffdx"),
        (rb"'a\X2\\X0\b'", "ab"),
        (rb"'St\X\FCtz \S\|'", "Stütz ü"),
        (rb"'\PE\\S\a'", "с"),
        (rb"'(\S\')'", "(§)"),
        (rb"'\S\'1'", "§1"),
        (rb"'a\\S\\'", "a\\S\\"),
        (rb"'it''s /* so */; #1'", "it's /* so */; #1"),
        (b"'Design\r\n Model'", "Design Model"),
        (b"'it'\n's \\X\n2\\64\nC1\\X0\\'", "it's 擁"),
        (b"'a\0b\tc'", "ab\tc"),
        ("'表ソ'".encode("cp932"), "表ソ"),
    ],
)
def test_escapes_and_line_ends(written, name, named):
    model = named(written)
    assert model.bodies[0].name == name
    assert not any("single" in note.en for note in model.notes)


@pytest.mark.parametrize(
    "name", [r"C:\job\wall.dwg", r"\\server\job\S\x", "C:\\job\\", "C:\\S\\", r"\X2\64C1", "it's", "5'", "\\1,000"]
)
def test_a_backslash_or_an_apostrophe_that_is_not_doubled_is_itself_and_is_noted(name, named):
    model = named(f"'{name}'".encode())
    line = model.source[: model.source.index(b"IFCWALL")].count(b"\n") + 1
    assert (model.bodies[0].name, [f"at line {line} " in note.en for note in model.notes]) == (name, [True])


def test_damage_is_named_by_its_line_in_the_users_file(named):
    line = named(b"'x'").source.split(b"IFCWALL")[0].count(b"\n") + 1
    with pytest.raises(InputError, match=f"damaged at line {line + 3}\\."):
        named(b"/*\n*/'a\nb',\n1.#INF")


@pytest.mark.parametrize(
    ("file", "name", "description"),
    [
        ("surrogate", "𠮷田川擁壁 No.1", None),
        ("wrapped", "L型擁壁", "Design Model"),
        ("backslash", "L型擁壁", r"C:\job\wall.dwg"),
    ],
)
def test_exports(file, name, description):
    model = read_model(FAULTS / f"{file}.ifc")
    assert (model.bodies[0].name, model.ifc.by_type("IfcWall")[0].Description) == (name, description)

import json
import pickle
import tomllib

import pytest

from analysis.errors import InputError
from cadplug.project import Selector, dumps, load, parse
from cadplug.recognise.found import Found

MEASURED = {"height": 3.0, "width": 2.0}


def refusal(path, *settings):
    with pytest.raises(InputError) as caught:
        for entry in load(path, settings).entries:
            entry.conditions()
            entry.geometry(MEASURED)
    return str(caught.value)


def test_a_folder_gives_its_project(text, save):
    path = save(text)
    project = load(path.parent)
    assert (project.path, project.inputs, project.model) == (path, (path,), path.parent / "models/new.ifc")
    assert (project.language, project.title.project) == ("ja", "表示　工事①")
    (entry,) = project.entries
    assert entry.conditions().fill.unit_weight == 18.5
    assert entry.conditions() is entry.conditions()
    assert entry.selector is None


def test_an_entry_survives_pickle_json_and_toml(text, save):
    (entry,) = load(save(text), ["geometry.height=3.2"]).entries
    assert pickle.loads(pickle.dumps(entry)).conditions() == entry.conditions()
    for data in (json.loads(json.dumps(entry.data)), tomllib.loads(dumps({**entry.data, "name": None}))):
        (again,) = parse({"structure": [data]}, save("", "model.ifc")).entries
        assert (again.conditions(), again.geometry(MEASURED)) == (entry.conditions(), entry.geometry(MEASURED))


def test_typed_values_win_over_the_model(text, save):
    (entry,) = load(save(text), ["geometry.height=3.2"]).entries
    assert (entry.geometry(MEASURED).height, entry.geometry(MEASURED).width) == (3.2, 2.0)
    conditions = entry.conditions({"surcharge": 99, "stem.cover": 90})
    assert (conditions.surcharge, conditions.stem.cover, str(conditions.stem.bars)) == (10, 90, "D16@250")
    assert entry.conditions().stem.cover == 70


def test_settings_reach_any_path(text, save):
    settings = ["heel.bars=D19@125", "ground.layers.1.cohesion=25", "Ground.Layers[0].N-Value＝１２", "seismic=False"]
    (entry,) = load(save(text), [*settings, "geometry.depths=[1, 2]", "geometry.depths.1=2.5", "name=W#1"]).entries
    conditions = entry.conditions()
    assert (str(conditions.heel.bars), conditions.seismic, entry.name) == ("D19@125", False, "W#1")
    assert [(layer.n_value, layer.cohesion) for layer in conditions.ground.layers] == [(12, None), (4, 25)]
    assert entry.geometry(MEASURED).depths == (1, 2.5)


def test_a_table_typed_in_part_keeps_its_default(text, save):
    assert load(save(text), ["heel.bars=D19@125"]).entries[0].conditions().heel.cover == 110


def test_with_values_leaves_the_entry_alone(text, save):
    (entry,) = load(save(text)).entries
    other = entry.with_values({"fill.unit_weight": 20, "stem.bars": None})
    assert (other.conditions().fill.unit_weight, other.conditions().stem.bars) == (20, None)
    assert entry.conditions().fill.unit_weight == 18.5
    assert entry.with_values({"geometry.width": 1}).conditions() is entry.conditions()


def test_a_setting_applies_to_the_kinds_that_have_it(text, save):
    wall, post = load(save(text + '[[structure]]\nkind = "toy-post"\nload = 1'), ["load=5", "geometry.width=1"]).entries
    assert post.conditions().load == 5
    assert wall.specified_geometry == post.specified_geometry == {"width": 1}


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("geometry.hieght=3", "--set: geometry.hieght is an unknown key; did you mean geometry.height?"),
        ("height=3", "did you mean geometry.height?"),
        ("geometry.height=2750", "at most 20 m; if that is in millimetres, write 2.75"),
        ("geometry.height=-1", "--set: geometry.height = -1 must be more than 0"),
        ("geometry.height=nan", "must be a finite number"),
        ("geometry.height=true", "must be a number"),
        ("geometry.width=0.1", "geometry is refused: height is over ten times width"),
        ("geometry.depths.0=1", "give the whole list"),
        ("geometry=3", "must be a table"),
        ("stem.cover=0.07", "if that is in metres, write 70"),
        ("stem.bars=D17@250", "no JIS bar size"),
        ("ground.layers.5.n_value=1", "has 2 item(s), counted from 0"),
        ("ground.layers.n_value=1", "as in ground.layers[0].n_value"),
        ("ground.layers.0.kind=snad", 'did you mean "sand"?'),
        ("support.method=struts", 'support.method = "struts" must be "strut" or "ground-anchor"'),
        ("support.method=Ground_Anchor", "support.angle (傾角 Angle, deg)"),
        ("support.angle=5", "support.method (形式 Method"),
        ("brace={method='strut', spacing=-1}", "brace.spacing = -1 must be more than 0"),
        ("embedment=-2", "embedment = -2 must be more than 0"),
        ("embedment=deep", 'or "auto"'),
        ("select.window=[1, 2]", "give four numbers"),
        ("kind=toy-post", "cannot be set"),
        ("surcharge", "write PATH=VALUE"),
    ],
)
def test_a_bad_setting_gets_one_line_of_cure(text, save, setting, words):
    message = refusal(save(text), setting)
    assert words in message
    assert message.removeprefix(f"{save(text)}: still to be filled in:\n").count("\n") == 0


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("format = 1", "format = 2\nnovelty = 1", "line 1: format = 2 is newer"),
        ("format = 1", 'language = "fr"', 'line 1: language = "fr" must be "ja" or "en"'),
        ("[title]", "[titel]", "line 4: titel is an unknown key; did you mean title?"),
        ("[[structure]]", "[[structures]]", "did you mean [[structure]]?"),
        ("[structure.fill]", "[fill]", "[structure.fill]"),
        ("toy-wall", "toy-wal", 'line 8: kind = "toy-wal" is an unknown kind; did you mean "toy-wall"?'),
        ('kind = "toy-wall"', "", "line 7: kind is missing"),
        ("seismic = true", 'language = "en"', "move it to the top"),
        ("friction_angle", "frictoin_angle", "line 15: fill.frictoin_angle is an unknown key; did you mean fill.fric"),
        ("friction_angle = 30", "surcharge = 3", "did you mean surcharge?"),
        ("friction_angle = 30", "Unit_Weight = 3", "is given twice"),
        ("n_value = 4", "n_value = -4", "line 20: ground.layers[1].n_value = -4 must be at least 0"),
        ("18.5", "18,5", "line 14: `unit_weight = 18,5` is not valid TOML; write numbers with a decimal point"),
        ("18.5", "18.5 kN/m3", "without its unit"),
        ("18.5", "", "fill in the value"),
        ("18.5", "10²", "is not valid TOML"),
        ("18.5", '"1,850"', "without a unit or a comma"),
        ("18.5", "9" * 400, "must be a finite number"),
        ("18.5", "[" * 2000, "nested too deep"),
        ('"D16@250"', "D16@250", "put text in quotes"),
        ("},\n]", "},", "ends in the middle"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_file_gets_its_place_and_cure(text, save, old, new, words):
    path = save(text.replace(old, new))
    assert refusal(path).startswith(str(path))
    assert words in refusal(path)


def test_everything_missing_is_named_together(text, save):
    message = refusal(save('[[structure]]\nkind = "toy-wall"'))
    assert all(key in message for key in ("fill.unit_weight", "fill.friction_angle", "surcharge (載荷重"))


def test_an_impossible_measurement_is_laid_to_the_model(text, save):
    with pytest.raises(InputError, match=r"as the model shows it: geometry\.height = 3000\.0 .* write 3$"):
        load(save(text)).entries[0].geometry({"height": 3000.0, "width": 2.0})


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "is empty"),
        (b"format = 1", "no [[structure]]"),
        (b"\x81\x00\xff", "is not text"),
        (b"#" * 6_000_000, "5 MB"),
    ],
    ids=range(4),
)
def test_what_is_no_project_is_refused(save, content, words):
    assert words in refusal(save(content))


def test_a_missing_file_and_a_model_are_refused(tmp_path, save):
    assert "no such file" in refusal(tmp_path)
    assert "cadplug init" in refusal(save("ISO-10303-21;", "wall.ifc"))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp932"])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_any_encoding_and_line_end(text, save, encoding, newline):
    clean, saved = load(save(text)), load(save(text.replace("\n", newline).encode(encoding)))
    assert (saved.title, saved.entries[0].data) == (clean.title, clean.entries[0].data)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("unit_weight = 18.5", "　ｕｎｉｔ＿ｗｅｉｇｈｔ　＝　１８．５　＃ 注"),
        ("unit_weight = 18.5", 'Unit-Weight = " １８.５"'),
        ("[[structure]]", "[structure]"),
        ("structure", "STRUCTURE"),
        ('"toy-wall"', "”Toy_Wall”"),
        ('"sand"', "'SAND '"),
        ("true", "TRUE"),
        ("D16@250", "ｄ１６　＠２５０"),
        ("models/new", "models\\new"),
        ("models/new", "models\\\\new"),
        ("models/new", "models¥new"),
        ("format = 1", ""),
    ],
)
def test_any_way_of_typing(text, save, old, new):
    clean, typed = load(save(text)), load(save(text.replace(old, new)))
    assert (typed.model, typed.title) == (clean.model, clean.title)
    assert typed.entries[0].conditions() == clean.entries[0].conditions()


@pytest.mark.parametrize(
    ("select", "matches"),
    [
        ({"id": "2a"}, True),
        ({"id": ["x", "0Zq$"]}, True),
        ({"id": "0zq$"}, False),
        ({"name": "擁壁[a]-?"}, True),
        ({"name": "擁壁"}, False),
        ({"layer": ["x", "d-str*"]}, True),
        ({"layer": "d-str*", "name": "other"}, False),
        ({"window": [9, 9, 0, 0]}, True),
        ({"window": [0, 0, 1.5, 9]}, False),
    ],
)
def test_selectors(select, matches):
    found = Found(
        id="2A", name="擁壁[Ａ]-1", kind="", geometry={}, elements=("0Zq$",), layers=("D-STR",), window=(1, 1, 3, 3)
    )
    assert Selector.model_validate(select).matches(found) is matches

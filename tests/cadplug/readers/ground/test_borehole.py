from pathlib import Path

import pytest

from analysis.errors import InputError
from analysis.record import Record
from analysis.soil.ground import Ground
from cadplug.readers.ground import read_log

SHARED = Path(__file__).parents[5] / "shared" / "boreholes"
LAYER_TAGS = {
    "2.10": ("土質岩種区分", "土質岩種区分1"),
    "3.00": ("岩石土区分", "岩石土名"),
    "4.00": ("工学的地質区分名現場土質名", "工学的地質区分名現場土質名"),
}


def records(tag, fields, rows):
    cells = ("".join(f"<{tag}_{f}>{v}</{tag}_{f}>" for f, v in zip(fields, row, strict=True)) for row in rows)
    return "\n".join(f"<{tag}>{row}</{tag}>" for row in cells)


def borehole(version="3.00", water=("2.40", "1.80")):
    tag, name = LAYER_TAGS[version]
    scale = 10 if version == "4.00" else 1
    tests = [(1.15, 3, 45 * scale), (2.15, 4, 30 * scale), (3.15, 20, 30 * scale), (4.15, 50, 0), (5.15, "", "")]
    return f"""<?xml version="1.0" encoding="Shift_JIS"?>
<!DOCTYPE ボーリング情報 SYSTEM "BED.DTD">
<ボーリング情報 DTD_version="{version}"><標題情報><ボーリング名>№①</ボーリング名>
<ボーリング基本情報><孔口標高>12.5</孔口標高><角度>0</角度></ボーリング基本情報></標題情報><コア情報>
{records(tag, ("下端深度", name), [("3.00", "砂質シルト"), ("６．５", "砂礫")])}
{records("標準貫入試験", ("開始深度", "合計打撃回数", "合計貫入量"), tests)}
{records("孔内水位", ("孔内水位",), [(level,) for level in water])}
</コア情報></ボーリング情報>"""


def read(tmp_path, text, encoding="cp932"):
    (tmp_path / "B-1.XML").write_bytes(text.encode(encoding))
    return read_log(tmp_path / "B-1.XML")


@pytest.mark.parametrize("version", LAYER_TAGS)
@pytest.mark.parametrize("encoding", ["cp932", "utf-8", "utf-8-sig", "utf-16"])
def test_every_version_and_encoding_gives_the_same_log(tmp_path, version, encoding):
    log = read(tmp_path, borehole(version), encoding)
    assert (log.name, log.elevation, log.water_depth) == ("№①", 12.5, 1.8)
    assert [(stratum.bottom, stratum.name) for stratum in log.strata] == [(3, "砂質シルト"), (6.5, "砂礫")]
    assert [test.n_value for test in log.tests] == [2, 4, 20, 50]


def test_a_declared_code_page_is_honoured(tmp_path):
    assert read(tmp_path, borehole().replace("Shift_JIS", "EUC-JP").replace("№①", "孔1"), "euc-jp").name == "孔1"


@pytest.mark.parametrize("level", ["", "-99.99", "999", "999.99", "9999", "-9999"])
def test_the_ways_of_writing_no_water(tmp_path, level):
    assert read(tmp_path, borehole(water=[level])).water_depth is None


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"BED.DTD">', '"BED.DTD" [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]>', "declares XML entities"),
        ("№①", "&b;", "well-formed"),
        ("</コア情報></ボーリング情報>", "", "not whole"),
        ("ボーリング情報", "土質試験", "not borehole exchange data"),
        ('version="3.00"', 'version="1.10"', "convert it to 2.10, 3.00, 4.00"),
        ('version="3.00"', 'version="4.00"', "has no layer"),
        ("６．５", "2.5", "layer 2 ends at 2.5 m"),
        ("６．５", "nan", "is no number"),
        ("６．５", "", "has no 下端深度"),
        (">30<", ">300<", "is not in cm"),
        (">45<", "><", "test 1 lacks"),
        ("<角度>0", "<角度>30", "inclined"),
        ("№①", "<a/>" * 700_000, "limit of 300000 elements"),
    ],
    ids=lambda value: ascii(value[:12]),
)
def test_a_bad_file_is_refused_by_its_cause(tmp_path, old, new, words):
    with pytest.raises(InputError, match=f"B-1.XML.*{words}"):
        read(tmp_path, borehole().replace(old, new))


@pytest.mark.skipif(not SHARED.is_dir(), reason="needs other people's borehole files in ../shared")
@pytest.mark.parametrize(
    ("name", "kinds", "tests", "water"),
    [
        ("bed0400_sand_gravel", "sand sand sand gravel gravel", 10, 4.35),
        ("bed0300_sand_silt", "sand sand sand sand clay clay", 12, 5.6),
        ("bed0300_no_water", "sand sand sand", 11, None),
        ("bed0300_wrong_declaration", "sand sand sand", 21, 3.93),
    ],
)
def test_real_logs(name, kinds, tests, water):
    log = read_log(SHARED / f"{name}.xml")
    ground = Ground(log=log)
    assert ([layer.kind for layer in ground.layers], len(log.tests), ground.water_depth) == (
        kinds.split(),
        tests,
        water,
    )
    assert ground.describe(Record(detailed=True)).depth == log.strata[-1].bottom


@pytest.mark.parametrize("version", LAYER_TAGS)
@pytest.mark.parametrize("tag", ["角度", "掘進角度"])
def test_an_inclined_hole_is_refused_in_every_version(tmp_path, version, tag):
    assert read(tmp_path, borehole(version).replace("<角度>0</角度>", f"<{tag}>5</{tag}>")).strata
    with pytest.raises(InputError, match=f"inclined .{tag} 5.1"):
        read(tmp_path, borehole(version).replace("<角度>0</角度>", f"<{tag}>5.1</{tag}>"))


def with_record(tag, **fields):
    return borehole(water=()).replace("</コア情報>", f"{records(tag, fields, [fields.values()])}</コア情報>")


@pytest.mark.parametrize(
    ("blows", "length", "remark", "n", "warned"),
    [
        ("00", "", "自沈", 0, False),
        ("", "", "ハンマー自沈", 0, False),
        ("自沈", "45", "", 0, False),
        ("0", "50", "", 0, False),
        ("0", "0", "", 0, True),
        ("", "30", "", 0, True),
        ("99", "", "貫入不能", 50, False),
        ("0", "0", "反発", 50, False),
        ("", "", "貫入不能", 50, False),
        ("50", "", "", 50, False),
        ("5", "0", "", 5, True),
        ("5", "9", "", 5, True),
        ("5", "10", "", 15, False),
    ],
)
def test_a_test_with_open_fields(tmp_path, blows, length, remark, n, warned):
    log = read(tmp_path, with_record("標準貫入試験", 開始深度=6, 合計打撃回数=blows, 合計貫入量=length, 備考=remark))
    assert (log.tests[-1].depth, log.tests[-1].n_value) == (6, n)
    assert any(remark.warning for remark in log.remarks) == warned


def test_blank_totals_are_the_sums_of_the_intervals(tmp_path):
    parts = {f"{span}{name}": value for span in ("0_10", "10_20") for name, value in (("打撃回数", 4), ("貫入量", 15))}
    assert read(tmp_path, with_record("標準貫入試験", 開始深度=6, **parts)).tests[-1].n_value == 8


def test_a_test_that_was_not_made_is_named(tmp_path):
    assert [remark.en for remark in read(tmp_path, borehole()).remarks if remark.dropped] == [
        "The tests at 5.15 m have no record and are not used."
    ]


@pytest.mark.parametrize(
    ("level", "remark", "depths", "warned"),
    [
        ("0.00", "", (0,), False),
        ("0.00", "清水位、水位無し", (), False),
        ("0-1.20", "被圧", (-1.2,), False),
        ("GL-150cm", "", (1.5,), False),
        ("T.P.+109.5", "", (3,), False),
        ("109.5", "", (3,), True),
        ("9", "", (9,), True),
        ("419.75", "", (), True),
    ],
)
def test_a_water_reading(tmp_path, level, remark, depths, warned):
    log = read(tmp_path, with_record("孔内水位", 孔内水位=level, 水位種別備考=remark).replace("12.5", "112.5"))
    assert (log.water_depths, any(remark.warning for remark in log.remarks)) == (depths, warned)


def test_two_holes_in_one_file_are_refused(tmp_path):
    with pytest.raises(InputError, match="more than one borehole"):
        read(tmp_path, borehole().replace("</コア情報>", "</コア情報><コア情報/>"))

import zipfile

import pytest
from openpyxl import Workbook

from analysis.errors import InputError
from analysis.record import Record
from analysis.soil.ground import Ground
from cadplug.readers.ground import read_log

CLEAN = """\
thickness,soil,n_value,unit_weight,friction_angle,cohesion,modulus,water_depth
2.5,sand,12,18.5,30,0,2800,1.5
4,clay,3,16,0,25,,
"""
JAPANESE = """\
○○工事　土質定数一覧,,,
地下水位：GL-1.5m

層番号,土質,下端深度,平均Ｎ値,単位体積重量γt,内部摩擦角 φ,粘着力 c,変形係数
,,（ｍ）,,(kN/m3),（°）,(kN/m2),(MN/m2)
1,砂質土,２．５,１２,18.5,30,0,2.8
,,,
2,粘性土,6.5,3,16,0,25,－
合計,,6.5
注: 試験値による
"""
EXPECTED = [(2.5, "sand", 12, 18.5, 30, 0, 2800), (4, "clay", 3, 16, 0, 25, None)]


def values(log):
    ground = Ground(log=log)
    names = ("thickness", "kind", "n_value", "unit_weight", "friction_angle", "cohesion", "modulus")
    return [tuple(getattr(layer, name) for name in names) for layer in ground.layers], ground.water_depth


def read(tmp_path, text, encoding="utf-8"):
    (tmp_path / "soil.csv").write_bytes(text.encode(encoding))
    return read_log(tmp_path / "soil.csv")


def workbook(tmp_path, **sheets):
    book = Workbook()
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for line in text.splitlines():
            sheet.append([float(cell) if cell.replace(".", "").isdigit() else cell or None for cell in line.split(",")])
    book.save(tmp_path / "soil.xlsx")
    return tmp_path / "soil.xlsx"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (CLEAN, "utf-8-sig"),
        (CLEAN.upper().replace("_", " ").replace("\n", "\r\n"), "utf-8"),
        (CLEAN.replace(",", "\t"), "utf-16"),
        ("sep=;\n" + CLEAN.replace(",", ";").replace(".", ","), "utf-8"),
        (CLEAN.replace("2800", '"2,800"').replace("\n", ",,\n"), "utf-8"),
        (CLEAN.replace("thickness", "Thickness [mm]").replace("2.5", "2500").replace("\n4", "\n4000"), "utf-8"),
        (CLEAN.replace("unit_weight", "γ kN/m³").replace("sand", "Silty sand with gravel"), "utf-8"),
        (JAPANESE, "cp932"),
        (CLEAN.replace("2800", "2 800"), "utf-16-le"),
        (
            CLEAN.replace("thickness", "thickness (m)")
            .replace("weight", "weight (kN/m3)")
            .replace("\n", "\nm,,-,-\n", 1),
            "utf-8",
        ),
    ],
    ids=range(10),
)
def test_every_way_of_saving_gives_the_same_layers(tmp_path, text, encoding):
    assert values(read(tmp_path, text, encoding)) == (EXPECTED, 1.5)


def test_a_workbook_gives_the_sheet_with_layers(tmp_path):
    assert values(read_log(workbook(tmp_path, 表紙="地質調査", 定数=JAPANESE))) == (EXPECTED, 1.5)


def test_several_tables_need_a_choice(tmp_path):
    path = workbook(tmp_path, B1=CLEAN.replace("12", "40"), B2=CLEAN)
    with pytest.raises(InputError, match=r"set ground\.sheet to one of B1, B2"):
        read_log(path)
    assert values(read_log(path, "B2")) == (EXPECTED, 1.5)


def test_a_formula_without_a_result_is_not_taken_for_a_blank(tmp_path):
    with pytest.raises(InputError, match=r'sheet B1, row 3: cohesion "=5\*5" is no number'):
        read_log(workbook(tmp_path, B1=CLEAN.replace("25", "=5*5")))


def test_other_columns_are_reported(tmp_path):
    assert read(tmp_path, CLEAN.replace("modulus", "飽和単位体積重量")).unused == ("飽和単位体積重量",)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("thickness", "size", "no row has the headings"),
        ("cohesion", "cohesoin", 'did you mean "cohesion"'),
        ("cohesion", "cohesion (psf)", 'the unit "psf"'),
        ("modulus", "粘着力", "mean the same"),
        ("2.5", "2500", 'row 2: thickness "2500" must be 0 to 200; give metres'),
        ("2.5", '"2,500"', "may be read in two ways"),
        ("2.5", "", "row 2: the layer has no thickness"),
        ("18.5", "1.85", 'row 2: unit_weight "1.85" must be greater than or equal to 10'),
        ("18.5", "18,5", "more numbers than headings"),
        ("12", "10-15", "is no number"),
        ("sand", "sa\0nd", "NUL byte"),
        ("12", "NaN", "is no number"),
        ("1.5", "-1.5", "without a sign"),
        ("modulus", "bottom (mm)", "depths and thickness disagree"),
        ("4,clay", "0.1,sand,1\n" * 3000 + "4,clay", "limit of 2000 rows"),
    ],
    ids=lambda value: ascii(value[:12]),
)
def test_a_bad_table_is_refused_by_its_cause(tmp_path, old, new, words):
    with pytest.raises(InputError, match=f"soil.csv.*{words}"):
        read(tmp_path, CLEAN.replace(old, new))


@pytest.mark.parametrize(
    ("member", "words"),
    [(b" " * 21_000_000, "limit of 20 MB"), ('<!DOCTYPE a [<!ENTITY b "c">]>'.encode("utf-16"), "entities")],
    ids=["size", "entity"],
)
def test_a_workbook_that_would_swell_is_refused(tmp_path, member, words):
    path = workbook(tmp_path, B1=CLEAN)
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/more.xml", member)
    with pytest.raises(InputError, match=words):
        read_log(path)


def test_a_truncated_workbook_is_refused(tmp_path):
    path = workbook(tmp_path, B1=CLEAN)
    path.write_bytes(path.read_bytes()[:2000])
    with pytest.raises(InputError, match="not a whole"):
        read_log(path)


@pytest.mark.parametrize(
    "text",
    [
        "層厚,土質,N値,γ,c\n250cm,粘土,3回,1.6 t/m³,0.25kgf/cm2\n",
        "層厚(m),土質,N値,γ,c\n2500 mm,粘土,3,1.6(g/cm3),2.5 tf/m2\n",
        "層厚,,土質,N値,γ,単位,c,単位\n250,cm,粘土,3,1.6,tf/m3,2.5,tf/m2\n",
        "層厚cm,土質,N値,γ [kg/m3],c (kg/cm2)\n250,粘土,3,1600,0.25\n",
        "層厚,土質,N値,γ,c\n250,粘土,3,1.6,2.5\n単位: cm、tf/m3、tf/m2\n",
        "深度(G.L.-cm),土質,N値,γ,c\n,,回/30cm,t/m3,t/m2\n0～250,粘土,3,1.6,2.5\n",
    ],
    ids=range(6),
)
def test_a_unit_is_read_wherever_it_stands(tmp_path, text):
    ((layer,), _) = values(read(tmp_path, text))
    assert layer == (2.5, "clay", 3, pytest.approx(15.69064), 0, pytest.approx(24.516625), None)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("層厚(cm),土質,N値\n(m),,\n3,砂,10\n", "has the other unit"),
        ("単位: m、cm\n層厚,土質,N値\n3,砂,10\n", "may be in m or cm"),
        ("層厚,土質,N値\n沖積層\ncm\n30,砂,10\n", "may be the unit of 層厚"),
        ("層厚,土質,N値\n3 kPa,砂,10\n", "is no number"),
        ("層厚,土質,N値\n3,砂,10/15\n", "is no number"),
        ("層厚,土質,N値\n" + "0.1,砂,10\n" * 300, "300 layers, more than the limit of 200"),
    ],
    ids=range(6),
)
def test_a_doubtful_unit_or_too_many_layers_is_refused(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        read(tmp_path, text)


@pytest.mark.parametrize(
    ("cell", "n"),
    [
        ("0", 0),
        ("自沈", 0),
        ("0(自沈)", 0),
        ("3/45", 2),
        ("貫入不能", 50),
        ("50/10", 50),
        ("５０以上", 50),
        ("-", None),
    ],
)
def test_blow_counts_in_words(tmp_path, cell, n):
    assert read(tmp_path, f"層厚,土質,N値\n3,砂,{cell}\n").strata[0].stated.n_value == n


def test_no_cohesion_is_not_an_open_one(tmp_path):
    layers, _ = values(read(tmp_path, "層厚,土質,N値,c\n1,粘土,8,0\n1,粘土,8,なし\n1,粘土,8,\n1,岩,50,\n"))
    assert [(layer[1], layer[5]) for layer in layers] == [("clay", 0), ("clay", 0), ("clay", 50), ("rock", 0)]


def test_a_layer_as_thick_as_one_in_centimetres_is_a_warning(tmp_path):
    logs = (read(tmp_path, f"層厚,土質,N値\n{thickness},砂,9\n") for thickness in (50, 51))
    assert [[remark.warning for remark in log.remarks] for log in logs] == [[], [True]]


@pytest.mark.parametrize(
    "head",
    [
        "土質,層厚,N値,γ,γ',C値,φ値",
        "土質,層厚,N値,γt,γ',Cu(kN/m2),φd",
        "地層名,層厚,N値,単位体積重量,,せん断強度,\n,(m),,湿潤,水中,c,φ\n,,,(kN/m³),(kN/m³),(kN/m²),(度)",
        "土質,層厚,N値,単位体積重量(kN/m3),,強度定数,\n,L,平均,γt,γ',粘着力,内部摩擦角",
        "土質,層厚,N値,土質定数,,,\n,,,γ,γ',c,φ",
    ],
    ids=range(5),
)
def test_tested_values_are_read_under_any_heading(tmp_path, head):
    table = f"{head}\n粘性土,2,8,16,7,15,0\n砂質土,3,20,18,9,0,25"
    for log in (read(tmp_path, table), read_log(workbook(tmp_path, B1=table))):
        assert values(log)[0] == [(2, "clay", 8, 16, 0, 15, None), (3, "sand", 20, 18, 25, 0, None)]
        assert (log.strata[0].stated.submerged_unit_weight, log.unused, log.remarks) == (7, (), ())


def test_each_column_of_a_group_has_its_unit_and_its_own_meaning(tmp_path):
    log = read(tmp_path, "土質,層厚,N値,単位体積重量(t/m3),,改良後,\n,,,飽和,γt,c,φ\n粘土,2,8,1.8,1.6,200,0\n")
    assert values(log)[0] == [(2, "clay", 8, pytest.approx(15.69064), 0, 50, None)]
    assert len(log.unused) == 3


def test_the_strength_of_one_test_yields_to_the_design_value_and_is_not_mixed_unseen(tmp_path):
    log = read(tmp_path, "土質,層厚,N値,φd,φ\n砂,2,8,35,30\n")
    assert (log.strata[0].stated.friction_angle, log.unused) == (30, ("φd",))
    assert "Keep one" in read(tmp_path, "土質,層厚,N値,φd,cu\n粘土,2,8,30,20\n").remarks[0].en


@pytest.mark.parametrize(
    ("column", "soil", "override", "keys"),
    [
        ("qu(kN/m2)", "粘土", {}, ["ground.cohesion"]),
        ("qu(kN/m2)", "粘土", {1: {"cohesion": 15}}, []),
        ("qu(kN/m2)", "砂", {}, []),
        ("φ'", "砂", {}, ["ground.friction_angle"]),
        ("湿潤密度", "砂", {}, ["ground.unit_weight"]),
        ("Fc", "粘土", {}, []),
    ],
    ids=range(6),
)
def test_an_estimate_beside_an_unread_test_is_a_proviso(tmp_path, column, soil, override, keys):
    log = read(tmp_path, f"層厚,土質,N値,{column}\n2,{soil},8,30\n")
    Ground(log=log, override=override).describe(record := Record())
    assert [proviso.key for proviso in record.provisos] == keys

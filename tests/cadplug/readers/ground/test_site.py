import pytest
from openpyxl import Workbook

from analysis.errors import InputError
from cadplug.readers.ground import read_log

TABLE = "層厚,土質,N値\n3,砂,10\n5,粘土,4\n"


def read(tmp_path, text):
    (tmp_path / "soil.csv").write_text(text, encoding="utf-8")
    return read_log(tmp_path / "soil.csv")


def said(log, **flags):
    wanted = (remark for remark in log.all_remarks() if all(getattr(remark, key) == flags[key] for key in flags))
    return " ".join(remark.en for remark in wanted)


SPELLINGS = """\
地下水位,1.5
地下水位,150,cm
地下水位,1500,mm
地下水位,"1,500 mm"
地下水位,cm,150
地下水位(cm),150
地下水位,150㎝
地下水位,1m50cm
地下水位,150センチ
地下水位,GL-,1.5,m
地下水位,GL,-1.5,m
地下水位,GL,-,150,cm
地下水位,-1.5,GL m
地下水位 (GL-m),1.5
地下水位 (GL-m),-1.5
地下水位 GL-1.5m
地下水位GL-150cm
地下水位　Ｇ．Ｌ．−１．５ｍ
地下水位：ＧＬー１．５ｍ
地下水位,GL▲1.5
,,孔内水位,,1.5
設計地下水位 = 地表面下1.5m
地下水位(設計),深度 1.5 m
▽水位,1.5m(想定)
※地下水位はGL-1.5mとする。
地下水位,2024/4/1,1.5
地下水位,1.5,m,R6.4.1測定
地下水位(4月1日),1.5
地下水位,1.5,掘進長,0.8
地下水位,2.4,1.5,1.8
地下水位,GL-2.0～1.5m
地下水位,150-200,cm
地下水位,GL-1.5m (T.P.+10.8m)
地下水位,T.P.+10.8m,GL-1.5m
地下水位,T.P.+10.8m,孔口標高,T.P.+12.3m
孔口標高,1.0|地下水位,-0.5,T.P.m
地盤高 EL=12.3m|地下水位標高,10.8
GL=T.P.+12.3m 地下水位 T.P.+10.8m
孔口標高,地下水位|12.3,1.5
地下水位(cm)|150
初期水位,2.4|最終水位,1.5
GWL,GL-1.5
○○工事 地下水位GL-1.5m (単位:m)
地 下 水 位,1.5
孔内水位 初期 GL-1.5m
地下水位,測定日,2024/4/1,GL-1.5
地下水位①,1.5
地下水位,地下1.5m
地下水位,1.5/2.0
標高,12.3|地下水位,10.8,TPm
地下水位 GL=-1.5m
地下水位(地盤高より),1.5
地下水位,1.5,m,-
地下水位,1.5m,上流側
地下水位(単位:cm),150
Water depth below ground level (m),1.5
W.L. = GL-1.5m
water_depth,1.5
Groundwater level: 1.5 m below ground level
Water table at 1500 mm bgl
孔内水位(No.1),GL-1.5m
孔内水位(No.1)|1.5
地下水位,No.1,GL-1.5m
地下水位,No.2,1.5
地下水位 B-1孔,1.5
孔内水位,無水掘り,GL-1.5m
孔内水位(無水掘削時),1.5
""".splitlines()


@pytest.mark.parametrize("rows", SPELLINGS, ids=range(len(SPELLINGS)))
def test_a_water_level_in_any_spelling_above_or_below_the_layers(tmp_path, rows):
    rows = rows.replace("|", "\n") + "\n"
    for text in (rows + TABLE, TABLE + rows):
        log = read(tmp_path, text)
        assert (log.water_depth, len(log.strata)) == (1.5, 2)


@pytest.mark.parametrize(
    "text",
    [
        "層厚,土質,N値,孔内水位 (cm)\n3,砂,10,150\n5,粘土,4,\n",
        "層厚,土質,N値,地下水位\nm,,,GL-mm\n3,砂,10,2000\n5,粘土,4,1500\n",
        "層厚,土質,N値,地下水位,単位\n3,砂,10,150,cm\n5,粘土,4,-,\n",
        "層厚,土質,N値,地下水位\n3,砂,10,\n,,,G.L.-150cm\n5,粘土,4,なし\n",
        "孔口標高,12.3\n層厚,土質,N値,水位(T.P.m)\n3,砂,10,10.8\n5,粘土,4,\n",
        "層厚,土質,N値,水位(GL-m),水位(T.P.m)\n3,砂,10,1.5,10.8\n5,粘土,4,,\n",
        "層厚,土質,N値,孔口標高,水位標高\n3,砂,10,12.3,10.8\n5,粘土,4,,\n",
        "層厚,土質,N値\n3,砂,10\n孔内水位 GL-2m\nAc-1層\n5,粘土,4\n地下水位,1.5\n",
        "層厚,土質,N値,備考\n3,砂,10,地下水位 GL-1.5m\n5,粘土,4,地下水位以下\n",
        "層厚,土質,N値\n3,砂,10,,地下水位,1.5\n5,粘土,4\n",
        "層厚,土質,N値,,地下水位,1.5\n3,砂,10\n5,粘土,4\n",
        "層厚,土質,N値\n地下水位,150,cm,\n3,砂,10\n5,粘土,4\n",
        "層厚,土質,N値\n3,砂,10\n地下水位,GL-,1.5,m\n5,粘土,4\n",
        "地下水位;1,5\n層厚;土質;N値\n3,0;砂;10\n5,0;粘土;4\n",
        "(単位: cm)\n地下水位,150\n層厚,土質,N値\n300,砂,10\n500,粘土,4\n",
    ],
    ids=range(15),
)
def test_a_water_level_anywhere_in_the_table(tmp_path, text):
    log = read(tmp_path, text)
    assert (log.water_depth, [stratum.bottom for stratum in log.strata]) == (1.5, [3, 8])


@pytest.mark.parametrize(
    ("value", "depths"),
    [
        *((value, (0,)) for value in ("0", "GL±0", "GL-0.0m", "地表面", "GL")),
        *((value, (-0.5,)) for value in ("GL+0.5m", "+50,cm", "地表面上0.5m")),
        *((value, ()) for value in ("", "-", "なし", "確認されず", "none", "-99.99", "999", "GL-,,m")),
        *((value, ()) for value in ("無水", "No.1,なし", "なし(GL-8mまで)", "なし,掘進長,8", "GL-99.99")),
        *((value, (3.048,)) for value in ("10 ft", "120,in")),
    ],
)
def test_water_at_and_above_the_surface_and_none(tmp_path, value, depths):
    assert read(tmp_path, f"地下水位,{value}\n{TABLE}").water_depths == depths


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("地下水位,2.0,T.P.m", "is an elevation, and the file has no ground level"),
        ("地下水位 EL.-2.0", "is an elevation"),
        ("地下水位標高,2.0", "is an elevation"),
        ("地下水位(標高),2.0", "is an elevation"),
        ("地下水位,標高,2.0", "is an elevation"),
        ("孔口標高,T.P.+3\n地下水位,A.P.+2", "give both on one datum"),
        ("地下水位,-1.5", "above or below the ground"),
        ("地下水位,5,尺", 'unknown unit "尺"'),
        ("地下水位,1500", "check its unit"),
        ("地下水位,浅い", "is no water level"),
        ("地下水位 H=1.5m", "is no water level"),
        ("孔口標高,3\n孔口標高,4", "two boreholes"),
        ("掘進角度,30", "inclined hole"),
        ("孔内水位,無水,GL-1.5m", "is no water level"),
        ("地下水位,被圧なし,1.5", "is no water level"),
        ("孔内水位(被圧なし),1.5", "seems to give a water level"),
        ("GL-1.5m,地下水位", "seems to give a water level"),
        ("※GL-1.5mで地下水を確認", "seems to give a water level"),
    ],
    ids=range(18),
)
def test_what_cannot_be_a_depth_is_refused(tmp_path, rows, words):
    with pytest.raises(InputError, match=f"soil.csv, row .*{words}"):
        read(tmp_path, f"{rows}\n{TABLE}")


@pytest.mark.parametrize("row", ["注2) 地下水位以下は γ-9 とする", "湧水 GL-1.5m"], ids=range(2))
def test_prose_about_water_is_no_level_but_a_warning(tmp_path, row):
    log = read(tmp_path, f"{TABLE}{row}\n")
    assert (log.water_depth, "Row 4" in said(log, warning=True)) == (None, True)


@pytest.mark.parametrize("note", ["注: 単位 tf/m2 から換算した値", "地下水位の単位: cm"])
def test_a_note_that_says_more_than_the_units_changes_none(tmp_path, note):
    log = read(tmp_path, f"層厚,土質,c\n3,粘土,20\n{note}\n")
    assert (log.strata[0].bottom, log.strata[0].stated.cohesion, note in said(log, warning=True)) == (3, 20, True)


def test_a_layer_is_not_lost_to_a_word_about_water(tmp_path):
    log = read(tmp_path, "備考,土質,層厚,N値\n地下水位,砂,3,10\n▽,粘土(地下水あり),5,4\n")
    assert (len(log.strata), log.water_depth) == (2, None)


def test_water_below_the_log_is_a_warning(tmp_path):
    logs = (read(tmp_path, f"地下水位,{depth}\n{TABLE}") for depth in (8, 150))
    assert ["check its unit" in said(log, warning=True) for log in logs] == [False, True]


@pytest.mark.parametrize(
    "text",
    [
        *(
            f"{TABLE}\n{row}\n4,粘土,4\n"
            for row in ("B-2", "No.2", "ボーリング,その2", ",ＢＶ－２,", "合計,8", "第2地点")
        ),
        f"{TABLE}B-2,地下水位,2.0\n4,粘土,4\n",
        TABLE + TABLE,
        "No,層厚,土質,N値\nB-1,3,砂,10\nB-2,4,粘土,4\n",
        "位置,層厚,土質,N値\nNo.1,3,砂,10\n,3,砂,10\nNo.2,4,粘土,4\n",
        "孔番,層厚,土質,N値\nA,3,砂,10\n,2,砂,10\nB,4,粘土,4\n",
        "位置,層厚,土質,N値\nB-1,3,砂,10\nB-2,4,粘土,4\n",
        "層番号,層厚,土質,N値\n1,3,砂,10\n2,2,砂,10\n1,4,粘土,4\n",
        "深度,土質,N値\n3,砂,10\n5,砂,10\n4,粘土,4\n",
        "層厚,土質,N値,,層厚,土質,N値\n3,砂,10,,4,粘土,4\n",
    ],
    ids=range(15),
)
def test_two_holes_are_refused(tmp_path, text):
    with pytest.raises(InputError, match="give each hole a file or sheet of its own"):
        read(tmp_path, text)


@pytest.mark.parametrize(
    "text",
    [
        "B-1\n" + TABLE + "B-2 は別紙\n",
        TABLE.replace("\n", "\nB-1\n", 1),
        "孔番,層厚,土質,N値\nB-1,3,砂,10\n〃,5,粘土,4\n",
        "記号,層厚,土質,N値\nB1,3,砂,10\nB2,5,粘土,4\n",
    ],
    ids=range(4),
)
def test_one_hole_may_be_named(tmp_path, text):
    assert len(read(tmp_path, text).strata) == 2


def test_every_row_and_column_that_is_not_read_is_named(tmp_path):
    log = read(tmp_path, "調査結果\n層厚,土質,,N値\n3,砂,緩い,10\n洪積層\n5,粘土,,4\n,シルト\n合計,8\n")
    assert all(words in said(log, dropped=True, warning=True) for words in ("#3", "洪積層", "シルト"))
    assert all(words in said(log, dropped=True, warning=False) for words in ("調査結果", "合計"))


def test_a_unit_in_a_cells_format_is_read(tmp_path):
    book = Workbook()
    for row in (["地下水位", 150], ["層厚", "土質", "N値"], [300, "砂", 10]):
        book.active.append(row)
    book.active["B1"].number_format, book.active["A3"].number_format = '"GL-"0"cm"', '0.0\\ "cm";[Red]-0.0'
    book.create_sheet("水位観測").append(["4/1", 0.5])
    book.save(tmp_path / "soil.xlsx")
    log = read_log(tmp_path / "soil.xlsx")
    assert (log.water_depth, log.strata[0].bottom, "水位観測" in said(log, dropped=True)) == (1.5, 3, True)

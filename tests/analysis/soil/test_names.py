import csv
import re
from collections import Counter
from itertools import product
from pathlib import Path

import pytest

from analysis.soil.names import read_name

NAMES = Path(__file__).parents[4] / "shared" / "boreholes" / "soil-names.csv"
HEADS = {"細砂": "sand", "砂質土": "sand", "シルト": "clay", "粘性土": "clay", "砂礫": "gravel", "礫質土": "gravel"}
CASES = {
    "sand": "シルト質砂|砂(礫混じり)|細砂・シルト互層|砂シルト互層|まさ土|しらす|シルト質細～中砂|粘土質土砂|盛土(砂質)"
    "|砂、シルト混じり|礫混じり 砂|粘土を挟む砂|泥砂互層 砂優勢|第1砂質土層|Silty SAND"
    "|sand with clay|SAND, silty|SM|(S-F)",
    "clay": "砂混りｼﾙﾄ|関東ローム|有機質土|シルトと砂の互層|岩片混じり粘土|風化岩混じり粘土|砂 質シルト|粘土質盛土|泥炭"
    "|礫・砂混じりシルト互層|礫や砂を含む粘土|礫及び砂まじりねんど|高有機質土(腐植土)|固結シルト|sandy clay|CH|Pt",
    "gravel": "粘土・玉石混り砂礫|転石(安山岩)|花崗岩礫|岩塊|粘性土質砂れき|盛土(砕石|崖錐　玉石混り砂礫|sandy gravel"
    "|rock fragments|GW",
    "rock": "砂岩|シルト岩|礫岩|岩|岩盤|軟岩Ⅰ|風化花崗岩|マサ状風化岩|土砂状風化岩|粘土化した頁岩|粘土混じり凝灰岩"
    "|粘板岩|土丹|チャート|砂岩・頁岩互層|砂泥岩互層|頁岩(CL)|頁岩　破砕帯|デイサイト"
    "|sandstone|weathered granite|sandy shale",
    None: "盛土|盛土(風化岩)|礫混じり土|砂利・礫混り崩積土|砂利・礫混り表土|玉石混じり|Ac1|As|砂質火山灰"
    "|崖錐堆積物|泥流堆積物|コンクリート|空洞|破砕帯|岩国層|強風化花崗岩(マサ土)|花崗岩風化土"
    "|崖錐(砂岩)|軟岩・礫混り粘土|",
}


@pytest.mark.parametrize("kind", CASES)
def test_the_head_noun_names_the_soil(kind):
    names = CASES[kind].split("|")
    assert {name: read_name(name).kind for name in names} == dict.fromkeys(names, kind)


def test_no_admixture_or_origin_changes_the_soil():
    mixed = ["", "砂利・礫混り", "粘土、玉石混じり", "砂と礫まじり", "シルト・砂・礫混入", "有機質土混り砂質", "礫質"]
    frames = ["{}", "{}層", "盛土({})", "盛土・{}", "{}（埋土）", "崖錐堆積物　{}", "表土,{}", "【{}】"]
    for (head, kind), admixture, frame in product(HEADS.items(), mixed, frames):
        name = frame.format(admixture + head)
        assert (name, *read_name(name)[:2]) == (name, kind, "")


@pytest.mark.parametrize(
    ("name", "doubt"),
    [
        ("砂質シルト・礫混り砂", "several soils"),
        ("シルト～砂", "several soils"),
        ("シルト～粘土", ""),
        ("盛土・砂礫互層", ""),
        ("埋戻し土", "made ground"),
        ("強風化岩(砂礫)", "rock and soil"),
        ("不明", "no soil"),
    ],
)
def test_what_a_name_leaves_in_doubt(name, doubt):
    assert read_name(name).doubt == doubt


@pytest.mark.parametrize(
    ("name", "kind", "doubt"),
    [
        *((name, "clay", "") for name in ("粘土所々砂", "シルト一部砂礫", "粘土所々に砂混じり", "粘土礫少量")),
        *((name, "clay", "") for name in ("少量の礫を含む粘土", "礫少量混じり粘土", "礫を所々含む粘土", "粘土礫点在")),
        *((name, "clay", "several soils") for name in ("粘土少量礫", "礫少量粘土", "砂質シルト若干砂")),
        ("細砂まれにシルト", "sand", ""),
        ("砂礫所々粘土", "gravel", ""),
        ("砂岩一部泥岩", "rock", ""),
    ],
    ids=range(14),
)
def test_a_trailing_admixture_is_not_the_soil(name, kind, doubt):
    assert read_name(name)[:2] == (kind, doubt)


@pytest.mark.skipif(not NAMES.is_file(), reason="needs the names of real logs in ../shared")
def test_the_names_of_real_logs():
    with NAMES.open(encoding="utf-8") as file:
        read = {row["name"]: read_name(row["name"]) for row in csv.DictReader(file)}
    counts = {"sand": 143, "clay": 201, "gravel": 150, "rock": 218, None: 51}
    assert Counter(naming.kind for naming in read.values()) == counts
    # Independently of the grammar: a name without doubt ends in its soil.
    endings = {"rock": "岩", "gravel": "礫|礫質土|玉石", "sand": "砂|砂質土", "clay": "シルト|粘土|粘性土"}
    for (name, naming), (kind, ending) in product(read.items(), endings.items()):
        if not naming.doubt and re.search(f"(?:{ending})[)）]?(?:互層)?$", name):
            assert (name, naming.kind) == (name, kind)

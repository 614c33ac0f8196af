"""SVG, DXF and SXF, read back by other readers."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import ezdxf
import pytest

from analysis.errors import InputError
from drawings.canvas import style
from drawings.canvas.view import View
from drawings.formats.dxf import sheet_dxf
from drawings.formats.svg import sheet_svg
from drawings.formats.sxf import sheet_sxf
from drawings.sheets.layout import Drawing, TitleBlock, lay_out
from tests.drawings.checks import check_dxf, read_dxf

AWKWARD = "表\\P %%c ^J \\U+0041 {x} <b>&'é m³\n0\nEOF"


def example(project="第1工区 擁壁工"):
    main, detail = View("断面図"), View("詳細図", scale=5)
    main.rectangle((0, 0), (6, 3), fill=style.STEEL)
    main.line([(3, -0.5), (3, 3.5)], style.CENTRE)
    main.dots([(1, 1)], 0.016)
    main.arrow((5, 3), (0, -1), "P")
    main.arc((3, 1.5), 1)
    main.arc((3, 1.5), 1.2, 300, 30)
    main.radius((3, 1.5), 1)
    main.radius((3, 1.5), 1, 135, diameter=True)
    main.angle((0, 0), 0, 30)
    main.dims("below", [0, 2.5, 6], total=True)
    main.dim((0, 0), (4, 3), text=project + " <>")
    detail.rectangle((0, 0), (0.3, 0.2))
    detail.pitches("left", [0, 0.05, 0.1, 0.2])
    return lay_out([Drawing("VS", "構造図", [main, detail], finest=20)], TitleBlock(project), "ja")[0]


def test_dimensions_keep_their_values_when_cad_redraws_them():
    sheet = example()
    check_dxf(sheet)
    document = read_dxf(sheet_dxf(sheet))
    redrawn = []
    for dimension in document.query("DIMENSION"):
        dimension.render()
        redrawn += [text.plain_text() for text in dimension.get_geometry_block().query("MTEXT")]
    assert {"2500", "3500", "6000", "2@50=100", "100", "R1000", "φ2000", "30°"} <= set(redrawn)


def test_the_structure_is_full_size_in_millimetres_and_the_frame_is_scaled():
    document = read_dxf(sheet_dxf(example()))
    (x0, y0), _, (x1, y1), _ = document.modelspace().query('LWPOLYLINE[layer=="D-STR"]')[0].get_points("xy")
    assert (document.units, x1 - x0, y1 - y0) == pytest.approx((ezdxf.units.MM, 6000, 3000))
    assert document.query('LWPOLYLINE[layer=="D-TTL"]')[0].get_points("xy")[2] == (821 * 20, 574 * 20)


@pytest.mark.skipif(not shutil.which("ogrinfo"), reason="GDAL's ogrinfo is not installed")
@pytest.mark.parametrize("legacy", [False, True])
def test_gdal_reads_lines_and_japanese(tmp_path, legacy):
    (tmp_path / "a.dxf").write_bytes(sheet_dxf(example(), legacy))
    read = subprocess.run(["ogrinfo", "-al", "-q", tmp_path / "a.dxf"], capture_output=True, encoding="utf-8")
    assert (read.returncode, read.stderr) == (0, "")
    assert all(part in read.stdout for part in ("Text (String) = 第1工区 擁壁工", "= 6000", "D-STR-DIM", "LINESTRING"))


def test_the_legacy_file_holds_only_what_old_jw_cad_draws():
    data = sheet_dxf(example("𠮷田 5 m² −"), legacy=True)
    document = read_dxf(data)
    assert (document.dxfversion, document.header["$DWGCODEPAGE"]) == ("AC1009", "ANSI_932")
    assert {entity.dxftype() for entity in document.modelspace()} == {"LINE", "ARC", "CIRCLE", "SOLID", "TEXT"}
    assert "〓田 5 m2 -\r\n".encode("cp932") in data
    assert not document.audit().has_errors


@pytest.mark.parametrize("legacy", [False, True])
def test_a_users_text_stays_text_in_dxf(legacy):
    document = read_dxf(sheet_dxf(example(AWKWARD), legacy))
    shown = [ezdxf.decode_dxf_unicode(text.plain_text()) for text in document.modelspace().query("TEXT")]
    assert f"表＼P ％％c ＾J ＼U+0041 {{x}} <b>&'{'e' if legacy else 'é'} m3 0 EOF" in shown
    assert not any(
        "\\P" in dimension.dxf.text or "{" in dimension.dxf.text for dimension in document.query("DIMENSION")
    )


def test_a_users_text_stays_text_in_svg():
    picture = ElementTree.fromstring(sheet_svg(example(AWKWARD + "\x00")))
    assert AWKWARD.replace("\n", " ") + " " in [element.text for element in picture]


@pytest.mark.parametrize("form", ["sfc", "p21"])
def test_sxf_reads_back_with_real_dimensions_and_its_notice(form):
    ezsxf = pytest.importorskip("ezsxf")
    data = sheet_sxf(example("擁壁工 " + AWKWARD), form)
    parsed = getattr(ezsxf, f"parse_{form}")(data, strict=True)
    assert parsed["warnings"] == []
    drawing = ezsxf.build_drawing(parsed)
    assert {"6000", "断面図"} <= {text.text for text in drawing.texts}
    assert any("not OCF-certified" in text.text for text in drawing.texts)
    outline = next(path.points for path in drawing.paths if path.style.layer == "D-STR" and len(path.points) in (4, 5))
    assert outline[1][0] - outline[0][0] == pytest.approx(6000 / 20)
    assert {"sfc": b"linear_dim_feature", "p21": b"LINEAR_DIMENSION"}[form] in data


def test_sxf_names_each_layer_once():
    pytest.importorskip("ezsxf")
    layers = re.findall(rb"layer_feature\(\\'(.*?)\\'", sheet_sxf(example(), "sfc"))
    assert len(layers) == len(set(layers)) > 5


def test_a_missing_extra_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "ezsxf", None)
    with pytest.raises(InputError, match=r"pip install .cadplug\[sxf\]"):
        sheet_sxf(example(), "p21")


def both_files():
    return sheet_dxf(example()) + sheet_svg(example()).encode()


def test_files_are_the_same_in_another_process():
    script = "from tests.drawings.test_files import *; sys.stdout.buffer.write(both_files())"
    root, environment = Path(__file__).parents[2], {**os.environ, "PYTHONHASHSEED": "7"}
    other = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True, cwd=root, env=environment)
    assert other.stdout == both_files()


@pytest.mark.parametrize("legacy", [False, True])
def test_handles_are_unique_and_every_reference_leads_somewhere(legacy):
    lines = sheet_dxf(example(), legacy).decode("cp932").splitlines()
    pairs = [(int(code), value) for code, value in zip(lines[::2], lines[1::2], strict=True)]
    # In a DIMSTYLE of R12, code 5 names an arrow and is empty.
    seed, *handles = (int(value, 16) for code, value in pairs if code in (5, 105) and value)
    assert len(set(handles)) == len(handles) and seed > max(handles)
    references = {int(value, 16) for code, value in pairs if code in (330, 340, 342, 350, 390)}
    assert references <= {0, *handles} and bool(references) != legacy
    document = read_dxf(sheet_dxf(example(), legacy))
    assert document.header["$EXTMAX"] == (841 * 20, 594 * 20, 0)
    assert all(e.dxf.layer in document.layers and e.dxf.linetype in document.linetypes for e in document.modelspace())

"""Jw_cad drawings, through the optional ezjww. They hold paper millimetres, and a scale for each layer group."""

from pathlib import Path

from ezdxf.math import Matrix44

from analysis.errors import InputError
from analysis.text import Text
from cadplug.model.model import Model
from cadplug.readers.drawing.scale import UNITS, Scale
from cadplug.readers.dxf import read_document
from cadplug.readers.dxf.file import open_dxf, readable

_APART = 1e7
"""Layer groups of different scales are set this far apart, in millimetres, so that they cannot come to overlap."""


def read_jww(path: Path) -> Model:
    """Read a JWW file at full size."""
    try:
        import ezjww
    except ImportError:
        raise InputError(
            Text(
                'JWW の読み込みには追加パッケージが必要である。pip install "cadplug[jww]" を実行するか、図面を DXF '
                "で保存すること。",
                'reading JWW needs an extra: pip install "cadplug[jww]". Or save the drawing as DXF.',
            )
        ) from None
    try:
        source = ezjww.read_document(str(path))
        names = [readable(layer["name"]) for layer in ezjww.read_dxf_document(str(path))["layers"]]
        text = ezjww.read_dxf_string(str(path))
    except (ValueError, RuntimeError, OSError) as error:
        raise InputError(
            Text(
                f"JWW ファイルが壊れている（{error}）。保存し直すこと。",
                f"the JWW file is damaged ({error}). Save it again.",
            )
        ) from None
    if any(entry["code"] == ezjww.ENTITY_LIST_TRUNCATED for entry in source["diagnostics"]):
        raise InputError(
            Text(
                "ファイルが途中で切れている。コピーまたは保存をやり直すこと。",
                "the file is cut short. Copy or save it again.",
            )
        )
    scales: dict[str, float] = {}
    for group, layer in sorted({(e["base"]["layer_group"], e["base"]["layer"]) for e in source["entities"]}):
        if not (group < 16 and layer < 16):
            raise InputError(
                Text(
                    "JWW ファイルが壊れている（存在しえないレイヤを参照している）。保存し直すこと。",
                    "the JWW file is damaged: it names a layer that cannot exist. Save it again.",
                )
            )
        name, scale = names[16 * group + layer], source["header"]["layer_groups"][group]["scale"]
        if scales.setdefault(name, scale) != scale:
            raise InputError(
                Text(
                    f"縮尺の異なる二つのレイヤが同じ名前 {name!r} である。一方の名前を変えること。",
                    f"two layers at different scales are both named {name!r}. Rename one.",
                )
            )
    if not all(0 < scale < 1e6 for scale in scales.values()):
        raise InputError(
            Text(
                "JWW ファイルが壊れている（縮尺のないレイヤグループがある）。保存し直すこと。",
                "the JWW file is damaged: a layer group has no scale. Save it again.",
            )
        )
    distinct = list(dict.fromkeys(scales.values()))
    moves = {s: Matrix44.scale(s) @ Matrix44.translate(_APART * place, 0, 0) for place, s in enumerate(distinct)}
    document = open_dxf(text.encode("utf-8"))[0]
    for entity in document.modelspace():
        if scale := scales.get(readable(entity.dxf.layer)):
            entity.transform(moves[scale])
    note = Text("レイヤグループの縮尺から実寸に換算した。", "It was read at the scales of its layer groups.")
    return read_document(document, "JWW", [note], Scale(UNITS["mm"]))

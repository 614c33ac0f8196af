"""Reading IFC models and drawings into shapes. Each CAD library is imported only for its own files."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from analysis.errors import InputError
from analysis.text import Text
from cadplug.files.errors import error_at, system_reason
from cadplug.model.model import Model
from cadplug.readers import limits
from cadplug.readers.collector import uncollected
from cadplug.readers.drawing.scale import UNITS
from cadplug.readers.drawing.sheet import Settle


def read_shapes(path: Path, unit: str | None, settle: Settle) -> Model:
    """Read an IFC model or a drawing. Its first bytes decide which it is.

    Args:
        unit: Its length unit ("mm", "cm", "m", "in" or "ft"), where the file states none or a wrong one.
        settle: Chooses the scale of a drawing whose unit is not given.

    Raises:
        InputError: The file is missing, empty, cut short, too large, or in another format.
    """
    if unit is not None and unit not in UNITS:
        raise InputError(
            Text(
                f"{unit!r} は長さの単位ではない。{', '.join(UNITS)} のいずれかを指定すること。",
                f"{unit!r} is not a length unit. Give one of {', '.join(UNITS)}.",
            )
        )
    try:
        model = _read(path, UNITS[unit] if unit else None, settle)
    except FileNotFoundError:
        raise error_at(
            path, "ファイルがない。モデルのパスを確かめること。", "there is no such file. Check the path of the model."
        ) from None
    except OSError as error:
        why = system_reason(error)
        raise error_at(path, f"モデルを開けない（{why.ja}）。", f"the model cannot be opened ({why.en}).") from None
    except InputError as error:
        raise error.within(str(path)) from None
    notes = list(model.notes)
    if unit and model.schema != "JWW":
        notes.append(Text(f"指定により長さの単位を {unit} とした。", f"It was read in {unit}, as asked."))
    if not (model.bodies or model.regions or model.skipped):
        notes.append(Text("立体も閉じた外形線もない。", "It holds no solid and no closed outline."))
    return replace(model, notes=tuple(notes))


def from_ifc(file: Any, unit: float | None = None) -> Model:
    """Read an open `ifcopenshell.file`, which is left unchanged. `unit`, in metres, overrules the file's."""
    from cadplug.readers.ifc import read_file
    from cadplug.readers.ifc.file import Opened

    return read_file(Opened(file, file.schema_identifier), unit)


@uncollected()
def _read(path: Path, unit: float | None, settle: Settle) -> Model:
    if path.is_dir():
        raise InputError(
            Text(
                "フォルダである。IFC または DXF のファイルを指定すること。",
                "this is a folder. Name an IFC or DXF file.",
            )
        )
    limits.refuse_above(
        path.stat().st_size // limits.MEGABYTE, limits.FILE_SIZE // limits.MEGABYTE, Text("ファイルの大きさ (MB)", "MB")
    )
    with path.open("rb") as file:
        head, suffix = file.read(4096).replace(b"\0", b""), path.suffix.lower()
    if not head.strip(b" \t\r\n\xef\xbb\xbf"):
        raise InputError(
            Text("ファイルが空である。モデルを出力し直すこと。", "the file is empty. Export the model again.")
        )
    if head.startswith((b"AC10", b"AC1.", b"AC2.")) or (suffix == ".dwg" and b"SECTION" not in head):
        raise InputError(
            Text(
                "DWG ファイルは読み込めない。CAD ソフトで DXF として保存するか（AutoCAD では SAVEAS "
                "でファイルの種類を DXF とする）、ODA File Converter で変換すること。",
                "DWG files cannot be read. Save the drawing as DXF in your CAD program (in AutoCAD: SAVEAS, then the "
                "file type DXF), or convert it with the ODA File Converter.",
            )
        )
    if head.startswith((b"PK", b"ISO-")) or b"ISO-10303-21;" in head:
        from cadplug.readers.ifc import read_ifc

        return read_ifc(path.read_bytes(), unit)
    if head.startswith(b"JwwData."):
        from cadplug.readers.jww import read_jww

        return read_jww(path)
    if b"SECTION" in head.upper() or suffix == ".dxf":
        from cadplug.readers.dxf import read_dxf

        return read_dxf(path.read_bytes(), unit, settle)
    raise InputError(
        Text(
            "IFC でも DXF でもない。モデルを IFC（2x3、4、4.3）または DXF で出力すること。",
            "this is not an IFC or DXF file. Export the model as IFC (2x3, 4 or 4.3) or as DXF.",
        )
    )

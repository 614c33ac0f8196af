"""Everything that a DXF document shows, with its blocks and arrays opened."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

import numpy as np
from ezdxf.document import Drawing

from analysis.errors import InputError
from analysis.text import Text
from cadplug.model.skipped import Skipped
from cadplug.readers import limits
from cadplug.readers.drawing.marks import Arc, Mark, Marks, Stroke
from cadplug.readers.dxf.entities import marks_of, moved
from cadplug.readers.dxf.file import readable
from cadplug.readers.faults import ElementError, fault_of

_FARTHEST = 1e12
_SOLID_MODELS = {"3DSOLID", "BODY", "REGION", "MESH", "ACAD_PROXY_ENTITY"}
_LEVELS = Text("ブロックの入れ子の段数", "levels of blocks")
_CELLS = Text("配列複写の個数", "cells in an array")
_POINTS = Text("点の数", "points")


class Opener:
    """Reads one document. Each block is read once, however often it is used."""

    def __init__(self, document: Drawing) -> None:
        self.skipped: list[Skipped] = []
        self.hidden = 0
        """How many marks lie on layers that are switched off or frozen."""
        self._document = document
        self._points = self._marks = 0
        self._name = cache(readable)
        self._blocks: dict[str, list[Mark]] = {}
        self._sizes: dict[str, tuple[int, int]] = {}
        self._dashed = {kind.dxf.name.upper() for kind in document.linetypes if len(kind.simplified_line_pattern()) > 1}
        self._line_types = {layer.dxf.name: layer.dxf.linetype for layer in document.layers}
        self._off = {readable(layer.dxf.name) for layer in document.layers if layer.is_off() or layer.is_frozen()}

    def marks(self) -> Marks:
        """The marks of model space or, where that is empty, of the first sheet that is not."""
        layouts = (self._document.modelspace(), *self._document.layouts)
        entities = next((own for own in map(list, layouts) if any(e.dxftype() != "VIEWPORT" for e in own)), [])
        self._measure(entities, 0)
        marks = Marks()
        for mark in self._all(entities):
            if mark.layer in self._off:
                self.hidden += 1
            else:
                marks.add(mark)
        return marks

    def _measure(self, entities: Iterable[Any], depth: int) -> tuple[int, int]:
        """How many entities and levels of blocks some entities open into. Nothing is built to find that out."""
        count = levels = 0
        for entity in entities:
            count += 1
            if entity.dxftype() == "INSERT" and (block := self._block(entity)) is not None:
                limits.refuse_above(depth + 1, limits.BLOCK_DEPTH, _LEVELS)
                if block.name not in self._sizes:
                    self._sizes[block.name] = self._measure(block, depth + 1)
                size, below = self._sizes[block.name]
                cells = max(entity.dxf.row_count, 1) * max(entity.dxf.column_count, 1)
                limits.refuse_above(cells, limits.ARRAY_CELLS, _CELLS)
                count, levels = count + max(size, 1) * cells, max(levels, below + 1)
        limits.refuse_above(depth + levels, limits.BLOCK_DEPTH, _LEVELS)
        limits.refuse_above(count, limits.DRAWN_ENTITIES, limits.ENTITIES)
        return count, levels

    def _block(self, reference: Any) -> Any:
        return self._document.blocks.get(reference.dxf.name) if reference.dxf.name else None

    def _all(self, entities: Iterable[Any]) -> Iterator[Mark]:
        for entity in entities:
            try:
                yield from self._one(entity)
            except Exception as error:  # The library raises anything on a damaged entity.
                if isinstance(error, InputError) and not isinstance(error, ElementError):
                    raise
                fault = fault_of(error)
                self._skip(entity, Text(f"読み込めなかった（{fault.ja}）", f"it could not be read ({fault.en})"))

    def _skip(self, entity: Any, reason: Text) -> None:
        self.skipped.append(Skipped(str(entity.dxf.handle), reason, entity.dxftype()))

    def _one(self, entity: Any) -> list[Mark]:
        kind, attributes = entity.dxftype(), entity.dxf
        if kind in _SOLID_MODELS or (kind == "POLYLINE" and entity.is_poly_face_mesh):
            self._skip(
                entity,
                Text(
                    "3D ソリッドまたはソフト固有の図形である。IFC で出力するか、断面を作図すること",
                    "it is a 3D solid or a program's own object: export it as IFC, or draw its section",
                ),
            )
            return []
        if not attributes.is_supported("invisible") or attributes.invisible:
            return []
        handle, layer = attributes.handle, self._name(attributes.layer)
        if kind == "INSERT":
            # What lies on layer 0 inside a block takes the layer of the reference.
            inside = [*self._inserted(entity), *self._all(entity.attribs)]
            marks = [
                mark._replace(id=f"{handle}/{number}", layer=layer if mark.layer == "0" else mark.layer)
                for number, mark in enumerate(inside, 1)
            ]
        else:
            marks = [mark._replace(id=handle, layer=layer) for mark in marks_of(entity)]
            self._spend(marks)
            if self._is_dashed(attributes):
                marks = [mark._replace(dashed=True) if isinstance(mark, Stroke | Arc) else mark for mark in marks]
        if not all(np.abs(mark.points).max() < _FARTHEST for mark in marks):
            raise ElementError(Text("座標が範囲外である", "its coordinates are out of range"))
        return marks

    def _spend(self, marks: list[Mark], times: int = 1) -> None:
        self._points += times * sum(len(mark.points) for mark in marks)
        self._marks += times * len(marks)
        limits.refuse_above(self._points, limits.DRAWN_POINTS, _POINTS)
        limits.refuse_above(self._marks // 2, limits.DRAWN_ENTITIES, limits.ENTITIES)

    def _is_dashed(self, attributes: Any) -> bool:
        name = attributes.linetype.upper()
        return (self._line_types.get(attributes.layer, "").upper() if name == "BYLAYER" else name) in self._dashed

    def _inserted(self, reference: Any) -> Iterator[Mark]:
        if (block := self._block(reference)) is None or block.block.is_xref:
            name = readable(reference.dxf.name or "")
            raise ElementError(
                Text(
                    f"ブロック {name!r} がこのファイルにない。外部参照をバインドすること",
                    f"its block {name!r} is not in this file; bind it",
                )
            )
        if block.name not in self._blocks:
            self._blocks[block.name] = list(self._all(block))
        self._spend(self._blocks[block.name], reference.mcount)
        for cell in reference.multi_insert() if reference.mcount > 1 else (reference,):
            matrix = np.array(list(cell.matrix44().rows()))[[0, 1, 3], :2]
            yield from filter(None, (moved(mark, matrix) for mark in self._blocks[block.name]))

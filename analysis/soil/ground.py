"""The one layered soil model. Depths are metres below the ground surface."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, cached_property
from itertools import pairwise
from typing import Annotated, Any, NamedTuple, Self

from pydantic import Field, TypeAdapter, ValidationError, model_validator

from analysis.errors import InputError
from analysis.inputs import ORIGINS, Input, Provenance, field, meanings
from analysis.record import Record
from analysis.record.blocks import Cell
from analysis.record.numbers import decimals_as_typed, unit_text
from analysis.soil.correlations import ASSUMED, derivations, design_layers
from analysis.soil.layer import KIND_NAMES, Layer, LayerValues, SoilKind
from analysis.soil.log import READING, Log
from analysis.standards.kinki_common import soil_values
from analysis.standards.retaining_walls.fill import BUOYANCY
from analysis.text import Text, Words, join

__all__ = ["KIND_NAMES", "Ground", "Layer", "Slice", "SoilKind"]


class Slice(NamedTuple):
    """A stretch of one layer that lies wholly above or wholly below the water table."""

    top: float
    bottom: float
    layer: Layer
    submerged: bool

    @property
    def effective_weight(self) -> float:
        """γ above the water, γ' below it."""
        return self.layer.buoyant_weight if self.submerged else self.layer.unit_weight


class Ground(Input):
    """Layers from the surface down, and the water table: specified, or derived from the `log` of a `file`."""

    layers: tuple[Layer, ...] = field("地層", "Soil layers", min_length=1, max_length=200)
    water_depth: float | None = field("地下水位", "Depth of the water table", "m", "z_w", default=None, ge=0, le=200)
    water_unit_weight: float = field(
        "水の単位体積重量",
        "Unit weight of water",
        "kN/m3",
        "γ_w",
        default=soil_values.WATER_WEIGHT,
        source=soil_values.WEIGHTS,
        ge=9.5,
        le=10.5,
    )
    file: str | None = field(
        "地盤資料のファイル",
        "Ground file",
        default=None,
        hint=("ボーリング XML、CSV、xlsx。地層の代わりに読む", "borehole XML, CSV or xlsx, in place of layers"),
        min_length=1,
    )
    sheet: str | None = field("シート名", "Sheet of the xlsx file", default=None)
    extend_to: float | None = field(
        "最下層が続くと仮定する深度", "Depth to which the last layer is assumed", "m", default=None, gt=0, le=200
    )
    log: Log | None = field("柱状図", "The file's content", default=None, repr=False)
    override: dict[int, LayerValues] | None = field(
        "ファイルの層の上書き",
        "Values for the file's layers",
        default=None,
        hint=("例 ground.override.2.cohesion = 30", "as in ground.override.2.cohesion = 30"),
    )

    @model_validator(mode="before")
    @classmethod
    def _from_log(cls, data: Any) -> Any:
        if not isinstance(data, Mapping):
            return data
        if data.get("log") is None:
            if any(data.get(key) for key in ("file", "sheet", "extend_to", "override")):
                raise InputError(
                    Text(
                        "sheet、extend_to、override には ground.file が必要で、これはプロジェクトの読込み時に読まれる",
                        "sheet, extend_to and override need ground.file, which a project reads on loading",
                    )
                )
            return data
        try:
            parts = [data.get(key) for key in ("log", "override", "extend_to", "layers")]
            log, override, depth, specified = _log_input().validate_python(parts)
        except ValidationError:
            return data  # The fields' own validation names the place.
        layers = design_layers(Record(), log, override or {}, depth)
        if specified not in (None, layers) and not (log.reading < READING and _read_otherwise(specified, layers)):
            raise InputError(
                Text(
                    "地層はファイルから定まる。値を変えるには ground.override.2.cohesion = 30 のように書くこと",
                    "layers come from the file; change one as in ground.override.2.cohesion = 30",
                ),
                "layers",
            )
        water = data.get("water_depth")
        return {**data, "layers": layers, "water_depth": log.water_depth if water is None else water}

    @model_validator(mode="after")
    def _lighter_under_water(self) -> Self:
        for number, layer in enumerate(self.layers, 1):
            if layer.buoyant_weight >= layer.unit_weight:
                raise InputError(
                    Text(
                        f"第{number}層の submerged_unit_weight は unit_weight より小さくすること",
                        f"layer {number}: submerged_unit_weight must be less than unit_weight",
                    ),
                    "override" if self.log else "layers",
                )
        return self

    @cached_property
    def bottoms(self) -> tuple[float, ...]:
        """The depth of each layer's bottom."""
        depths = [0.0]
        for layer in self.layers:
            depths.append(round(depths[-1] + float(layer.thickness), 9))
        return tuple(depths[1:])

    @property
    def depth(self) -> float:
        """How far down the soil is known."""
        return self.bottoms[-1]

    def require(self, *names: str, down_to: float = 0.0, purpose: Words) -> None:
        """Refuse a ground that ends above `down_to`, or whose layers lack the named values.

        `purpose` is what needs them, as a noun.
        """
        if down_to > self.depth + 1e-9:
            raise self._too_shallow(down_to, join(purpose))
        for number, layer in enumerate(self.layers, 1):
            for name in names:
                if getattr(layer, name) is None:
                    ja, en = join(purpose)
                    raise InputError(
                        Text(
                            f"ground.layers の第{number}層に {name} がない。{ja}に必要なので記入すること",
                            f"ground.layers: layer {number} has no {name}, which {en} needs; fill it in",
                        ),
                        "ground.layers",
                    )

    def _too_shallow(self, needed: float, purpose: Text) -> InputError:
        fix = Text("地層を追加すること", "add layers")
        if self.log:
            fix = Text(
                "より深い地盤資料を用いるか、ground.extend_to で最下層が続くと仮定すること",
                "give a deeper log, or assume its last layer with ground.extend_to",
            )
        fault = Text(
            f"ground.layers は深度 {self.depth:g} m までだが、{purpose.ja}には {needed:.2f} m までの地層が必要である",
            f"ground.layers end at {self.depth:g} m, but {purpose.en} needs soil down to {needed:.2f} m",
        )
        return InputError(join(fault, fix, separator=Text("。", "; ")), "ground.file" if self.log else "ground.layers")

    def layer_at(self, depth: float) -> Layer:
        """The layer at a depth; on a boundary, the lower one."""
        pairs = zip(self.layers, self.bottoms, strict=True)
        return next((layer for layer, bottom in pairs if depth < bottom - 1e-9), self.layers[-1])

    def slices(self, top: float, bottom: float, water_depth: float | None = None) -> Iterator[Slice]:
        """The soil between two depths, cut at layer boundaries and at `water_depth` (default: the water table)."""
        water = self.water_depth if water_depth is None else water_depth
        cuts = (*self.bottoms, *(() if water is None else (float(water),)))
        depths = sorted({float(top), float(bottom), *(cut for cut in cuts if top + 1e-9 < cut < bottom - 1e-9)})
        for upper, lower in pairwise(depths):
            middle = (upper + lower) / 2
            yield Slice(upper, lower, self.layer_at(middle), water is not None and middle > water)

    def integral(self, value: Callable[[Slice], float], top: float, bottom: float) -> float:
        """Σ value × thickness between two depths."""
        return sum(value(part) * (part.bottom - part.top) for part in self.slices(top, bottom))

    def mean(self, value: Callable[[Slice], float], top: float, bottom: float) -> float:
        """The mean of a value between two depths, weighted by thickness."""
        return self.integral(value, top, bottom) / (bottom - top)

    def total_stress(self, depth: float) -> float:
        """Σ γ h down to a depth, kN/m2."""
        return self.integral(lambda part: part.layer.unit_weight, 0.0, depth)

    def effective_stress(self, depth: float) -> float:
        """Σ γ h above the water and Σ γ' h below it, kN/m2."""
        return self.integral(lambda part: part.effective_weight, 0.0, depth)

    def water_pressure(self, depth: float) -> float:
        """Hydrostatic pressure, kN/m2."""
        return 0.0 if self.water_depth is None else self.water_unit_weight * max(0.0, depth - self.water_depth)

    def describe(self, record: Record, *, omit: Sequence[str] = ()) -> Self:
        """Print the ground as design conditions, with its soil column; return it as `Record.given` does.

        `omit` names the inputs that the structure has no use for. With "submerged_unit_weight", the rule for
        γ' is left out.
        """
        if self.log:
            self.log.describe(record, self.water_depth)
            design_layers(record, self.log, self.override or {}, self.extend_to)
        if not record.detailed:
            return self
        recorded = self.log and self.water_depth == self.log.water_depth
        traced = self.traced({"water_depth": Provenance("borehole")} if recorded else {})
        named = record.given(traced, Text("地盤条件", "Ground"), omit=("file", "sheet", "log", "override", *omit))
        if self.water_depth is None:
            record.say(Text("地下水はないものとする。", "There is no groundwater."))
        self._list_layers(record)
        if "submerged_unit_weight" not in omit:
            self._state_buoyancy(record)
        record.figure(Text("土質柱状図", "Soil column"), self)
        return named

    def _state_buoyancy(self, record: Record) -> None:
        wet = self.water_depth is not None or any(layer.water_depth is not None for layer in self.layers)
        if wet and any(layer.submerged_unit_weight is None for layer in self.layers):
            label = Text("水中での重量の減少", "Weight lost under water")
            remark = Text("γ' の値がない層は γ' = γ − Δγ", "γ' = γ − Δγ in layers with no γ'")
            record.let("Δγ", BUOYANCY, "kN/m3", label, source=soil_values.WEIGHTS, remark=remark)

    def _list_layers(self, record: Record) -> None:
        """The layers' values with their origin: in a last column or, where it varies within a layer, in a table."""
        columns = {
            name: meaning
            for name, meaning in meanings(Layer).items()
            if meaning.symbol and any(getattr(layer, name) is not None for layer in self.layers)
        }
        symbols, soil = [meaning.symbol.replace("_", "") for meaning in columns.values()], Text("土質", "Soil")
        head = [f"{symbol}\n{unit_text(m.unit)}".strip() for symbol, m in zip(symbols, columns.values(), strict=True)]
        origins: list[list[Text | None]] = [[ORIGINS[self.provenance("layers").origin]] for _ in self.layers]
        if self.log:
            found = derivations(Record(), self.log, self.override or {})
            origins = [[each.origin(name) for name in ("kind", *columns)] for each in found]
            if (self.extend_to or 0) > self.log.strata[-1].bottom:
                origins[-1][1 + [*columns].index("thickness")] = ASSUMED
        mixed = any(len(set(filter(None, row))) > 1 for row in origins)
        rows: list[list[Cell]] = [
            [number, KIND_NAMES[layer.kind], bottom, *(getattr(layer, name) for name in columns), *origin[: not mixed]]
            for number, (layer, bottom, origin) in enumerate(zip(self.layers, self.bottoms, origins, strict=True), 1)
        ]
        last = [] if mixed else [Text("区分", "Origin")]
        digits = [0, 0, self._decimals("thickness"), *map(self._decimals, columns), *[0] * len(last)]
        bottom = Text("下端深度\nm", "Bottom\nm")
        record.table(Text("地層", "Soil layers"), ["No.", soil, bottom, *head, *last], rows, digits)
        if mixed:
            rows = [[number, *row] for number, row in enumerate(origins, 1)]
            record.table(Text("地層の各値の区分", "Origin of the layers' values"), ["No.", soil, *symbols], rows, 0)

    def _decimals(self, name: str) -> int:
        """Enough to show one value of every layer as it was given, up to three."""
        values = [value for layer in self.layers if (value := getattr(layer, name)) is not None]
        fewest = 2 if meanings(Layer)[name].unit == "m" else 1
        return min(3, max(fewest, *(decimals_as_typed(value, "-") for value in values)))


def _read_otherwise(stored: tuple[Layer, ...], derived: tuple[Layer, ...]) -> bool:
    """Whether layers that an earlier release stored beside its log are the same strata, in its reading of them."""
    pairs = list(zip(stored, derived, strict=False))
    return [layer.thickness for layer in stored] == [layer.thickness for layer in derived] and any(
        (old.kind, old.n_value, old.unit_weight) != (new.kind, new.n_value, new.unit_weight) for old, new in pairs
    )


@cache
def _log_input() -> TypeAdapter[Any]:
    depth = Annotated[float, Field(gt=0, le=200)]
    return TypeAdapter(tuple[Log, dict[int, LayerValues] | None, depth | None, tuple[Layer, ...] | None])

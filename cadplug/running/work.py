"""The work on one distinct design. It needs nothing but its arguments, so it can run in any process."""

import re
import traceback
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple

from analysis.basis import StructureConditions
from analysis.design import Design
from analysis.errors import InputError
from analysis.inputs import Dimensions
from analysis.record import Note, Record
from analysis.record.blocks import Block, Proviso, Verdict
from analysis.text import Language, Text, Words, join, localise
from cadplug.kinds import Kind
from cadplug.outputs.checked import Built
from cadplug.outputs.results import StructureResult, result_of
from cadplug.plan import Section
from cadplug.running.order import Order

if TYPE_CHECKING:
    from cadplug.outputs.report.review import Item


@dataclass(frozen=True, kw_only=True)
class Job:
    """One design, which may stand for several identical structures.

    Attributes:
        remarks: About those structures.
        provisos: What the model shows at them and the calculation leaves out.
        other_sections: The rest of a structure that varies.
    """

    number: int
    name: str
    kind: Kind
    geometry: Dimensions
    conditions: StructureConditions
    remarks: list[tuple[Note, Words]] = field(default_factory=list)
    provisos: Sequence[Proviso] = ()
    other_sections: Sequence[Section] = ()

    def title(self, language: Language) -> str:
        """Its name with its kind."""
        return titled(self.name, self.kind, language)

    @property
    def stem(self) -> str:
        """The start of its files' names. Only letters and digits of a name reach a path."""
        words = re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", self.name))
        return f"{self.number:03d}-{'_'.join(words)[:40] or self.kind.name}"


def titled(name: str, kind: Kind, language: Language) -> str:
    """A name with its kind, unless it tells the kind already."""
    name, title = kind.without_key(name), localise(kind.title, language)
    if not name or any(word.casefold() in name.casefold() for word in (title, *kind.also_called * (language == "ja"))):
        return name or title
    return localise(Text(f"{name}（{title}）", f"{name} ({title})"), language)


class Page(NamedTuple):
    """A sheet for `drawings.pdf`, with its size in mm."""

    title: str
    svg: str
    width: float
    height: float


@dataclass(kw_only=True)
class Done:
    """What came of a job: as much as the order needs, or an error. A `fault` is our own, with its traceback."""

    result: StructureResult = field(default_factory=StructureResult)
    error: InputError | None = None
    fault: str | None = None
    built: Built = field(default_factory=Built)
    chapters: Sequence[Block] = ()
    review: "Sequence[Item]" = ()
    undrawn: Design | None = None
    pages: Sequence[Page] = ()
    files: dict[str, bytes] = field(default_factory=dict)


def work(jobs: Sequence[Job], order: Order) -> list[Done]:
    """Do some jobs. One that fails does not stop the rest."""
    done = []
    for job in jobs:
        try:
            done.append(_done(job, order))
        except InputError as error:
            done.append(Done(error=error))
        except Exception as error:
            stopped = Text(f"cadplug の不具合で中断した ({error!r})", f"a fault in cadplug stopped it ({error!r})")
            done.append(Done(error=InputError(stopped), fault=traceback.format_exc()))
    return done


def _done(job: Job, order: Order) -> Done:
    design = job.kind.design(job.geometry, job.conditions, Record(detailed=order.reports))
    for proviso in job.provisos:
        design.record.proviso(*proviso)
    done = Done(result=replace(result_of(design, order.language), kind=job.kind.name, number=job.number))
    if not order.outputs.isdisjoint(("ifc", "quantities")):
        done.built = Built(design.parts, design.bars, design.frame)
    if order.reports:
        _report(job, design, order, done)
    if "drawings" in order.outputs and order.draws_last:
        done.undrawn = design
    elif "drawings" in order.outputs:
        draw(job, design, order, done)
    return done


def _report(job: Job, design: Design, order: Order, done: Done) -> None:
    from cadplug.outputs.report.compose import chapters
    from cadplug.outputs.report.review import items_of
    from cadplug.running.documents import document, report_writers

    done.review = items_of(design.record, job.geometry, job.conditions, job.remarks)
    _ = job.kind.drawings  # registers the kind's figures
    blocks = chapters(design, job.conditions, job.remarks, order.language)
    if not order.split:
        done.chapters = blocks
        return
    report = document(job.title(order.language), blocks, order, [done.result])
    done.files |= {f"reports/{job.stem}{suffix}": write(report) for suffix, write in report_writers(order).items()}


def _of_the_whole(job: Job, record: Record) -> tuple[Verdict, list[Words]]:
    """The verdict and the provisos that a sheet bears. No section of a structure may be built if another fails."""
    verdict, provisos = record.verdict, dict(record.provisos)
    for distance, geometry in job.other_sections if verdict == "ok" else ():
        try:
            other = job.kind.design(geometry, job.conditions, Record()).record
        except InputError:
            return "not_checked", []
        if other.verdict != "ok":
            return other.verdict, []
        place = Text(f"起点から {distance or 0:.2f} m の断面:", f"At {distance or 0:.2f} m from its start:")
        provisos |= {key: join(place, text) for key, text in other.provisos if key not in provisos}
    return verdict, list(provisos.values())


def draw(job: Job, design: Design, order: Order, done: Done) -> None:
    """Add a design's sheets to what is done."""
    from cadplug.running.documents import sheet_file
    from drawings.formats.svg import sheet_svg
    from drawings.sheets.layout import lay_out
    from drawings.sheets.sheet import TitleBlock

    title = order.title
    name = f"No.{job.number} {job.name}" if order.several else job.name
    verdict, provisos = _of_the_whole(job, design.record)
    block = TitleBlock(
        project=title.project,
        structure=name,
        date=title.date,
        company=title.company,
        client=title.client,
        verdict=verdict,
        provisos=provisos,
    )
    sheets = lay_out(job.kind.drawings.sheets(design), block, order.language)
    done.pages = [Page(sheet.title, sheet_svg(sheet), sheet.width, sheet.height) for sheet in sheets]
    for sheet in sheets:
        for form in order.sheet_formats:
            path, content = sheet_file(sheet, f"{job.stem}-{sheet.number:02d}{sheet.code}", form)
            done.files[path] = content

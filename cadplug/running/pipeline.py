"""A whole run, from a project and its model to the files."""

from collections import Counter
from collections.abc import Callable, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import nullcontext
from dataclasses import replace
from functools import partial
from pathlib import Path

from pydantic_core import to_json

from analysis.errors import InputError
from analysis.text import Bilingual, Language, Text, Words, join, localise
from cadplug.files.folder import Folder, output_folder
from cadplug.files.ledger import digest, digest_of
from cadplug.files.outputs import RESULTS, deliver, refuse_foreign_results
from cadplug.model import Model
from cadplug.outputs.checked import Checked
from cadplug.outputs.results import Results, results_json
from cadplug.plan import Structure, plan
from cadplug.project import Project
from cadplug.project.paths import leaves
from cadplug.recognise.found import Findings, Found
from cadplug.recognise.survey import survey
from cadplug.running.checking import checked, distinct_jobs, refuse_if_none_checked
from cadplug.running.order import Order
from cadplug.running.pool import executor_for, worked
from cadplug.running.work import Done, Job, draw, titled
from cadplug.version import __version__

Progress = Callable[[int, int], None]
"""Called with the number of designs done, and the number of all."""

_DESIGNS_IN_ONE_REPORT = 4
_SHEETS_IN_ONE_PDF = 200


def findings_for(project: Project, model: Model | None) -> Findings | None:
    """What the model holds, the kinds that this project asks for included."""
    if model and model.ifc:
        from cadplug.recall.survey import findings_in

        return findings_in(model, project.entries)
    return survey(model, {entry.kind.name for entry in project.entries}) if model else None


def check_all(
    project: Project,
    findings: Findings | None,
    order: Order,
    *,
    processes: int = 1,
    executor: Executor | None = None,
    progress: Progress | None = None,
    folder: Folder | None = None,
) -> tuple[list[Checked], list[tuple[Job, Done]], Order]:
    """Every structure checked, the work on each distinct design, and the order as the size of the run shapes it."""
    structures = plan(project, findings)
    jobs, indices = distinct_jobs(structures, findings.notes if findings else ())
    order = replace(order, split=len(jobs) > _DESIGNS_IN_ONE_REPORT, several=len(structures) > 1 or len(jobs) > 1)
    order = replace(order, draws_last=order.draws_last and len(jobs) == 1 and executor is None)
    done: list[Done] = []
    with nullcontext(executor) if executor else executor_for(jobs, order, processes) as pool:
        for each in worked(jobs, order, pool):
            if folder:
                _stage(each, folder)
            done.append(each)
            if progress:
                progress(len(done), len(jobs))
    results = [checked(s, [done[i] for i in own], order.language) for s, own in zip(structures, indices, strict=True)]
    refuse_if_none_checked(results, done)
    return results, [(job, each) for job, each in zip(jobs, done, strict=True) if not each.error], order


def _stage(done: Done, folder: Folder) -> None:
    while done.files:
        folder.add(name := next(iter(done.files)), done.files.pop(name))


def _draw_last(structures: Sequence[Checked], job: Job, done: Done, order: Order, folder: Folder) -> None:
    """Draw the sheets of a run's only design, if the work left them. A refusal names its place, as the work's does."""
    if done.undrawn:
        try:
            draw(job, done.undrawn, order, done)
        except InputError as error:
            raise next(each.structure.entry for each in structures if each.built).refusing(error) from None
        _stage(done, folder)


def execute(
    project: Project,
    model: Model | None,
    order: Order,
    out: Path,
    *,
    notes: Sequence[Words] = (),
    processes: int = 1,
    executor: Executor | None = None,
    progress: Progress | None = None,
    on_checked: Callable[[Sequence[Checked]], None] | None = None,
) -> Results:
    """Check everything, and write all of the outputs or none. `on_checked` sees the structures before the writing."""
    findings, order = findings_for(project, model), replace(order, draws_last=True)
    with output_folder(out, project.files) as folder:
        folder.refuse_inputs(["model.ifc"] if "ifc" in order.outputs else [])
        refuse_foreign_results(folder)
        structures, designs, order = check_all(
            project, findings, order, processes=processes, executor=executor, progress=progress, folder=folder
        )
        if on_checked:
            on_checked(structures)
        left = _left_out(findings, [each.structure for each in structures])
        remarks = [*notes, *(findings.notes if findings else ()), *_named(left)]
        results = Results(
            structures=tuple(each.result for each in structures),
            notes=tuple(Bilingual.of(note, order.language) for note in remarks),
        )
        writers = _report_writers(model, structures, designs, results, order, left)
        with ThreadPoolExecutor(2) as threads:
            typesetting = _typeset(writers, threads)
            has_pdf = order.reports or "drawings" in order.outputs
            lettering = threads.submit(_lettering_notes, project, results) if has_pdf else None
            _draw_last(structures, *designs[0], order, folder)
            writers |= (sheets := _sheet_writers(designs, order))
            typesetting |= _typeset(sheets, threads)
            writers |= _data_writers(project, model, structures, order)
            contents = {name: write() for name, write in writers.items() if name not in typesetting}
            for name in writers:
                folder.add(name, typesetting[name].result() if name in typesetting else contents[name])
        if lettering:
            results = _with_notes(results, lettering.result(), order)
        folder.add(RESULTS, results_json(results))
        files, done = deliver(folder, _inputs_digest(project, model, order, results))
    return _with_notes(replace(results, files=files), done, order)


def _with_notes(results: Results, notes: Sequence[Words], order: Order) -> Results:
    return replace(results, notes=(*results.notes, *(Bilingual.of(note, order.language) for note in notes)))


def _lettering_notes(project: Project, results: Results) -> list[Text]:
    """The user's words reach a page through the title, the conditions, the names and the notes."""
    from cadplug.running.documents import lacking_letters

    typed = [str(value) for entry in project.entries for _, value in leaves(entry.data)]
    named = [text for each in results.structures for text in (each.name, *(note.text for note in each.notes))]
    return lacking_letters([*project.title.model_dump().values(), *typed, *named, *results.notes])


def _inputs_digest(project: Project, model: Model | None, order: Order, results: Results) -> str:
    """What is equal for runs whose outputs belong together, whichever of them each wrote and on whatever day.

    The findings count too, since the program may have been corrected in between.
    """
    findings = [
        (
            (each.id, each.verdict, each.geometry, each.governing and f"{each.governing.ratio or 0:.6g}"),
            [proviso.key for proviso in each.conditional],
            [(bar.mark, bar.size, bar.length, bar.count) for bar in each.bars],
        )
        for each in results.structures
    ]
    source = model and (model.unit, project.model and digest_of(project.model.resolve()))
    entries = [entry.data for entry in project.entries]
    return digest(to_json([__version__, order.language, project.title, entries, source, findings], fallback=repr))


def _left_out(findings: Findings | None, structures: Sequence[Structure]) -> list[Found]:
    """The model's structures that the project does not ask for."""
    taken = {(s.anchor.id, s.anchor.kind) for s in structures if s.anchor}
    return [found for found in (findings.structures if findings else ()) if (found.id, found.kind) not in taken]


def _named(left: Sequence[Found]) -> list[Text]:
    names = ", ".join(f"{found.name or found.id} ({found.kind})" for found in left[:10]) + ", …" * (len(left) > 10)
    return [join(_unchecked(left), names, separator=": ")] if left else []


def _unchecked(left: Sequence[Found]) -> Text:
    return Text(
        f"モデル内の {len(left)} 基はプロジェクトの対象外で、照査していない",
        f"{len(left)} structure(s) of the model are not in the project and were not checked",
    )


Writers = dict[str, Callable[[], bytes]]


def _typeset(writers: Writers, threads: Executor) -> dict[str, Future[bytes]]:
    """Start on files that Typst makes, or draws the pictures of. It lets go of the interpreter while it compiles."""
    return {name: threads.submit(write) for name, write in writers.items()}


def _report_writers(
    model: Model | None,
    structures: Sequence[Checked],
    designs: Sequence[tuple[Job, Done]],
    results: Results,
    order: Order,
    left: Sequence[Found],
) -> Writers:
    if not order.reports:
        return {}
    from cadplug.outputs.report.compose import beneath
    from cadplug.outputs.report.review import REVIEW, review_blocks
    from cadplug.running.documents import document, pdf_of, report_writers

    if order.several:
        from cadplug.outputs.report.overview import overview

        subject, notes = (
            _subject(structures, order.language),
            [join(_unchecked(left), Text("。", "."), separator="")] * bool(left),
        )
        shape = {"split": order.split, "surveyed": bool(model and model.ifc)}
        blocks = overview(structures, results, notes, order.language, designs=len(designs), **shape)
        for job, done in () if order.split else designs:
            blocks += beneath(f"No.{job.number} {job.title(order.language)}", done.chapters)
    else:
        subject, blocks = designs[0][0].title(order.language), list(designs[0][1].chapters)
    report, writers = document(subject, blocks, order, results.structures), report_writers(order)
    listed = review_blocks(structures, {job.number: done.review for job, done in designs}, results.notes)
    review = replace(report, blocks=listed, heading=REVIEW, brief=True, provisos=())
    return {f"report{suffix}": partial(write, report) for suffix, write in writers.items()} | {
        "review.pdf": partial(pdf_of, review)
    }


def _subject(structures: Sequence[Checked], language: Language) -> str:
    """For the cover: the one structure, or how many there are of each kind."""
    if len(structures) == 1:
        return titled(structures[0].structure.name, structures[0].structure.entry.kind, language)
    counts = Counter(each.structure.entry.kind.title for each in structures)
    kinds = (Text(f"{ja} {count} 基", f"{en} ({count})") for (ja, en), count in counts.items())
    return localise(join(*kinds, separator=Text("、", ", ")), language)


def _sheet_writers(designs: Sequence[tuple[Job, Done]], order: Order) -> Writers:
    if "drawings" not in order.outputs:
        return {}
    from cadplug.outputs.report import typeset

    pages = [page for _, done in designs for page in done.pages]
    volumes = [pages[start : start + _SHEETS_IN_ONE_PDF] for start in range(0, len(pages), _SHEETS_IN_ONE_PDF)]
    return {
        f"drawings-{number}.pdf" if number > 1 else "drawings.pdf": partial(typeset.pdf, typeset.pages(volume))
        for number, volume in enumerate(volumes, 1)
    }


def _data_writers(project: Project, model: Model | None, structures: Sequence[Checked], order: Order) -> Writers:
    writers: Writers = {}
    if "quantities" in order.outputs:
        from cadplug.outputs.workbook import quantities_xlsx

        writers["quantities.xlsx"] = partial(quantities_xlsx, structures, order.title, order.language)
    if "ifc" in order.outputs:
        from cadplug.enrich.writer import enriched_ifc

        writers["model.ifc"] = partial(enriched_ifc, model, structures, project.title, order.language)
    return writers

"""Every sample, through every output."""

import csv
import json
import math
from dataclasses import replace
from pathlib import Path

import ifcopenshell
import ifcopenshell.util.element
import ifcopenshell.util.unit
import ifcopenshell.validate
import pytest
from pypdf import PdfReader

import cadplug
from analysis.record import Record
from analysis.record.blocks import Step
from cadplug.api import open_project, order_for
from cadplug.outputs.report import notation, pdf, typeset
from cadplug.outputs.report.notation import Atom, Fence, Fraction, Name, Operator, Root, Row, Script
from cadplug.plan import plan
from cadplug.project import Title
from cadplug.running.documents import document
from cadplug.running.pipeline import check_all, findings_for

ROOT = Path(__file__).parents[1]
TABLES = sorted(path.stem for path in ROOT.glob("tests/reference/*.csv"))


def structures(folder):
    return json.loads((folder / "results.json").read_text(encoding="utf-8"))["structures"]


def misses(name, values):
    with (ROOT / "tests" / "reference" / f"{name}.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert rows
    return [
        (row["key"], got, row["expected"])
        for row in rows
        if (got := values.get(row["key"])) is None
        or got["unit"] != row["unit"]
        or not abs(got["value"] - float(row["expected"])) <= float(row["tolerance"])
    ]


@pytest.mark.parametrize("name", TABLES)
def test_meets_its_worked_example(name, sample_output):
    [structure] = structures(sample_output(name))
    assert misses(name, structure["values"]) == []


@pytest.mark.parametrize("name", [name for name in TABLES if (ROOT / "samples" / name / "model.dxf").exists()])
def test_meets_it_from_the_drawing_too(name, tmp_path):
    cadplug.run(ROOT / "samples" / name, tmp_path, model=ROOT / "samples" / name / "model.dxf", only="results")
    assert misses(name, structures(tmp_path)[0]["values"]) == []


def test_writes_every_output(sample, sample_output):
    folder = sample_output(sample)
    written = {path.name for path in folder.iterdir()}
    assert written >= {"results.json", "report.pdf", "report.docx", "drawings.pdf", "quantities.xlsx", "model.ifc"}
    assert len(PdfReader(folder / "drawings.pdf").pages) == len(list(folder.glob("drawings/*.dxf"))) > 0
    assert len(PdfReader(folder / "report.pdf").outline) > 1


def test_verdicts_follow_from_the_numbers(sample, sample_output):
    for structure in structures(sample_output(sample)):
        checks = {check["key"]: check for check in structure["checks"]}
        assert len(checks) == len(structure["checks"]) > 0
        for check in checks.values():
            assert check.get("superseded_by", check["key"]) in checks
            if check["demand"] is None:
                assert check["reason"]
            elif not math.isclose(check["demand"], check["limit"], rel_tol=1e-11):
                holds = (check["demand"] < check["limit"]) == (check["sense"] == "<=")
                assert check["verdict"] == ("ok" if holds else "ng")
        fails = any(check["verdict"] == "ng" and "superseded_by" not in check for check in checks.values())
        assert structure["verdict"] == ("ng" if fails else "ok")


def test_ifc_is_valid_and_agrees_on_bars_and_verdicts(sample, sample_output):
    folder = sample_output(sample)
    file = ifcopenshell.open(folder / "model.ifc")
    if len(file.by_type("IfcMappedItem")) < 5000:
        log = ifcopenshell.validate.json_logger()
        ifcopenshell.validate.validate(file, log)
        assert log.statements == []
    sets = {element: ifcopenshell.util.element.get_psets(element) for element in file.by_type("IfcElement")}
    designs = [own["Cadplug_Design"] for own in sets.values() if "Cadplug_Design" in own]
    results = structures(folder)
    assert {(d["Structure"], d["StructureVerdict"]) for d in designs} == {(s["id"], s["verdict"]) for s in results}
    metres = ifcopenshell.util.unit.calculate_unit_scale(file)
    bars = []
    for bar in file.by_type("IfcReinforcingBar"):
        amounts = sets[bar]["Qto_ReinforcingElementBaseQuantities"]
        assert amounts["Count"] == len(bar.Representation.Representations[0].Items)
        length = round(amounts["Length"] * metres * 1000 / amounts["Count"])
        bars.append(
            (sets[bar]["Cadplug_Generated"]["Structure"], bar.Name, amounts["Count"], length, amounts["Weight"])
        )
    rows = [(s["id"], bar["mark"], bar["count"], bar["length"], bar["mass"]) for s in results for bar in s["bars"]]
    assert sorted(bars) == sorted(rows)


def degrees(function):
    return lambda x: function(math.radians(x))


FUNCTIONS = {
    **{name: degrees(getattr(math, name)) for name in ("sin", "cos", "tan")},
    **{f"{name}_rad": getattr(math, name) for name in ("sin", "cos", "tan", "atan")},
    **{name: getattr(math, name) for name in ("sqrt", "exp", "sinh", "cosh", "tanh")},
    "atan": lambda x: math.degrees(math.atan(x)),
    "ln": math.log,
    "log_10": math.log10,
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
    "ceil": lambda x, step: math.ceil(round(x / step, 8)) * step,
    "floor": lambda x, step: math.floor(round(x / step, 8)) * step,
    "round": lambda x, step: math.floor(round(x / step, 8) + 0.5) * step,
    "π": math.pi,
}


def as_python(node):
    """A formula as a reader sees it: only its printed signs and brackets decide the order."""
    match node:
        case Row((Script(Atom("sin" | "cos" | "tan" as word), None, Atom(power)), argument, *rest)):
            return f"{word}{as_python(argument)}**{power} {as_python(Row(tuple(rest)))}"
        case Row(()):
            return ""
        case Row((first, *rest)):
            return f"{as_python(first)} {as_python(Row(tuple(rest)))}"
        case Atom(text) | Name(text):
            return text
        case Operator(text):
            return {"−": "-", "×": "*"}.get(text, text)
        case Fraction(above, below):
            return f"(({as_python(above)}) / ({as_python(below)}))"
        case Root(body):
            return f"sqrt({as_python(body)})"
        case Fence(body, marks):
            return f"{'abs' if marks == '||' else ''}({as_python(body)})"
        case Script(Fence(body, "⌈⌉" | "⌊⌋" as marks), step, None):
            return f"{'ceil' if marks == '⌈⌉' else 'floor'}({as_python(body)}, {as_python(step)})"
        case Script(Atom(word), sub, inverse) if word.isalpha():
            return f"{'a' if inverse else ''}{word}{f'_{sub.text}' if sub else ''}"
        case Script(base, None, power):
            return f"{as_python(base)}**({as_python(power)})"
    raise AssertionError(node)


def test_every_substitution_gives_its_printed_result(sample):
    project, model = open_project(ROOT / "samples" / sample, None, (), None)
    evaluated = 0
    for structure in {each.entry.index: each for each in plan(project, findings_for(project, model))}.values():
        records = Record(detailed=True), Record()
        for record in records:
            structure.entry.kind.design(structure.sections[0].geometry, structure.conditions, record)
        assert records[0].values == records[1].values
        for step in (block for block in records[0].blocks if isinstance(block, Step)):
            equation = notation.equation(step)
            if equation.numbers:
                value = eval(as_python(equation.numbers), dict(FUNCTIONS))
                half_a_digit = 0.5 * 10**-step.digits + 1e-12 * abs(value)
                assert abs(value - float(equation.result)) <= half_a_digit, (step, as_python(equation.numbers))
                evaluated += 1
    assert evaluated


@pytest.mark.parametrize("language", ["ja", "en"])
def test_reports_have_every_glyph_and_one_language(sample, language):
    project, model = open_project(ROOT / "samples" / sample, None, (), None)
    order = order_for(project, ["report"], language)
    findings = findings_for(project, model)
    if len(findings.structures if findings else ()) > 5:
        pytest.skip("its kinds are covered by their own samples")
    order = replace(order, title=Title())
    _, designs, order = check_all(project, findings, order)
    source = pdf.source(document("", [block for _, done in designs for block in done.chapters], order))
    assert typeset.pdf(source, strict=True).startswith(b"%PDF")
    if language == "en":
        typed = (ROOT / "samples" / sample / "project.toml").read_text(encoding="utf-8") + repr(findings)
        assert {character for character in source if "\u3040" <= character <= "\u9fff"} <= set(typed)

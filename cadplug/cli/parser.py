"""The commands and their options. Each names the "module:function" of `cadplug.cli` that does it."""

from argparse import ArgumentParser
from pathlib import Path

from cadplug.kinds import KINDS
from cadplug.version import __version__

_EXIT = "Exit status: 0 no check fails; 1 a check fails or a structure could not be checked; 2 bad input; 3 our fault."


def parser() -> ArgumentParser:
    """The whole command line."""
    about = "Design checks, calculation reports and drawings of Japanese civil structures, from IFC and DXF."
    top = ArgumentParser(prog="cadplug", description=about, epilog=_EXIT, allow_abbrev=False)
    top.add_argument("--version", action="version", version=f"cadplug {__version__}")
    commands = top.add_subparsers(title="commands", metavar="COMMAND", required=True)

    def command(name: str, function: str, text: str) -> ArgumentParser:
        own = commands.add_parser(name, help=text, description=f"{text[0].upper()}{text[1:]}.", allow_abbrev=False)
        own.set_defaults(command=function)
        return own

    inspect = command("inspect", "models:inspect", "list the structures of a model, or the layers of a ground file")
    _model(inspect, "an IFC, DXF or JWW file; or ground data: borehole XML, CSV or xlsx")
    inspect.add_argument("--sheet", metavar="NAME", help="the sheet of a workbook that has layers on several")
    inspect.add_argument("--json", action="store_true", help="print JSON")
    inspect.add_argument("--preview", type=Path, metavar="FILE", help="draw the findings into a PNG, SVG, PDF or DXF")

    init = command("init", "models:init", "write a project file for a model, with the site data left to fill in")
    _model(init, "an IFC, DXF or JWW file", optional=True)
    init.add_argument(
        "-o", "--out", type=Path, default=Path("project.toml"), metavar="FILE", help="default: project.toml"
    )
    init.add_argument(
        "--kind",
        action="append",
        default=[],
        choices=KINDS,
        metavar="KIND",
        help="also start a kind that the model does not show, such as road-deck, dewatering or falsework",
    )

    run = command("run", "running:run", "check a project and write the report, drawings, quantities and IFC")
    _project(run, Path("out"))
    run.add_argument("--only", metavar="NAMES", help="some of results,report,word,drawings,quantities,ifc")
    run.add_argument("--lang", choices=("ja", "en"), help="language of the outputs (default: the project's, else ja)")
    run.add_argument("--sheets", default="dxf", metavar="FORMATS", help="some of dxf,r12,p21,sfc (default: dxf)")

    _project(command("optimise", "optimising:optimise", "search for the cheapest design that passes"), None)
    status = command("status", "status:status", "list what is unchecked, failing or changed in an IFC model")
    status.add_argument("model", type=Path, metavar="MODEL", help="an IFC file")
    status.epilog = "Exit status: 0 every structure is OK and unchanged; 1 one is not, or there is none; 2 bad input."
    _unit(status)
    status.add_argument("--json", action="store_true", help="print JSON")

    diff = command("diff", "difference:diff", "show what changed between two results")
    diff.epilog = "Exit status: 0 nothing differs; 1 something does; 2 bad input."
    diff.add_argument("before", type=Path, metavar="A", help="a results.json or its folder")
    diff.add_argument("after", type=Path, metavar="B", help="the later one")
    diff.add_argument("--all", action="store_true", help="list every check and value that changed")
    diff.add_argument("--json", action="store_true", help="print JSON")

    sample = command("sample", "shipped:sample", "copy a sample project, or list the samples")
    sample.add_argument("name", nargs="?", metavar="NAME")
    sample.add_argument("folder", nargs="?", type=Path, metavar="DIR", help="default: a new folder of that name")

    where = command("where", "shipped:where", "print the path of the IDS file, or of the ifcpatch recipe's folder")
    where.add_argument("what", choices=("ids", "ifcpatch"))

    schema = command("schema", "models:schema", "print the JSON Schema of the project file")
    schema.add_argument("-o", "--out", type=Path, metavar="FILE", help="write it to this file")
    _plugin(command("plugin", "", "install or remove the plug-in for a CAD program"))
    return top


def _plugin(command: ArgumentParser) -> None:
    actions = command.add_subparsers(title="actions", metavar="ACTION", required=True)
    for name, text in (("install", "install it, or bring it up to date"), ("uninstall", "remove it")):
        action = actions.add_parser(name, help=text, allow_abbrev=False)
        action.set_defaults(command=f"plugin:{name}")
        action.add_argument("host", choices=("freecad",), help="the CAD program")
        action.add_argument("--folder", type=Path, metavar="DIR", help="FreeCAD's Mod folder (default: the user's)")
    actions.add_parser("answer").set_defaults(command="plugin:answer")  # unlisted: only a plug-in calls it


def _unit(command: ArgumentParser) -> None:
    units = ("mm", "cm", "m", "in", "ft")
    command.add_argument("--unit", choices=units, help="the model's length unit, where it states none or a wrong one")


def _model(command: ArgumentParser, files: str, *, optional: bool = False) -> None:
    command.add_argument("model", type=Path, nargs="?" if optional else None, metavar="MODEL", help=files)
    _unit(command)


def _project(command: ArgumentParser, out: Path | None) -> None:
    command.add_argument("project", type=Path, metavar="PROJECT", help="a project.toml, its folder, or an enriched IFC")
    where = f"default: {out or 'beside the project'}"
    command.add_argument("-o", "--out", type=Path, default=out, metavar="DIR", help=where)
    command.add_argument("--jobs", type=int, default=0, metavar="N", help="processes (default: all that help)")
    command.add_argument("--model", type=Path, help="use this model in place of the project's")
    command.add_argument(
        "--set", action="append", default=[], metavar="PATH=VALUE", help="change a value, as in geometry.height=3.2"
    )
    _unit(command)

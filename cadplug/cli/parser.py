"""The commands and their options. Each names the "module:function" of `cadplug.cli` that does it."""

from argparse import SUPPRESS, ArgumentParser, Namespace
from collections.abc import Sequence
from contextlib import nullcontext
from pathlib import Path
from typing import Any

from analysis.text import LANGUAGES, Language, Text, localise
from cadplug.cli.argparse_ja import japanese_argparse
from cadplug.kinds import KINDS
from cadplug.version import __version__

_ABOUT = Text(
    "IFC・DXF から土木構造物を照査し、計算書と図面を作成する。",
    "Design checks, calculation reports and drawings of Japanese civil structures, from IFC and DXF.",
)
_EXIT = Text(
    "終了コード: 0 NG なし、1 NG または未照査の構造物あり、2 入力の誤り、3 cadplug の不具合",
    "Exit status: 0 no check fails; 1 a check fails or a structure could not be checked; 2 bad input; 3 our fault.",
)
_LANGUAGE = Text("表示の言語（既定: システムの言語）", "language of the terminal (default: the system's)")
_JSON = Text("JSON で出力する", "print JSON")


class _Command:
    """A parser that takes its words in both languages."""

    def __init__(self, parser: ArgumentParser, language: Language, about_lang: Text = _LANGUAGE) -> None:
        self.parser, self.language = parser, language
        self._commands: Any = None
        self.add("--lang", about=about_lang, choices=LANGUAGES, default=SUPPRESS)

    def add(self, *names: str, about: Text, **options: Any) -> None:
        self.parser.add_argument(*names, help=localise(about, self.language), **options)

    def has_commands(self, title: Text, metavar: str) -> None:
        self._commands = self.parser.add_subparsers(
            title=localise(title, self.language), metavar=metavar, required=True
        )

    def command(
        self, name: str, function: str, about: Text | None, epilog: Text | None = None, about_lang: Text = _LANGUAGE
    ) -> "_Command":
        """One without `about` is not listed."""
        words = {"epilog": localise(epilog, self.language)} if epilog else {}
        if about:
            sentence = Text(f"{about.ja}。", f"{about.en[0].upper()}{about.en[1:]}.")
            words |= {"help": localise(about, self.language), "description": localise(sentence, self.language)}
        own = self._commands.add_parser(name, allow_abbrev=False, **words)
        own.set_defaults(command=function)
        return _Command(own, self.language, about_lang)


def parse(arguments: Sequence[str], language: Language) -> Namespace:
    """A command line's options. `lang` is None unless it was given."""
    with japanese_argparse() if language == "ja" else nullcontext():
        return parser(language).parse_args(arguments, Namespace(lang=None))


def parser(language: Language) -> ArgumentParser:
    """The whole command line."""
    words: dict[str, Any] = {"description": localise(_ABOUT, language), "epilog": localise(_EXIT, language)}
    top = _Command(ArgumentParser(prog="cadplug", allow_abbrev=False, **words), language)
    top.add(
        "--version", about=Text("版を表示する", "show the version"), action="version", version=f"cadplug {__version__}"
    )
    top.has_commands(Text("コマンド", "commands"), "COMMAND")
    for add in (_inspect, _init, _run, _optimise, _standards, _status, _diff, _shipped, _plugin):
        add(top)
    return top.parser


def _inspect(top: _Command) -> None:
    about = Text(
        "モデルの構造物や地盤データの地層を表示する", "list the structures of a model, or the layers of a ground file"
    )
    own = top.command("inspect", "models:inspect", about)
    files = Text(
        "IFC・DXF・JWW、またはボーリング XML・CSV・xlsx",
        "an IFC, DXF or JWW file; or ground data: borehole XML, CSV or xlsx",
    )
    own.add("model", about=files, type=Path, metavar="MODEL")
    _unit(own)
    sheet = Text("地層が複数のシートにあるときのシート名", "the sheet of a workbook that has layers on several")
    own.add("--sheet", about=sheet, metavar="NAME")
    own.add("--json", about=_JSON, action="store_true")
    preview = Text("確認図を PNG・SVG・PDF・DXF に描く", "draw the findings into a PNG, SVG, PDF or DXF")
    own.add("--preview", about=preview, type=Path, metavar="FILE")


def _init(top: _Command) -> None:
    about = Text(
        "プロジェクトファイルのひな形を作成する", "write a project file for a model, with the site data left to fill in"
    )
    own = top.command("init", "models:init", about)
    own.add(
        "model",
        about=Text("IFC・DXF・JWW のファイル", "an IFC, DXF or JWW file"),
        type=Path,
        nargs="?",
        metavar="MODEL",
    )
    _unit(own)
    out = Text("既定: project.toml", "default: project.toml")
    own.add("-o", "--out", about=out, type=Path, default=Path("project.toml"), metavar="FILE")
    kind = Text(
        "モデルにない種類も加える（例: road-deck）",
        "also start a kind that the model does not show, such as road-deck, dewatering or falsework",
    )
    own.add("--kind", about=kind, action="append", default=[], choices=KINDS, metavar="KIND")
    standard = Text(
        "適用基準（例: road）。残りの項目だけを問う", "design to a standard, such as road, and ask only for the rest"
    )
    own.add("--standard", about=standard, metavar="NAME")


def _run(top: _Command) -> None:
    about = Text(
        "照査し、計算書・図面・数量・IFC を出力する",
        "check a project and write the report, drawings, quantities and IFC",
    )
    language = Text(
        "表示と出力の言語（既定: 表示はシステム、 出力はプロジェクトの言語）",
        "language of the terminal and the outputs (default: the system's, and the project's or else ja)",
    )
    own = top.command("run", "running:run", about, about_lang=language)
    _project(own, Path("out"), Text("既定: out", "default: out"))
    names = "results,report,word,drawings,quantities,ifc"
    own.add("--only", about=Text(f"{names} から選ぶ", f"some of {names}"), metavar="NAMES")
    formats = Text("dxf,r12,p21,sfc から選ぶ（既定: dxf）", "some of dxf,r12,p21,sfc (default: dxf)")
    own.add("--sheets", about=formats, default="dxf", metavar="FORMATS")


def _optimise(top: _Command) -> None:
    about = Text("照査を満たす最も安い設計を探す", "search for the cheapest design that passes")
    own = top.command("optimise", "optimising:optimise", about)
    _project(own, None, Text("既定: プロジェクトと同じフォルダ", "default: beside the project"))


def _standards(top: _Command) -> None:
    about = Text(
        "適用基準の一覧、またはその規定を表示する", "list the standards, or the rules of one with their clauses"
    )
    own = top.command("standards", "standards:standards", about)
    own.add("name", about=Text("基準の名前（例: road）", "a standard, such as road"), nargs="?", metavar="NAME")
    own.add(
        "--kind",
        about=Text("この種類の規定だけを表示する", "only the rules of this kind"),
        choices=KINDS,
        metavar="KIND",
    )


def _status(top: _Command) -> None:
    about = Text("IFC の未照査・NG・変更を表示する", "list what is unchecked, failing or changed in an IFC model")
    epilog = Text(
        "終了コード: 0 すべて OK で変更なし、1 それ以外または構造物なし、2 入力の誤り",
        "Exit status: 0 every structure is OK and unchanged; 1 one is not, or there is none; 2 bad input.",
    )
    own = top.command("status", "status:status", about, epilog)
    own.add("model", about=Text("IFC ファイル", "an IFC file"), type=Path, metavar="MODEL")
    _unit(own)
    own.add("--json", about=_JSON, action="store_true")


def _diff(top: _Command) -> None:
    about = Text("二つの照査結果の違いを表示する", "show what changed between two results")
    epilog = Text(
        "終了コード: 0 違いなし、1 違いあり、2 入力の誤り",
        "Exit status: 0 nothing differs; 1 something does; 2 bad input.",
    )
    own = top.command("diff", "difference:diff", about, epilog)
    own.add("before", about=Text("results.json かそのフォルダ", "a results.json or its folder"), type=Path, metavar="A")
    own.add("after", about=Text("後の結果", "the later one"), type=Path, metavar="B")
    every = Text("変わった照査と値をすべて表示する", "list every check and value that changed")
    own.add("--all", about=every, action="store_true")
    own.add("--json", about=_JSON, action="store_true")


def _shipped(top: _Command) -> None:
    about = Text("サンプルを複写する、または一覧を表示する", "copy a sample project, or list the samples")
    own = top.command("sample", "shipped:sample", about)
    own.add("name", about=Text("サンプルの名前", "the sample"), nargs="?", metavar="NAME")
    folder = Text("既定: 同じ名前の新しいフォルダ", "default: a new folder of that name")
    own.add("folder", about=folder, nargs="?", type=Path, metavar="DIR")

    about = Text(
        "IDS や ifcpatch レシピの場所を表示する", "print the path of the IDS file, or of the ifcpatch recipe's folder"
    )
    top.command("where", "shipped:where", about).add("what", about=Text("対象", "which"), choices=("ids", "ifcpatch"))

    about = Text("プロジェクトファイルの JSON Schema を出力する", "print the JSON Schema of the project file")
    own = top.command("schema", "models:schema", about)
    own.add("-o", "--out", about=Text("このファイルに書き出す", "write it to this file"), type=Path, metavar="FILE")


def _plugin(top: _Command) -> None:
    about = Text("CAD のプラグインを導入・削除する", "install or remove the plug-in for a CAD program")
    plugin = top.command("plugin", "", about)
    plugin.has_commands(Text("操作", "actions"), "ACTION")
    for name, about in (
        ("install", Text("導入する、または更新する", "install it, or bring it up to date")),
        ("uninstall", Text("削除する", "remove it")),
    ):
        own = plugin.command(name, f"plugin:{name}", about)
        own.add("host", about=Text("CAD の名前", "the CAD program"), choices=("freecad",))
        folder = Text("FreeCAD の Mod フォルダ（既定: 利用者のもの）", "FreeCAD's Mod folder (default: the user's)")
        own.add("--folder", about=folder, type=Path, metavar="DIR")
    plugin.command("answer", "plugin:answer", None)  # only a plug-in calls it


def _unit(command: _Command) -> None:
    about = Text(
        "モデルの長さの単位（記録がないか誤っているとき）",
        "the model's length unit, where it states none or a wrong one",
    )
    command.add("--unit", about=about, choices=("mm", "cm", "m", "in", "ft"))


def _project(command: _Command, out: Path | None, about_out: Text) -> None:
    project = Text("project.toml、そのフォルダ、または照査済みの IFC", "a project.toml, its folder, or an enriched IFC")
    command.add("project", about=project, type=Path, metavar="PROJECT")
    command.add("-o", "--out", about=about_out, type=Path, default=out, metavar="DIR")
    jobs = Text("プロセス数（既定: 自動）", "processes (default: all that help)")
    command.add("--jobs", about=jobs, type=int, default=0, metavar="N")
    command.add("--model", about=Text("別のモデルを使う", "use this model in place of the project's"), type=Path)
    setting = Text("値を変える（例: geometry.height=3.2）", "change a value, as in geometry.height=3.2")
    command.add("--set", about=setting, action="append", default=[], metavar="PATH=VALUE")
    _unit(command)

"""`sample` and `where`: the files that come with the package."""

from argparse import Namespace
from pathlib import Path

from analysis.errors import InputError
from analysis.text import Text
from cadplug.cli.terminal import Terminal
from cadplug.files.folder import output_folder

_PACKAGE = Path(__file__).resolve().parents[1]
_EXISTS = Text(
    "すでにあるので変更しない。別のフォルダを指定すること", "exists already and is left as it is; name another folder"
)


def sample(options: Namespace, terminal: Terminal) -> int:
    """Copy a sample's project file and models. Its build script needs the checkout, and stays behind."""
    installed = _PACKAGE / "_samples"
    home = installed if installed.is_dir() else _PACKAGE.parent / "samples"
    names = sorted(project.parent.name for project in home.glob("*/project.toml"))
    if options.name is None:
        terminal.say("\n".join(names))
        return 0
    if options.name not in names:
        from cadplug.project.problems import unknown_choice

        raise unknown_choice(options.name, names).within(Text("サンプル", "sample"))
    source, target = home / options.name, options.folder or Path(options.name)
    files = [path for path in sorted(source.rglob("*")) if path.is_file() and path.suffix not in (".py", ".pyc")]
    with output_folder(target, fix=Text("別のフォルダを指定すること", "name another folder")) as folder:
        for path in files:
            copy = target / path.relative_to(source)
            if copy.exists() or copy.is_symlink():
                raise InputError(_EXISTS).within(str(copy))
            folder.add(path.relative_to(source).as_posix(), path.read_bytes())
        folder.commit()
    terminal.say(
        Text(
            f"{options.name} を {target} に複写した。照査するには: cadplug run {target}",
            f"Copied {options.name} to {target}. To check it: cadplug run {target}",
        )
    )
    return 0


def where(options: Namespace, terminal: Terminal) -> int:
    """Print a path for another program to use."""
    print(_PACKAGE / "ifc" / {"ids": "cadplug.ids", "ifcpatch": "recipes"}[options.what])
    return 0

"""Typst source and its compiler. All text goes in as string literals, so none of it can be markup."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from unicodedata import category

from cadplug.outputs.report.notation import Atom, Fence, Fraction, Name, Node, Operator, Root, Row, Script

_ESCAPES = {ord("\\"): "\\\\", ord('"'): '\\"'} | {code: " " for code in (*range(32), 127) if code != 10}
_UNSEEN = ("Cc", "Cf", "Zl", "Zp")
_OPERATORS = {"+": "+", "−": "-", "×": "times", "·": "dot", ",": "comma"}
_FENCES = {"()": r"lr(\( {} \))", "||": "abs({})", "⌈⌉": "ceil({})", "⌊⌋": "floor({})"}


def literal(text: str) -> str:
    """Text as a Typst string."""
    return f'"{text.translate(_ESCAPES)}"'


def picture(svg: str, width: float) -> str:
    """An SVG as a vector image, so many mm wide."""
    return f'image(bytes({literal(svg)}), format: "svg", width: {width:.2f}mm)'


def math(node: Node, *, top: bool = False) -> str:
    """A node in Typst's math notation. At the `top` of a line, fractions are full size and the line may break."""
    match node:
        case Atom(text):
            return text if re.fullmatch(r"\d+(\.\d+)?", text) else f"upright({literal(text)})"
        case Operator(text):
            return _OPERATORS[text]
        case Name(text):
            letters = text.rstrip("′")
            return (
                letters if len(letters) == 1 and letters.isalpha() else f"italic({literal(letters)})"
            ) + "'" * text.count("′")
        case Row(parts):
            return " ".join(math(part, top=top) for part in parts)
        case Fraction(above, below):
            fraction = f"frac({math(above, top=top)}, {math(below, top=top)})"
            return f"display({fraction})" if top else fraction
        case Script(base, sub, sup):
            scripts = "".join(f", {key}: {math(script)}" for key, script in (("br", sub), ("tr", sup)) if script)
            return f"attach({math(base, top=top)}{scripts})"
        case Root(body):
            return f"sqrt({math(body, top=top)})"
        case Fence(body, marks):
            return _FENCES[marks].format(math(body, top=top))


def width(node: Node) -> float:
    """About how many ems a node takes."""
    match node:
        case Atom(text) | Name(text):
            return sum(0.55 if character < "\u2e80" else 1.0 for character in text)
        case Operator():
            return 1.2
        case Row(parts):
            return sum(map(width, parts))
        case Fraction(above, below):
            return max(width(above), width(below)) + 0.3
        case Script(base, sub, sup):
            return width(base) + 0.7 * max(width(script) for script in (sub, sup) if script)
        case Root(body) | Fence(body):
            return width(body) + 1.0


def compiled(source: str, *, form: str = "pdf", ppi: float | None = None, strict: bool = False) -> bytes | list[bytes]:
    """A PDF, or the PNG of each page, with our own fonts alone. `strict` makes a missing glyph an error."""
    import pylopdf_fonts_jp
    import typst

    fonts = [str(Path(pylopdf_fonts_jp.sans_path()).parent)]
    options = {"pdf_tags": False, "pdf_standards": ["a-2b"] if strict else []} if form == "pdf" else {"ppi": ppi}
    output: bytes | list[bytes] = typst.compile(  # type: ignore[call-overload]
        source.encode("utf-8", "replace"), font_paths=fonts, ignore_system_fonts=True, format=form, **options
    )
    return output


def pdf(source: str, *, strict: bool = False) -> bytes:
    """Typst source as a PDF."""
    output = compiled(source, strict=strict)
    assert isinstance(output, bytes)
    return output


def lacking(text: str) -> list[str]:
    """The letters of a text that none of our fonts has. They have all of Shift_JIS but its user-defined letters."""
    letters = [letter for letter in dict.fromkeys(text) if not letter.isascii() and category(letter) not in _UNSEEN]
    private = {letter for letter in letters if category(letter) in ("Co", "Cs")}
    rare = [letter for letter in letters if letter not in private and not letter.encode("cp932", "ignore")]
    missing = private | (_without_glyph(rare) if rare else set())
    return [letter for letter in letters if letter in missing]


def _without_glyph(letters: Sequence[str]) -> set[str]:
    """Each letter is set by itself, and the compiler names those that it cannot show."""
    import typst

    try:
        pdf("\n".join(f'#par(text(font: "Noto Serif JP", {literal(letter)}))' for letter in letters), strict=True)
    except typst.TypstError as error:
        named = re.findall(r'the text `"(?:\\u\{(\w+)\}|(.))"`', error.diagnostic)
        return {letter or chr(int(code, 16)) for code, letter in named}
    return set()


def pages(sheets: Iterable[tuple[str, str, float, float]]) -> str:
    """Each (title, SVG, width, height) on a page of its own size, with a bookmark."""
    lines = ['#set text(font: "Noto Sans JP")', "#show heading: none"]
    for title, svg, wide, high in sheets:
        body = f"heading({literal(title)}) + place({picture(svg, wide)})"
        lines.append(f"#page(width: {wide:.2f}mm, height: {high:.2f}mm, margin: 0mm, {body})")
    return "\n".join(lines)

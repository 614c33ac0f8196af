"""Formulas as Office Math (OMML), which Word edits as equations."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from cadplug.outputs.report.notation import Atom, Fence, Fraction, Name, Node, Operator, Root, Row, Script
from cadplug.outputs.report.typeset import width
from cadplug.outputs.report.word.markup import escaped

Line = list[Node]
_UPRIGHT, _TEXT = '<m:rPr><m:sty m:val="p"/></m:rPr>', "<m:rPr><m:nor/></m:rPr>"
_FUNCTIONS = {"sin", "cos", "tan", "sinh", "cosh", "tanh", "exp", "ln", "log"}
_SIGNS = 3.0  # ems for the operator and the bracket before a term


def chain(sides: Sequence[Node], sign: str = "") -> list[Line]:
    """Sides, each after its equals sign; the first after `sign`."""
    signs = [sign, *"=" * (len(sides) - 1)]
    return [[*([Operator(before)] if before else []), *_parts(side)] for before, side in zip(signs, sides, strict=True)]


def broken(sides: Iterable[Line], room: float) -> list[Line]:
    """Lines of at most `room` ems. They break before a side, and before an operator only in a side that is too long.

    Word could break them itself, but LibreOffice cannot.
    """
    lines: list[Line] = [[]]
    for side in sides:
        long = line_width(side) > room
        for i, piece in enumerate(_terms(_opened(side, room - _SIGNS)) if long else [side]):
            if len(lines[-1]) > 1 and ((long and i == 0) or line_width([*lines[-1], *piece]) > room):
                lines.append([])
            lines[-1] += piece
    return lines


def _parts(node: Node) -> Line:
    return list(node.parts) if isinstance(node, Row) else [node]


def _opened(nodes: Line, room: float) -> Line:
    """The same formula, with whatever is wider than `room` written along the line, where it can break."""
    line: Line = []
    for node in nodes:
        parts = _along(node) if width(node) > room else [node]
        line += _opened(parts, room) if len(parts) > 1 else parts
    return line


def _along(node: Node) -> Line:
    match node:
        case Fraction(above, below):
            return [Atom("["), *_parts(above), Atom("]"), Operator("/"), Atom("["), *_parts(below), Atom("]")]
        case Root(body):
            return [Atom("["), *_parts(body), Script(Atom("]"), sup=Atom("1/2"))]
        case Fence(body, marks):
            return [Atom(marks[0]), *_parts(body), Atom(marks[1])]
        case Script(Fence(body, marks), sub, sup):
            return [Atom(marks[0]), *_parts(body), Script(Atom(marks[1]), sub, sup)]
    return _parts(node)


def _terms(side: Line) -> Iterator[Line]:
    start = 0
    for i, node in enumerate(side):
        if i and isinstance(node, Operator) and not isinstance(side[i - 1], Operator):
            yield side[start:i]
            start = i
    yield side[start:]


def line_width(line: Line) -> float:
    """About how many ems it takes."""
    return sum(map(width, line))


def equation(line: Line) -> str:
    """One line as an equation."""
    if isinstance(line[0], Operator):
        line = [Atom(" "), *line]  # LibreOffice marks an operator with nothing on its left as an error
    return f"<m:oMath>{''.join(map(_omml, line))}</m:oMath>"


@lru_cache(maxsize=4096)
def _run(text: str, look: str = "") -> str:
    font = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
    return f'<m:r>{look}{font}<m:t xml:space="preserve">{escaped(text)}</m:t></m:r>'


def _omml(node: Node) -> str:
    match node:
        case Atom(text):
            return _run(text, _UPRIGHT if text in _FUNCTIONS or text.replace(".", "", 1).isdecimal() else _TEXT)
        case Operator(text):
            return _run("⋅" if text == "·" else text, _TEXT * (text in "≦≧＜＞/"))
        case Name(text):  # letter by letter, or LibreOffice reads "in" and "le" as its own operators
            return "".join(_run(letter, _TEXT * (not letter.isalnum())) for letter in text)
        case Row(parts):
            return "".join(map(_omml, parts))
        case Fraction(above, below):
            return f"<m:f><m:num>{_omml(above)}</m:num><m:den>{_omml(below)}</m:den></m:f>"
        case Script(base, sub, sup):
            tag = "m:s" + "Sub" * bool(sub) + "Sup" * bool(sup)
            scripts = "".join(f"<m:{key}>{_omml(own)}</m:{key}>" for key, own in (("sub", sub), ("sup", sup)) if own)
            return f"<{tag}><m:e>{_omml(base)}</m:e>{scripts}</{tag}>"
        case Root(body):
            return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{_omml(body)}</m:e></m:rad>'
        case Fence(body, marks):
            ends = f'<m:dPr><m:begChr m:val="{marks[0]}"/><m:endChr m:val="{marks[1]}"/></m:dPr>'
            return f"<m:d>{ends}<m:e>{_omml(body)}</m:e></m:d>"

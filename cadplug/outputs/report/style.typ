// The look of the report. `info` is defined before this file, and the blocks follow it.
#let sans = ("Noto Sans JP", "Libertinus Serif", "New Computer Modern Math")
#let serif = ("Noto Serif JP", "Libertinus Serif", "New Computer Modern Math")
#let rule = 0.4pt + luma(130)

#set document(title: info.title)
#set text(font: serif, size: 9.5pt, lang: info.language)
#set par(leading: 0.65em, spacing: 0.9em)
#set page(paper: "a4", margin: (left: 25mm, right: 18mm, top: 24mm, bottom: 20mm))
#show math.equation: set text(font: ("New Computer Modern Math", "Noto Serif JP"), top-edge: "bounds", bottom-edge: "bounds")
#set table(stroke: rule, inset: (x: 4pt, y: 3.5pt), fill: (_, y) => if y == 0 { luma(236) })
#set heading(numbering: "1.1")
#show heading: set text(font: sans, size: 10pt, weight: "regular")
#show heading: set block(above: 1.3em, below: 0.8em)
#show heading.where(level: 2): set text(size: 11.5pt)
#show heading.where(level: 1): it => block(
  width: 100%, above: 2em, inset: (bottom: 5pt), stroke: (bottom: 1pt), sticky: true,
  text(size: 14pt, if it.numbering != none { counter(heading).display() + h(0.7em) } + it.body),
)

#let verdict(word, colour) = text(font: sans, cjk-latin-spacing: none, fill: rgb(colour), stroke: 0.2pt + rgb(colour), word)
#let aside(words) = text(size: 7.5pt, fill: luma(90), words)
#let cited(words) = " " + box(width: 0.5em) + sym.wj + h(1fr) + sym.wj + box(text(size: 6.5pt, fill: luma(90), words))
#let caption(words) = text(font: sans, size: 8.5pt, words)
#let lines(..cells) = pad(left: 3mm, grid(
  columns: (40mm, 1fr), column-gutter: 3mm, row-gutter: 0.85em, align: left + horizon, ..cells,
))
#let named(words) = text(size: 8.5pt, words)
#let wide(label, body) = grid.cell(colspan: 2, breakable: false, named(label) + pad(left: 8mm, top: -0.2em, body))
#let checked(body, result) = grid(columns: (1fr, auto), column-gutter: 3mm, align: horizon, body, result)
#let listing(title, size, breaks, source: none, ..cells) = block(width: 100%, breakable: breaks, above: 1.1em, below: 1.1em, {
  if title != none { block(sticky: true, below: 0.5em, width: 100%, align(center, caption(title))) }
  set text(size: size)
  set par(leading: 0.45em)
  let foot = table.cell(colspan: cells.named().columns.len(), stroke: (top: rule, rest: none), align: right, text(size: 6.5pt, fill: luma(90), source))
  align(center, table(..cells, ..if source != none { (table.footer(repeat: false, foot),) }))
})
#let pictured(body, title) = block(breakable: false, width: 100%, above: 1.2em, below: 1.2em, align(center, body + caption(title)))

#if not info.brief { page(align(center, {
  set text(font: sans)
  v(55mm)
  text(size: 16pt, info.project)
  v(10mm)
  text(size: 26pt, tracking: if info.language == "ja" { 0.4em } else { 0em }, info.report)
  v(8mm)
  text(size: 14pt, info.subject)
  v(1fr)
  if info.provisos.len() > 0 {
    block(width: 145mm, inset: 4mm, stroke: 1pt + rgb(info.amber), {
      text(size: 14pt, verdict(info.conditional, info.amber))
      align(left, text(size: 9pt, list(spacing: 0.9em, ..info.provisos)))
    })
    v(1fr)
  }
  grid(columns: 2, gutter: 1.2em, align: left, ..info.facts)
  v(20mm)
})) }
#set page(
  header: aside(info.project + h(1fr) + info.subject),
  footer: context align(center, counter(page).display("- 1 -")),
)
#counter(page).update(1)
#if info.brief {
  align(center, text(font: sans, size: 16pt, info.report))
} else {
  outline(title: info.contents, depth: 2, indent: 1.2em)
  pagebreak()
}

// Typesets report.json, which is a `Report` of document.py. Its strings are never read as markup.
#let report = json("report.json")

#set document(title: report.title)
#set page(paper: "a4", margin: (x: 20mm, y: 18mm), numbering: "1 / 1")
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 11.5pt, lang: report.language)
#show heading: set block(above: 1.5em, below: 0.9em)
#show heading: set text(size: 13pt)
#show math.equation: set text(
  font: ("New Computer Modern Math", "New Computer Modern", "DejaVu Sans"),
  top-edge: "bounds",
  bottom-edge: "bounds",
)

#let formula(node) = {
  let (form, parts) = (node.form, node.parts.map(formula))
  if form == "letters" {
    node.text.clusters().map(letter => $#symbol(letter)$.body).join()
  } else if form == "words" {
    math.class("normal", math.upright(text(node.text)))
  } else if form == "function" {
    math.op(node.text)
  } else if form == "sign" and node.text == ";" {
    // A line breaks only after a relation or an operator: so it may here, but not in a product.
    h(0.02em) + math.class("relation", ";")
  } else if form == "sign" and node.text == "⋅" {
    h(0.17em) + math.class("normal", sym.dot.op) + h(0.17em)
  } else if form == "sign" {
    $#symbol(node.text)$.body
  } else if form == "row" {
    parts.join()
  } else if form == "whole" {
    math.class("normal", box($#parts.first()$))
  } else if form == "fraction" {
    math.frac(..parts.map(part => math.display(part)))
  } else if form == "root" {
    math.root(parts.at(1, default: none), parts.first())
  } else if form == "power" {
    math.attach(parts.first(), t: parts.last())
  } else if form == "subscript" {
    math.attach(parts.first(), b: parts.last())
  } else if form == "brackets" {
    math.lr($(#parts.first())$.body)
  } else if form == "bars" {
    math.abs(parts.first())
  }
}

#let displayed(node) = $display(#formula(node))$

#text(size: 17pt, weight: "bold", report.title)

#for (number, item) in report.blocks.enumerate() {
  if item.kind == "heading" {
    heading(item.text)
  } else if item.kind == "paragraph" and item.style == "warning" {
    block(width: 100%, inset: 8pt, fill: rgb("#fdf5e1"), item.text)
  } else if item.kind == "paragraph" {
    par(item.text)
  } else if item.kind == "data" {
    table(
      columns: (1fr, 1fr),
      align: horizon,
      inset: (left: 0pt, right: 8pt, y: 4.5pt),
      stroke: (x, y) => (bottom: 0.3pt + luma(200)),
      ..for row in item.rows {
        let symbol = if row.symbol != none [#displayed(row.symbol) = ]
        (row.name, symbol + row.value)
      },
    )
  } else if item.kind == "working" {
    block(breakable: false, above: 1.1em, {
      if item.title != "" { block(below: 0.7em, item.title) }
      pad(left: 1.2em, par(leading: 0.7em, hanging-indent: 1.5em, displayed(item.math)))
    })
  } else if item.kind == "figures" {
    let images = range(item.pictures.len()).map(index => {
      image(str(number) + "-" + str(index) + ".png", width: 83mm)
    })
    for pair in images.chunks(2) {
      align(center, grid(columns: pair.len(), gutter: 4mm, align: top, ..pair))
    }
  }
}

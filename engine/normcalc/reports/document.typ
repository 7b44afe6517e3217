#let faint = rgb("#56616d")
#let word(words) = math.class("normal", math.upright(text(words)))
#let infix(sign) = math.class(if sign in ("+", "−", "·", "×", "/") { "binary" } else { "relation" }, sign)

#let pages(title, footer, language, body) = {
  set document(title: title, date: none)
  set text(size: 10pt, lang: language, font: ("Libertinus Serif", "New Computer Modern Math"))
  set page(margin: (x: 20mm, y: 20mm), footer: context text(8pt, faint, footer + h(1fr) + counter(page).display("1 / 1", both: true)))
  show heading.where(level: 1): set block(above: 1.6em, below: 0.9em)
  show heading.where(level: 2): set text(11pt)
  show math.equation: set text(9.5pt, font: ("New Computer Modern Math", "Libertinus Serif"))
  block(text(16pt, strong(title)))
  body
}

#let paragraph(role, words) = {
  let colour = (passed: rgb("#2e7d4f"), failed: rgb("#b3261e"), warning: rgb("#b98900"), advice: rgb("#7d93ab")).at(role, default: none)
  if colour != none {
    let weight = if role in ("warning", "advice") { "regular" } else { "bold" }
    block(width: 100%, inset: 6pt, spacing: 0.6em, fill: colour.lighten(91%), stroke: (left: 2pt + colour), text(weight: weight, words))
  } else if role == "small" {
    block(spacing: 0.7em, text(8.5pt, faint, words))
  } else {
    block(spacing: 0.8em, words)
  }
}

// The lines are already broken. One that still overruns is set smaller, never clipped.
#let formula(lead, place, body) = block(spacing: 0.55em, inset: (left: if place > 0 { 1.5em } else { 0em }), layout(room => {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  let line = box(if lead == "" { body } else { text(8.5pt, faint, lead) + h(0.5em) + body })
  let ratio = room.width / measure(line).width
  if ratio < 1 { scale(ratio * 100%, reflow: true, box(width: measure(line).width + 1pt, line)) } else { line }
}))

#let step(title, reference, parts, body) = {
  block(above: 1.2em, below: 0.6em, sticky: true, grid(columns: (1fr, auto), gutter: 1em, title, text(8.5pt, faint, reference)))
  block(above: 0em, breakable: parts > 6, inset: (left: 1.2em), body)
}

#let sheet(caption, widths, aligns, head, cells) = {
  if caption != "" { block(above: 1.2em, below: 0.6em, sticky: true, strong(caption)) }
  set text(8.5pt, hyphenate: false)
  show math.equation: set text(8.5pt)
  // A word too long for any column may break anywhere.
  show regex("\S{31,}"): found => found.text.clusters().join(sym.zws)
  block(above: 0.9em, breakable: cells.len() > 8 * head.len(), table(
    columns: widths,
    align: (column, row) => aligns.at(column) + if row == 0 { bottom } else { top },
    inset: (x: 3.5pt, y: 4pt),
    stroke: 0.4pt + rgb("#9aa5b1"),
    fill: (_, row) => if row == 0 { rgb("#eef1f5") },
    table.header(..head),
    ..cells,
  ))
}

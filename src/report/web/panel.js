// The text beside the map. Its buttons reach everything that the pointer does.
/* global d3, data, root, pathTo, titleOf, nameOf, labelOf, figuresOf, partsWord, number, amount, capitalised */
/* exported drawPanel, drawRows */

/** A list shows this many rows at first, and then more on request. */
const FIRST_ROWS = 30;
const FIRST_MEMBERS = 8;

/** A button for each item: its colour, a text and a figure. */
function drawRows(parent, items, { text, figure, choose }) {
  const rows = parent.selectAll(null).data(items).enter().append("button")
    .attr("class", (item) => `row c${item.colour}`)
    .attr("title", titleOf)
    .on("click", (item) => choose(item));
  rows.append("i");
  rows.append("bdi").text(text);
  rows.append("small").text(figure);
  return rows;
}

function drawList(panel, [heading, unit], items, first, columns) {
  if (items.length === 0) return;
  panel.append("h3").text(heading).append("small").text(unit);
  const list = panel.append("div");
  const extend = (from, to) => {
    const rows = drawRows(list, items.slice(from, to), columns);
    if (to >= items.length) return rows;
    const more = list.append("button").attr("class", "row more").text(`${number(items.length - to)} more`);
    more.on("click", () => {
      more.remove();
      extend(to, to + 10 * FIRST_ROWS).node().focus();
    });
    return rows;
  };
  extend(0, items.length <= first + 1 ? items.length : first);
}

function drawFigures(panel, item) {
  const heading = panel.append("h2").attr("class", `c${item.colour}`).attr("tabindex", -1);
  if (item !== root) heading.append("i");
  heading.append("bdi").text(titleOf(item));
  const figures = panel.append("dl");
  for (const [name, value] of figuresOf(item)) {
    figures.append("dt").text(name);
    figures.append("dd").text(value);
  }
}

/** Says what the disc holds that the page does not. */
function omissionsOf(disc) {
  const sentences = [];
  if (disc.children.length < disc.parts) {
    const shown = disc.children.reduce((sum, child) => sum + child.size, 0);
    sentences.push(`The map has the ${number(disc.children.length)} largest of ${number(disc.parts)} ` +
      `${partsWord(disc)}, with ${number(shown)} of the ${number(disc.size)} vertices.`);
  }
  if (disc === root && data.alone > 0) sentences.push(`${amount(data.alone, "vertex is", "vertices are")} alone.`);
  if (disc !== root && disc.members.length < disc.size) {
    sentences.push(`The page names ${number(disc.members.length)} of its ${number(disc.size)} members.`);
  }
  return sentences.join(" ");
}

function partText(part) {
  const leaders = part.members.slice(0, 3).map(labelOf).join(", ");
  return part.level === 0 ? `${nameOf(part)} · ${leaders}` : leaders || titleOf(part);
}

function drawPanel(open, found, choose) {
  d3.select("#trail").selectAll("button").data([root, ...pathTo(open)]).join("button")
    .text(titleOf)
    .on("click", (disc) => choose(disc));

  const panel = d3.select("#panel").property("scrollTop", 0);
  panel.selectAll("*").remove();
  if (found) {
    drawFigures(panel, found);
    const neighbours = [...found.neighbours].sort((a, b) => b.degree - a.degree);
    const heading = neighbours.length < found.degree ? "Some of its neighbours" : "Neighbours";
    drawList(panel, [heading, "their neighbours"], neighbours, FIRST_MEMBERS,
      { text: labelOf, figure: (member) => number(member.degree), choose });
    if (open === root) return;
    panel.append("p");
  }
  drawFigures(panel, open);
  panel.append("p").text(omissionsOf(open));
  if (open !== root) {
    drawList(panel, ["Leading members", "ties in community"], open.members,
      open.children.length ? 5 : FIRST_ROWS, { text: labelOf, figure: (member) => number(member.inside), choose });
    const links = open.parent.links.filter(({ a, b }) => a === open || b === open);
    const weights = new Map(links.map(({ a, b, weight }) => [a === open ? b : a, weight]));
    const linked = [...weights.keys()].sort((a, b) => weights.get(b) - weights.get(a)).slice(0, 3);
    drawList(panel, ["Heaviest links", data.weighted ? "weight" : "edges"], linked, FIRST_MEMBERS,
      { text: partText, figure: (disc) => number(weights.get(disc)), choose });
  }
  if (open.children.length === 0) return;
  drawList(panel, [open === root ? "By size" : capitalised(partsWord(open)), "vertices"], open.children,
    FIRST_ROWS, { text: partText, figure: (part) => number(part.size), choose });
}

// The text beside the map. Its buttons reach everything that the pointer does.
/* global d3, data, root, pathTo, titleOf, nameOf, labelOf, figuresOf, partsWord, number, amount, capitalised */
/* global hasEdgeWeights, isOnMap, knowsInside, tiesOf, percent, scaleName */
/* exported drawPanel, drawRows */

/** A list shows this many rows at first, and then more on request. */
const FIRST_ROWS = 30;
const FIRST_MEMBERS = 8;
/** The data rounds sums of weights, so a remainder below this share is none. */
const ROUNDING = 2e-5;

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
  const { alone } = root.scale;
  if (disc === root && alone > 0) sentences.push(`${amount(alone, "vertex is", "vertices are")} alone.`);
  if (disc !== root && disc.members.length < disc.size) {
    sentences.push(`The page names ${number(disc.members.length)} of its ${number(disc.size)} members.`);
  }
  return sentences.join(" ");
}

function partText(part) {
  const leaders = (isOnMap(part) ? part.members : part.leaders).slice(0, 3).map(labelOf).join(", ");
  return leaders ? `${nameOf(part)} · ${leaders}` : nameOf(part);
}

/** A bar for the vertex's own community, for those that have most of its other weight, and for the rest. */
function drawTies(panel, member, choose) {
  const { scale, community, all, own, others } = tiesOf(member);
  if (all === 0) return;
  const textOf = (disc) => (labelOf(disc) === nameOf(disc) ? nameOf(disc) : `${nameOf(disc)} · ${labelOf(disc)}`);
  const ties = others.map((tie) => ({ ...tie, text: textOf(tie.community) }));
  if (community || member.mainName !== undefined) {
    ties.unshift({ community, weight: own, text: community ? `Its own, ${textOf(community)}` : "Its own" });
  }
  const rest = ties.reduce((left, { weight }) => left - weight, all);
  if (rest > ROUNDING * all) ties.push({ weight: rest, text: "Elsewhere" });

  const where = scale === root.scale ? "by community" : `at ${scaleName(scale)}`;
  panel.append("h3").text(`${data.weighted ? "Its weight" : "Its edges"} ${where}`);
  const rows = panel.append("div").attr("id", "ties").selectAll("button").data(ties).join("button")
    .attr("class", (tie) => `row tie c${(tie.community || root).colour}`)
    .style("--share", ({ weight }) => weight / all)
    .property("disabled", (tie) => !tie.community)
    .on("click", (tie) => choose(tie.community));
  rows.append("i");
  rows.append("bdi").text(({ text }) => text);
  rows.append("small").text(({ weight }) => `${number(weight)} · ${percent(weight / all)}`);
}

function drawVertex(panel, member, choose) {
  drawFigures(panel, member);
  drawTies(panel, member, choose);
  const figure = (other) => (hasEdgeWeights ? member.neighbours.get(other) : other.degree);
  const neighbours = [...member.neighbours.keys()].sort((a, b) => figure(b) - figure(a));
  const heading = neighbours.length < member.degree ? "Some of its neighbours" : "Neighbours";
  drawList(panel, [heading, hasEdgeWeights ? "weight" : "their neighbours"], neighbours, FIRST_MEMBERS,
    { text: labelOf, figure: (other) => number(figure(other)), choose });
}

function drawLeadersAndLinks(panel, disc, choose) {
  const unit = knowsInside() ? "ties in community" : "neighbours";
  drawList(panel, ["Leading members", unit], disc.members, disc.children.length ? 5 : FIRST_ROWS,
    { text: labelOf, figure: (member) => number(member.inside), choose });
  const links = (disc.scale || disc.parent).links.filter(({ a, b }) => a === disc || b === disc);
  const weights = new Map(links.map(({ a, b, weight }) => [a === disc ? b : a, weight]));
  const linked = [...weights.keys()].sort((a, b) => weights.get(b) - weights.get(a)).slice(0, 3);
  drawList(panel, ["Heaviest links", data.weighted ? "weight" : "edges"], linked, FIRST_MEMBERS,
    { text: partText, figure: (other) => number(weights.get(other)), choose });
}

function drawPanel(open, found, choose) {
  d3.select("#trail").selectAll("button").data([root, ...pathTo(open)]).join("button")
    .text(titleOf)
    .on("click", (disc) => choose(disc));

  const panel = d3.select("#panel").property("scrollTop", 0);
  panel.selectAll("*").remove();
  if (found) {
    drawVertex(panel, found, choose);
    if (open === root) return;
    panel.append("p");
  }
  drawFigures(panel, open);
  panel.append("p").text(omissionsOf(open));
  if (open !== root) drawLeadersAndLinks(panel, open, choose);
  const heading = open === root && !root.scale.regions ? "By size" : capitalised(partsWord(open));
  drawList(panel, [heading, "vertices"], open.children, FIRST_ROWS,
    { text: partText, figure: (part) => number(part.size), choose });
}

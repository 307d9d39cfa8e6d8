// What the page calls things. Names are only ever set as text, never as markup.
/* global data, root, REGION, knowsInside, tiesOf */
/* exported number, amount, percent, partsWord, isNumber, nameOf, labelOf, titleOf, figuresOf, capitalised */
/* exported scaleName, communityText */

const LEVELS = {
  [REGION]: ["region", "regions"],
  0: ["community", "communities"],
  1: ["group", "groups"],
  2: ["compact core", "compact cores"],
};

const number = (value) =>
  value.toLocaleString("en-US", value >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 4 });
const amount = (count, one, many) => `${number(count)} ${count === 1 ? one : many}`;
const percent = (share) => (share > 0 && share < 0.005 ? "<1%" : `${Math.round(100 * share)}%`);
const capitalised = (text) => text[0].toUpperCase() + text.slice(1);

/** A column is named "scale3", or for its resolution. */
const scaleName = ({ name }) => (name.startsWith("scale") ? `scale ${name.slice(5)}` : `resolution ${name}`);

/** The plural for what a disc divides into. */
function partsWord(disc) {
  const [part] = disc.children;
  if (!part) return "parts";
  return LEVELS[part.level][1] + (part.scale && part.scale !== root.scale ? ` of ${scaleName(part.scale)}` : "");
}

const isNumber = (text) => /^\d+$/.test(text);

function nameOf(disc) {
  if (disc.level === REGION) return disc.isRest ? "Small regions" : `Region ${disc.index + 1}`;
  return /^[\d.]+$/.test(disc.name) ? `#${disc.name}` : disc.name;
}

/** A disc without a label of its own goes by its leader, unless that could be taken for a count or for its number. */
function labelOf(item) {
  if (item.label !== undefined) return item.label;
  return item.leader && !item.isRest && !isNumber(item.leader.label) ? item.leader.label : nameOf(item);
}

function titleOf(item) {
  if (item === root) return "All communities";
  if (item.isVertex) return item.name;
  if (item.level === REGION) return nameOf(item);
  const title = `${capitalised(LEVELS[item.level][0])} ${item.name}`;
  return item.scale && !item.scale.isMain ? `${title} of ${scaleName(item.scale)}` : title;
}

/** Which community a vertex is in, in a few words. */
function communityText({ communityName }) {
  if (communityName === undefined) return "none; it is alone";
  return communityName === null ? "too small for the map" : communityName;
}

function vertexFigures(member) {
  const figures = [["Community", communityText(member)], ["Neighbours", number(member.degree)]];
  if (member.communityName === undefined || member.communityName === null || !knowsInside()) return figures;
  figures.push(["Neighbours inside", number(member.inside)]);
  const { all, own } = tiesOf(member);
  if (data.weighted && all > 0) figures.push(["Weight inside", percent(own / all)]);
  return figures;
}

/** Pairs of a name and a value. */
function figuresOf(item) {
  if (item === root) return [];
  if (item.isVertex) return vertexFigures(item);
  const figures = [
    ["Vertices", number(item.size)],
    ["Edges inside", number(item.edges)],
    ["Edges out", number(item.edgesOut)],
  ];
  if (item.level === REGION) return [["Communities", number(item.parts)], ...figures];
  if (item.diameter === undefined) return figures;
  const conductance = data.weighted ? "Weighted conductance" : "Conductance";
  return [...figures, ["Diameter", item.diameter], [conductance, item.conductance]];
}

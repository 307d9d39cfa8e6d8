// What the page calls things. Names are only ever set as text, never as markup.
/* global data, root */
/* exported number, amount, partsWord, isNumber, nameOf, labelOf, titleOf, figuresOf, capitalised */

const LEVELS = [
  ["community", "communities"],
  ["group", "groups"],
  ["compact core", "compact cores"],
];

const number = (value) => value.toLocaleString("en-US", { maximumSignificantDigits: Number.isInteger(value) ? 21 : 4 });
const amount = (count, one, many) => `${number(count)} ${count === 1 ? one : many}`;
const capitalised = (text) => text[0].toUpperCase() + text.slice(1);

/** The plural for what a disc divides into. */
const partsWord = (disc) => LEVELS[disc === root ? 0 : disc.partLevel][1];

const isNumber = (text) => /^\d+$/.test(text);

const nameOf = (community) => (isNumber(community.name) ? `#${community.name}` : community.name);

/** Vertices and communities come with their labels. A finer disc goes by its leader. */
function labelOf(item) {
  if (item.isVertex || item.level === 0) return item.label;
  return item.leader ? item.leader.label : "";
}

function titleOf(item) {
  if (item === root) return "All communities";
  if (item.isVertex) return item.name;
  if (item.level === 0) return `Community ${item.name}`;
  return capitalised(LEVELS[item.level][0]) + (item.leader ? ` of ${item.leader.label}` : "");
}

/** Pairs of a name and a value. */
function figuresOf(item) {
  if (item === root) return [];
  if (item.isVertex) {
    const own = [["Neighbours", number(item.degree)]];
    if (item.communityName === undefined) return [...own, ["Community", "none; it is alone"]];
    return [...own, ["In its community", number(item.inside)], ["Community", item.communityName]];
  }
  const figures = [
    ["Vertices", number(item.size)],
    ["Edges inside", number(item.edges)],
    ["Edges out", number(item.edgesOut)],
  ];
  if (item.level > 0) return figures;
  const conductance = data.weighted ? "Weighted conductance" : "Conductance";
  return [...figures, ["Diameter", item.diameter], [conductance, item.conductance]];
}

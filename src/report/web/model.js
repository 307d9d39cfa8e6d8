// The page's data, as src/report/map_data.cpp writes it, turned into discs, members and scales.
/* exported data, GREY, REGION, scales, mainScale, discs, members, drawnEdges, isDrawn, holdsAllNames */
/* exported hasEdgeWeights, holdsAllEdges, ALONE */

const GREY = 9;
/** A disc's level is 0 for a community, 1 for a group, 2 for a compact core, or this. */
const REGION = -1;
/** In a lineage, the place of a vertex that is in no community. */
const ALONE = -2;
const data = JSON.parse(document.getElementById("data").textContent);

const members = data.members.map(([name, degree, mainInside, , label, mainName], index) => ({
  isVertex: true,
  index,
  name,
  label: label || name,
  degree,
  mainInside,
  mainName,
  lineage: data.lineages[data.lineageOf[index]],
  /** All discs that it is known to be in, at any scale. */
  holders: [],
  /** A Map to the weight of each edge that the page holds. */
  neighbours: new Map(),
}));

/** Its `division` is what it opens to: the parts that have discs, how many there are in all, and their links. */
function newDisc([, size, parts, edges, edgesOut, leading], index, level) {
  const leaders = leading.map((member) => members[member]);
  const division = { discs: [], count: parts, links: [] };
  return { index, level, name: String(index), size, edges, edgesOut, leaders, leader: leaders[0], division };
}

function addPart(whole, part) {
  part.whole = whole;
  whole.division.discs.push(part);
}

const linksAmong = (ends, rows) => rows.map(([a, b, weight]) => ({ a: ends[a], b: ends[b], weight }));

function addInnerLinks(links) {
  for (const link of links) {
    if (link.a.whole && link.a.whole === link.b.whole) link.a.whole.division.links.push(link);
  }
}

/** The communities that the page is about, then their groups and their cores. */
const discs = [];
data.discs.forEach((row, index) => {
  const whole = discs[row[0]];
  const disc = newDisc(row, index, whole ? whole.level + 1 : 0);
  if (whole) {
    addPart(whole, disc);
    Object.assign(disc, { colour: whole.colour, name: `${whole.name}.${whole.division.discs.length}` });
  } else {
    [disc.name, disc.colour, disc.diameter, disc.conductance, disc.label] = data.communities[index];
  }
  discs.push(disc);
});
addInnerLinks(linksAmong(discs, data.innerLinks));

function newLayer(entry, level) {
  const own = entry.isMain ? discs.slice(0, data.communities.length)
    : entry.discs.map((row, index) => newDisc(row, index, level));
  return { ...entry, discs: own, links: linksAmong(own, entry.isMain ? data.links : entry.links) };
}

const allRegions = data.regions.map((entry) => newLayer(entry, REGION));
for (const regions of allRegions) {
  for (const region of regions.discs) {
    region.isRest = region.index === regions.rest;
    for (const leader of region.leaders) leader.holders.push(region);
  }
}

/** From coarse to fine. A page without scales has one. */
const scales = data.scales.map((entry, place) => ({ ...newLayer(entry, 0), place }));
const mainScale = scales.find((scale) => scale.isMain);
for (const scale of scales) {
  const coarser = scales[scale.place - 1];
  for (const disc of scale.discs) disc.scale = scale;
  if (scale.gathering) scale.regions = allRegions[scale.gathering.regions];
  scale.flows = scale.flows.map(([from, to, size]) => ({ from: coarser.discs[from], to: scale.discs[to], size }));
  // A community opens to the next scale. Those of the main scale open to their groups instead.
  if (!scale.isNested || coarser.isMain) continue;
  for (const { from, to } of scale.flows) addPart(from, to);
  for (const disc of coarser.discs) disc.division.count = coarser.parts[disc.index];
  addInnerLinks(scale.links);
}

for (const member of members) {
  let disc = discs[data.members[member.index][3]];
  for (; disc; disc = disc.level > 0 ? disc.whole : null) member.holders.push(disc);
  const others = scales.map((scale) => scale.discs[member.lineage[scale.place]]);
  member.holders.push(...others.filter(Boolean));
}

const holdsAllNames = members.length === data.vertices;
const isDrawn = data.drawnEdges.length > 0;
const hasEdgeWeights = Boolean(data.drawnWeights);
const drawnEdges = data.drawnEdges.flatMap((later, a) =>
  later.map((b, k) => ({ a: members[a], b: members[b], weight: hasEdgeWeights ? data.drawnWeights[a][k] : 1 })));
for (const { a, b, weight } of drawnEdges) {
  a.neighbours.set(b, weight);
  b.neighbours.set(a, weight);
}
const holdsAllEdges = isDrawn && drawnEdges.length === data.edges && hasEdgeWeights === data.weighted;

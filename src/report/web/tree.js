// The discs that the map has at one scale, as a tree, and each member's place in it.
/* global data, GREY, REGION, ALONE, mainScale, members, holdsAllEdges */
/* exported root, pathTo, isOnMap, showScale, communityAt, knowsInside */

/** The whole graph. Its children are the communities of its `scale`, or the regions that gather them. */
const root = { size: data.vertices, colour: GREY };

const onMap = new Set();
const isOnMap = (disc) => disc === root || onMap.has(disc);

/** From a child of the root down to the disc itself. */
function pathTo(disc) {
  return disc === root ? [] : [...pathTo(disc.parent), disc];
}

const communityAt = (scale, member) => member.holders.find((disc) => disc.scale === scale);

/** Whether the page can tell how many of a member's neighbours are in its community at this scale. */
const knowsInside = () => root.scale === mainScale || holdsAllEdges;

/** A part that is the whole of a disc would open to the same picture, so it is passed over. */
function divisionOf(disc) {
  const [first] = disc.division.discs;
  return first && first.size === disc.size ? divisionOf(first) : disc.division;
}

function grow(disc, division, divide) {
  Object.assign(disc, { children: division.discs, parts: division.count, links: division.links });
  Object.assign(disc, { members: [], contents: null });
  for (const child of disc.children) {
    Object.assign(child, { parent: disc, depth: pathTo(disc).length + 1 });
    onMap.add(child);
    grow(child, divide(child), divisionOf);
  }
}

/** The communities of a crowded scale that lie in one region. */
function gathered(scale, region) {
  const isInside = (disc) => scale.gathering.holders[disc.index] === region.index;
  return {
    discs: scale.discs.filter(isInside),
    count: scale.gathering.counts[region.index],
    links: scale.links.filter(({ a, b }) => isInside(a) && isInside(b)),
  };
}

/** Null for a community that has no disc, and so no name here; undefined for a vertex that is alone. */
function communityNameOf(member) {
  if (member.community) return member.community.name;
  if (root.scale === mainScale) return member.mainName;
  return member.lineage[root.scale.place] === ALONE ? undefined : null;
}

function insideOf(member) {
  if (root.scale === mainScale) return member.mainInside;
  if (!holdsAllEdges) return member.degree;
  return [...member.neighbours.keys()].filter((other) => other.community === member.community).length;
}

function placeMembers() {
  for (const member of members) {
    const [deepest] = member.holders.filter(isOnMap).sort((a, b) => b.depth - a.depth);
    member.parent = deepest || root;
    member.community = communityAt(root.scale, member);
    member.colour = (member.community || root).colour;
    member.communityName = communityNameOf(member);
  }
  for (const member of members) member.inside = insideOf(member);
  for (const member of [...members].sort((a, b) => b.inside - a.inside || a.index - b.index)) {
    for (const disc of [root, ...pathTo(member.parent)]) disc.members.push(member);
  }
  // Of members that tie, those that the labels and the table name come first.
  for (const disc of onMap) {
    if (disc.level !== REGION) disc.members = [...new Set([...disc.leaders, ...disc.members])];
  }
}

function showScale(scale) {
  root.scale = scale;
  onMap.clear();
  if (scale.regions) grow(root, scale.regions, (region) => gathered(scale, region));
  else grow(root, scale, divisionOf);
  placeMembers();
}

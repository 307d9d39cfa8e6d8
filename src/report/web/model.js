// The page's data, as src/report/map_data.cpp writes it, turned into a tree of discs and members.
/* exported data, root, discs, members, drawnEdges, isDrawn, holdsAllNames, pathTo */

const GREY = 9;
const data = JSON.parse(document.getElementById("data").textContent);

/** The whole graph. Its children are the communities. */
const root = {
  level: -1,
  size: data.vertices,
  parts: data.communityCount,
  colour: GREY,
  children: [],
  members: [],
  links: [],
};

/** From a community down to the disc itself. */
function pathTo(disc) {
  return disc === root ? [] : [...pathTo(disc.parent), disc];
}

const members = data.members.map(([name, degree, inside, , label, community], index) => ({
  isVertex: true,
  index,
  name,
  label: label || name,
  degree,
  inside,
  communityName: community,
  neighbours: [],
}));

// A part that is the whole of its parent would open to the same picture, so the parent takes its place.
const discs = [];
data.discs.forEach(([above, size, parts, edges, edgesOut, leading], index) => {
  const parent = discs[above] || root;
  if (parent !== root && size === parent.size) {
    Object.assign(parent, { parts, partLevel: parent.partLevel + 1 });
    discs.push(parent);
    return;
  }
  const level = parent === root ? 0 : parent.partLevel;
  const disc = { index, parent, level, partLevel: level + 1, size, parts, edges, edgesOut };
  const leaders = leading.map((member) => members[member]);
  Object.assign(disc, { leaders, leader: leaders[0], colour: parent.colour });
  Object.assign(disc, { children: [], members: [], links: [] });
  if (parent === root) {
    [disc.name, disc.colour, disc.diameter, disc.conductance, disc.label] = data.communities[index];
  }
  parent.children.push(disc);
  discs.push(disc);
});

for (const [a, b, weight] of [...data.links, ...data.innerLinks]) {
  discs[a].parent.links.push({ a: discs[a], b: discs[b], weight });
}

for (const member of members) {
  member.parent = discs[data.members[member.index][3]] || root;
  member.colour = member.parent.colour;
  [member.community] = pathTo(member.parent);
  if (member.community) member.communityName = member.community.name;
}
for (const member of [...members].sort((a, b) => b.inside - a.inside || a.index - b.index)) {
  for (const disc of [root, ...pathTo(member.parent)]) disc.members.push(member);
}
// Of members that tie, those that the labels and the table name come first.
for (const disc of new Set(discs)) disc.members = [...new Set([...disc.leaders, ...disc.members])];

const holdsAllNames = members.length === data.vertices;
const isDrawn = data.drawnEdges.length > 0;
const drawnEdges = data.drawnEdges.flatMap((later, a) =>
  later.map((b) => ({ a: members[a], b: members[b] })));
for (const { a, b } of drawnEdges) {
  a.neighbours.push(b);
  b.neighbours.push(a);
}

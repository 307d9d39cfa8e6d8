// Where things go: D3's forces, run for a fixed number of steps, so a page always looks the same.
/* global d3, REGION, root, members, drawnEdges, pathTo */
/* exported contentsOf, placeVertices, boxAround */

const ROOT_RADIUS = 500;
/** The share of a disc's radius that its contents reach. */
const FILL = 0.93;
/** An open disc draws this many of its members at most. */
const MOST_MEMBERS = 250;
/** Their radius, over the disc's. */
const LARGEST_DOT = 0.14;
/** The map as a whole is wider than high, as most screens are. */
const WIDENING = 1.5;
/** The communities are laid out several times, until this many discs have been placed in all. */
const TRIED_DISCS = 200;
const MOST_TRIES = 12;
/** Two neighbours of one colour look like one community, and count as links longer by this share. */
const CLASH_COST = 0.25;

/** The forces call Math.random to part points that coincide. This is a linear congruential generator. */
function restartRandom() {
  let state = 1;
  Math.random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

function run(simulation, steps, heat) {
  simulation.alpha(heat).alphaDecay(1 - (0.005 / heat) ** (1 / steps)).tick(steps);
}

/** Gives circles {r, margin} an x and a y, so that none overlap and those with heavy links lie together. */
function settle(circles, links, widening) {
  const typical = Math.sqrt(circles.reduce((sum, { r }) => sum + r * r, 0) / circles.length);
  const room = (circle) => 1.1 * circle.r + circle.margin * typical;
  circles.forEach((circle, i) => {
    const turn = 2 * Math.PI * Math.random();
    circle.x = 2 * typical * Math.sqrt(i) * Math.cos(turn);
    circle.y = 2 * typical * Math.sqrt(i) * Math.sin(turn);
    Object.assign(circle, { vx: 0, vy: 0, tied: 0 });
  });
  for (const { source, target, weight } of links) {
    source.tied += weight;
    target.tied += weight;
  }
  const share = ({ source, target, weight }) => weight / Math.min(source.tied, target.tied);
  const simulation = d3.forceSimulation(circles).stop()
    .force("links", d3.forceLink(links).strength(share)
      .distance(({ source, target }) => room(source) + room(target)))
    .force("apart", d3.forceManyBody().strength(({ r }) => -0.8 * typical * (r + typical)))
    .force("x", d3.forceX().strength(0.2 / widening))
    .force("y", d3.forceY().strength(0.2 * widening));
  // Circles first pass through each other to find their neighbours, and only then make room.
  if (links.length) run(simulation, 100, 1);
  simulation.force("room", d3.forceCollide(room).strength(0.9).iterations(2));
  simulation.force("apart").strength(({ r }) => (links.length ? -0.15 * typical * r : 0));
  run(simulation, 90, 0.4);
  // Links pull against the room that circles need, so room has the last word.
  simulation.force("links", null).force("apart", null);
  run(simulation, 50, 0.01);
}

/** How many pairs of one colour lie so close that neither would fit between them. */
function countClashes(circles) {
  const isClash = (a, b) => a.colour === b.colour
    && Math.hypot(a.x - b.x, a.y - b.y) < a.r + b.r + 2 * Math.max(a.r, b.r);
  return circles.reduce((sum, a, i) => sum + circles.slice(0, i).filter((b) => isClash(a, b)).length, 0);
}

/** The forces can end in a tangle, so of several tries the one with the shortest links is kept. */
function arrange(circles, links, widening, tries) {
  restartRandom();
  const length = ({ source, target, weight }) => weight * ((source.x - target.x) ** 2 + (source.y - target.y) ** 2);
  let best = null;
  for (let i = 0; i < tries; ++i) {
    settle(circles, links, widening);
    const penalty = tries > 1 ? CLASH_COST * countClashes(circles) : 0;
    const cost = (1 + penalty) * links.reduce((sum, link) => sum + length(link), 0);
    if (!best || cost < best.cost) best = { cost, places: circles.map(({ x, y }) => ({ x, y })) };
  }
  circles.forEach((circle, i) => Object.assign(circle, best.places[i]));
}

/** The box around circles {x, y, r}. */
function boxAround(circles) {
  const least = (edge) => circles.reduce((low, circle) => Math.min(low, edge(circle)), Infinity);
  const left = least(({ x, r }) => x - r);
  const top = least(({ y, r }) => y - r);
  const width = -least(({ x, r }) => -x - r) - left;
  const height = -least(({ y, r }) => -y - r) - top;
  return { x: left + width / 2, y: top + height / 2, width, height };
}

/** A disc's parts, and those of its members that are in none of them. */
function itemsIn(disc) {
  if (disc === root) return root.children;
  if (disc.level === REGION && disc.children.length > 0) return disc.children;
  const loose = disc.members.filter((member) => member.parent === disc).slice(0, MOST_MEMBERS);
  return [...disc.children, ...loose];
}

/** The links between parts; and where the page has the edges, those that end at a loose member. */
function linksIn(disc, items) {
  const shown = new Set(items);
  const holder = (member) => [...pathTo(member.parent), member].find((item) => shown.has(item));
  const links = [...disc.links];
  for (const member of items.filter((item) => item.isVertex)) {
    const counts = new Map();
    for (const other of [...member.neighbours.keys()].map(holder)) {
      if (!other || (other.isVertex && other.index < member.index)) continue;
      counts.set(other, (counts.get(other) || 0) + 1);
    }
    for (const [other, weight] of counts) links.push({ a: member, b: other, weight, isEdge: true });
  }
  return links;
}

/** The most that one vertex's radius may be of its disc's. So a part never looks larger than it is. */
function largestUnit(disc) {
  if (disc === root) return Infinity;
  if (disc.children.length === 0) return LARGEST_DOT;
  // Where most parts are left out, those that are shown may fill the room.
  return disc.children.length < disc.parts ? 0.6 / Math.sqrt(disc.children[0].size) : 1 / Math.sqrt(disc.size);
}

/** What a disc opens to. Each item gets an x, a y and an r inside the disc's own, when first asked for. */
function contentsOf(disc) {
  if (disc.contents) return disc.contents;
  const items = itemsIn(disc);
  const links = linksIn(disc, items);
  disc.contents = { items, links };
  if (items.length === 0) return disc.contents;

  const mostInside = disc.members.reduce((most, { inside }) => Math.max(most, inside), 0);
  const area = (item) => (item.isVertex ? 0.2 + (0.8 * (item.inside + 1)) / (mostInside + 1) : item.size);
  // Members leave room for their names, and linked discs for their links.
  const discMargin = links.length > 0 ? 0.2 : 0.08;
  const margin = disc.children.length > 0 ? discMargin : 1.2;
  const circles = new Map(items.map((item) => [item, { r: Math.sqrt(area(item)), margin, colour: item.colour }]));
  const ties = links.map(({ a, b, weight }) => ({ source: circles.get(a), target: circles.get(b), weight }));
  const placed = [...circles.values()];
  if (disc === root) arrange(placed, ties, WIDENING, Math.min(MOST_TRIES, Math.ceil(TRIED_DISCS / placed.length)));
  else arrange(placed, ties, 1, 1);

  const box = boxAround(placed);
  const reach = Math.max(...placed.map(({ x, y, r }) => Math.hypot(x - box.x, y - box.y) + r));
  const outer = disc === root ? { x: 0, y: 0, r: ROOT_RADIUS } : disc;
  const scale = outer.r * Math.min(FILL / reach, largestUnit(disc));
  for (const [item, { x, y, r }] of circles) {
    Object.assign(item, { x: outer.x + scale * (x - box.x), y: outer.y + scale * (y - box.y), r: scale * r });
  }
  return disc.contents;
}

/** Gives each member a spot {x, y, r}. Edges pull, and each community gathers where the map has its disc. */
function placeVertices() {
  const SPACING = 24;
  contentsOf(root);
  if (root.scale.regions) root.children.forEach(contentsOf);
  restartRandom();
  const extent = SPACING * Math.sqrt(members.length);
  const mostDegree = Math.max(1, ...members.map((member) => member.degree));
  const spots = members.map((member, i) => {
    const { x, y } = member.community || { x: 0, y: 0 };
    const home = { x: (x * extent) / ROOT_RADIUS, y: (y * extent) / ROOT_RADIUS };
    member.spot = {
      home,
      isHomeless: !member.community,
      x: home.x + SPACING * Math.cos(i),
      y: home.y + SPACING * Math.sin(i),
      r: SPACING * (0.2 + 0.32 * Math.sqrt(member.degree / mostDegree) * Math.min(1, mostDegree / 30)),
    };
    return member.spot;
  });
  const links = drawnEdges.map(({ a, b }) => {
    const isInside = a.community === b.community;
    const pull = isInside || !a.community || !b.community ? 0.7 : 0.02;
    const strength = pull / Math.min(a.neighbours.size, b.neighbours.size);
    return { source: a.spot, target: b.spot, strength };
  });
  const gravity = (spot) => (spot.isHomeless ? 0.05 : 0.2);
  const simulation = d3.forceSimulation(spots).stop()
    .force("links", d3.forceLink(links).distance(1.5 * SPACING).strength((link) => link.strength))
    .force("apart", d3.forceManyBody().strength(-2.4 * SPACING).theta(1.1).distanceMax(6 * SPACING))
    .force("x", d3.forceX((spot) => spot.home.x).strength(gravity))
    .force("y", d3.forceY((spot) => spot.home.y).strength(gravity));
  run(simulation, 60, 1);
  simulation.force("room", d3.forceCollide(({ r }) => r + 0.07 * SPACING));
  run(simulation, 60, 0.3);
  return SPACING;
}

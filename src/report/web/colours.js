// Colours for the regions and the other scales. Those of the main scale come with the data.
/* global GREY, scales, mainScale */

/** Gives each disc without a colour the one that it is least linked to, or else the least used. */
function fillColours(layer) {
  const palette = [...Array(GREY).keys()];
  const uses = palette.map((colour) => layer.discs.filter((disc) => disc.colour === colour).length);
  for (const disc of layer.discs.filter(({ colour }) => colour === undefined)) {
    const linked = palette.map(() => 0);
    for (const { a, b, weight } of layer.links) {
      const other = a === disc ? b : b === disc && a;
      if (other && other.colour < GREY) linked[other.colour] += weight;
    }
    const [best] = [...palette].sort((a, b) => linked[a] - linked[b] || uses[a] - uses[b] || a - b);
    disc.colour = best;
    ++uses[best];
  }
}

/**
 * A community keeps its colour from one scale to the next: it passes along the largest flows.
 * Each of `steps` is {source, heir, size}. A colour repeats only where it must.
 */
function inheritColours(scale, steps) {
  const mostUses = Math.ceil(scale.discs.length / GREY);
  const uses = Array(GREY).fill(0);
  const spent = new Set();
  for (const { source, heir } of steps.sort((a, b) => b.size - a.size)) {
    if (spent.has(source) || heir.colour !== undefined || uses[source.colour] === mostUses) continue;
    heir.colour = source.colour;
    ++uses[source.colour];
    spent.add(source);
  }
  fillColours(scale);
}

for (const scale of scales.slice(mainScale.place + 1)) {
  inheritColours(scale, scale.flows.map(({ from, to, size }) => ({ source: from, heir: to, size })));
}
for (const scale of scales.slice(0, mainScale.place).reverse()) {
  const { flows } = scales[scale.place + 1];
  inheritColours(scale, flows.map(({ from, to, size }) => ({ source: to, heir: from, size })));
}
for (const { regions } of scales.filter((scale) => scale.regions)) {
  if (regions.rest >= 0) regions.discs[regions.rest].colour = GREY;
  fillColours(regions);
}

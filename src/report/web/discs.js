// The map of discs. The open one shows its parts, inside those that hold it.
/* global data, root, stage, contentsOf, boxAround, pathTo, labelOf, partsWord, number, isDrawn */
/* exported discView */

const discView = (() => {
  /** The largest closed discs give a glimpse of their parts. Each takes a layout, so few do. */
  const GLIMPSES = 32;
  const WIDEST_LINK = 7;
  const CROWD = 40;
  /** An open disc of up to this many vertices shows them all, through its parts. */
  const MOST_NAMED = 50;
  const NAMED_LEADERS = 3;

  const asCircles = (selection) => selection
    .attr("cx", (item) => item.x)
    .attr("cy", (item) => item.y)
    .attr("r", (item) => item.r);

  function drawLinks(layer, links) {
    const heaviest = links.reduce((most, link) => (link.isEdge ? most : Math.max(most, link.weight)), 0);
    const widest = Math.min(WIDEST_LINK, 2 + 100 / Math.sqrt(links.length + 100));
    return layer.selectAll(".link").data(links).join("line")
      .attr("class", "link")
      .attr("stroke-opacity", Math.min(0.45, 5 / Math.sqrt(links.length)))
      .attr("x1", ({ a }) => a.x)
      .attr("y1", ({ a }) => a.y)
      .attr("x2", ({ b }) => b.x)
      .attr("y2", ({ b }) => b.y)
      .attr("stroke-width", (link) => (link.isEdge ? 0.7 : 0.3 + widest * Math.sqrt(link.weight / heaviest)));
  }

  const isSmall = (disc) => disc !== root && disc.size <= MOST_NAMED && disc.members.length === disc.size;

  /** All that a disc holds, at any depth, with each item after the one that holds it. */
  const allWithin = (disc) =>
    contentsOf(disc).items.flatMap((item) => (item.isVertex ? [item] : [item, ...allWithin(item)]));

  /** One disc's contents. `next` is the item among them that is open, if any is. */
  function drawContents(disc, next, found, choose) {
    const { items, links } = contentsOf(disc);
    const closed = items.filter((item) => item !== next);
    const layer = stage.shapes.append("g").classed("aside", Boolean(next));
    const lines = drawLinks(layer, links);
    const showsMembers = !next && isSmall(disc);
    const divided = closed.filter((item) => !item.isVertex && (showsMembers || item.children.length > 0));
    // In noise, a glimpse of parts would suggest a structure that is not there.
    const glimpses = next || data.isChance ? 0 : GLIMPSES;
    const glimpsed = showsMembers ? divided : divided.slice(0, glimpses);
    const light = (item) => lines.classed("lit", ({ a, b }) => a === item || b === item);
    const addCircles = (list, classOf) => layer.selectAll(null).data(list).join("circle")
      .attr("class", classOf)
      .classed("found", (item) => item === found)
      .call(asCircles);
    const vertexClass = (member) => `vertex c${member.parent.colour}`;

    addCircles(closed, (item) => (item.isVertex ? vertexClass(item) : `disc c${item.colour}`))
      .classed("filled", (item) => glimpsed.includes(item))
      .call(stage.enliven, choose, light);
    if (showsMembers) {
      const within = glimpsed.flatMap(allWithin);
      addCircles(within.filter((item) => !item.isVertex), (item) => `nested c${item.colour}`);
      addCircles(within.filter((item) => item.isVertex), vertexClass).call(stage.enliven, choose, light);
    } else {
      addCircles(glimpsed.flatMap((item) => contentsOf(item).items), (item) => `glimpse c${item.parent.colour}`);
    }
    if (!next) return;
    stage.shapes.append("circle").datum(next).attr("class", `disc open c${next.colour}`).call(asCircles);
  }

  function labelFor(item, open, found) {
    const label = { text: labelOf(item), x: item.x, y: item.y, r: item.r };
    if (item.isVertex) {
      const isSpeck = item !== found && !isSmall(open) && open.children.length > 0;
      const isStrong = item === found;
      return { ...label, size: 12, isBeside: true, isVertex: true, isStrong, leastRadius: isSpeck ? 4 : 0 };
    }
    // In a crowd, a label much wider than its disc could be any disc's.
    const leastRadius = Math.max(9, open.children.length > CROWD ? 2.2 * label.text.length : 0);
    return { ...label, isStrong: true, leastRadius };
  }

  /** Leading members in lines under a disc's label, as far as it has room. */
  function leaderLabels(disc) {
    const { x, y, r } = disc;
    return disc.members.filter(({ label }) => label !== labelOf(disc)).slice(0, NAMED_LEADERS)
      .map(({ label: text }, i) => ({ text, x, y, r, size: 12, line: i + 1.1, leastRadius: 26 + 15 * i }));
  }

  function labels(open, found) {
    const items = isSmall(open) ? open.members : contentsOf(open).items;
    const byRank = items.includes(found) ? [found, ...items.filter((item) => item !== found)] : items;
    const own = byRank.map((item) => labelFor(item, open, found));
    return open === root || isSmall(open) ? own : [...own, ...open.children.flatMap(leaderLabels)];
  }

  function rootLegend(lines) {
    const { count, discs, regions } = root.scale;
    if (regions) {
      return `The ${number(count)} communities are too many for one picture, so closely linked ones are gathered ` +
        `in regions. Area shows members; ${lines}. Click a region to see its communities.`;
    }
    const scope = discs.length < count ? `The ${number(discs.length)} largest of ${number(count)} communities. ` : "";
    return `${scope}Area shows members; ${lines}. Click a disc to open it.`;
  }

  return {
    draw(open, found, choose) {
      const path = [root, ...pathTo(open)];
      path.forEach((disc, depth) => drawContents(disc, path[depth + 1], found, choose));
      stage.label(labels(open, found));
      const { items } = contentsOf(open);
      if (open === root) return items.length > 0 ? boxAround(items) : null;
      // The members' labels need a rim.
      const rim = (item) => ({ ...item, r: item.r + (item.isVertex ? 0.06 * open.r : 0) });
      return boxAround(items.length > 2 ? items.map(rim) : [open]);
    },
    legend(open) {
      if (root.children.length === 0) return "There are no communities: every vertex is alone.";
      if (open !== root && open.children.length === 0) {
        return `Dots are members, sized by their neighbours${isDrawn ? "; lines are edges" : ""}.`;
      }
      const lines = `lines are each disc's heaviest links, by ${data.weighted ? "weight" : "number of edges"}`;
      if (open === root) return rootLegend(lines);
      const names = isSmall(open) ? "and dots are members" : "with their leading members";
      return `Discs are its ${partsWord(open)}, ${names}; ${lines}.`;
    },
  };
})();

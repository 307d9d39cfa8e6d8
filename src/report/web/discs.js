// The map of discs. The open one shows its parts, inside those that hold it.
/* global data, root, stage, contentsOf, boxAround, pathTo, labelOf, number, isDrawn */
/* exported discView */

const discView = (() => {
  /** The largest closed discs give a glimpse of their parts. Each takes a layout, so few do. */
  const GLIMPSES = 24;
  const WIDEST_LINK = 7;
  const CROWD = 40;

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

  /** One disc's contents. `next` is the item among them that is open, if any is. */
  function drawContents(disc, next, found, choose) {
    const { items, links } = contentsOf(disc);
    const closed = items.filter((item) => item !== next);
    const layer = stage.shapes.append("g").classed("aside", Boolean(next));
    const lines = drawLinks(layer, links);
    const divided = closed.filter((item) => !item.isVertex && item.children.length > 0);
    const glimpsed = next ? [] : divided.slice(0, GLIMPSES);
    const circles = layer.selectAll("circle").data(closed).join("circle")
      .attr("class", (item) => `${item.isVertex ? "vertex" : "disc"} c${item.colour}`)
      .classed("filled", (item) => glimpsed.includes(item))
      .classed("found", (item) => item === found)
      .call(asCircles);
    const light = (item) => lines.classed("lit", ({ a, b }) => a === item || b === item);
    stage.enliven(circles, choose, light);
    layer.selectAll(".glimpse").data(glimpsed.flatMap((item) => contentsOf(item).items)).join("circle")
      .attr("class", (item) => `glimpse c${item.colour}`)
      .call(asCircles);
    if (!next) return;
    stage.shapes.append("circle").datum(next).attr("class", `disc open c${next.colour}`).call(asCircles);
  }

  function labelFor(item, found, isCrowded) {
    const label = { text: labelOf(item), x: item.x, y: item.y, r: item.r };
    if (item.isVertex) {
      return { ...label, size: 12, isBeside: true, isStrong: item === found, leastRadius: item === found ? 0 : 4 };
    }
    // In a crowd, a label much wider than its disc could be any disc's.
    const leastRadius = Math.max(9, isCrowded ? 2.2 * label.text.length : 0);
    return { ...label, isStrong: item.level === 0, leastRadius };
  }

  return {
    draw(open, found, choose) {
      const path = [root, ...pathTo(open)];
      path.forEach((disc, depth) => drawContents(disc, path[depth + 1], found, choose));
      const { items } = contentsOf(open);
      const byRank = items.includes(found) ? [found, ...items.filter((item) => item !== found)] : items;
      stage.label(byRank.map((item) => labelFor(item, found, open.children.length > CROWD)));
      if (open !== root) return boxAround([open]);
      return items.length > 0 ? boxAround(items) : null;
    },
    legend(open) {
      if (root.children.length === 0) return "There are no communities: every vertex is alone.";
      if (open !== root && open.children.length === 0) {
        return `Dots are members, sized by their neighbours in the community${isDrawn ? "; lines are edges" : ""}.`;
      }
      const lines = `lines are each disc's heaviest links, by ${data.weighted ? "weight" : "number of edges"}`;
      const count = open === root && open.children.length < open.parts
        ? `The ${number(open.children.length)} largest of ${number(open.parts)} communities. ` : "";
      const hasDots = contentsOf(open).items.some((item) => item.isVertex);
      const dots = hasDots ? "; dots are members outside the discs" : "";
      return `${count}Area shows members; ${lines}${dots}. Click a disc to open it.`;
    },
  };
})();

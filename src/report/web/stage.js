// The window on the map: zooming, labels that do not overlap, and the tip under the pointer.
/* global d3, titleOf, figuresOf, labelOf */
/* exported stage */

const stage = (() => {
  const MARGIN = 18;
  const MOST_LABELS = 70;
  /** A letter's width over the font's size: a generous guess, since measuring each label is slow. */
  const LETTER_WIDTH = 0.6;
  const picture = d3.select("#picture");
  const shapes = d3.select("#shapes");
  const tip = d3.select("#tip");
  const isCalm = matchMedia("(prefers-reduced-motion: reduce)").matches;
  let labels = [];
  let framed = null;

  const size = () => picture.node().getBoundingClientRect();

  /** Where a label may go, from its circle's centre: on it, or above, below and to either side. */
  function offsetsOf(label, radius, half, font) {
    if (!label.isBeside) return [[0, 1.25 * font * (label.line || 0)]];
    if (label.isVertex && half <= radius + 3) return [[0, 0]];
    return [[0, -radius - 0.6 * font], [0, radius + 0.6 * font], [radius + half, 0], [-radius - half, 0]];
  }

  /** A label is {text, x, y, r, size, line, isStrong, isBeside, isVertex, leastRadius}. Earlier ones win. */
  function drawLabels() {
    const transform = d3.zoomTransform(picture.node());
    const { width, height } = size();
    const placed = [];
    for (const label of labels) {
      const radius = label.r * transform.k;
      if (radius < (label.leastRadius || 0)) continue;
      const font = label.size || Math.min(16, 10 + radius / 14);
      const half = (LETTER_WIDTH * font * label.text.length) / 2 + 2;
      const centre = transform.applyX(label.x);
      if (centre < 0 || centre > width) continue;
      const isFree = ({ x, y }) => y > font / 2 && y < height - font / 2 && !placed.some((other) =>
        Math.abs(other.x - x) < other.half + half && Math.abs(other.y - y) < 0.55 * (other.font + font));
      const place = offsetsOf(label, radius, half, font)
        .map(([right, down]) => ({
          x: Math.max(half, Math.min(width - half, centre + right)),
          y: transform.applyY(label.y) + down,
        }))
        .find(isFree);
      if (place) placed.push({ ...label, ...place, half, font });
      if (placed.length === MOST_LABELS) break;
    }
    d3.select("#labels").selectAll("text").data(placed).join("text")
      .attr("x", (label) => label.x)
      .attr("y", (label) => label.y + 0.35 * label.font)
      .attr("font-size", (label) => label.font)
      .classed("strong", (label) => label.isStrong)
      .text((label) => label.text);
  }

  const zoom = d3.zoom().scaleExtent([0.01, 1e6]).on("zoom", () => {
    shapes.attr("transform", d3.event.transform);
    drawLabels();
  });
  // The wheel and one finger scroll the page, until the map has been clicked.
  zoom.filter(() => {
    const { type, ctrlKey, touches, button } = d3.event;
    if (document.activeElement === picture.node()) return !button;
    return type === "wheel" ? ctrlKey : !button && (!touches || touches.length > 1);
  });
  picture.call(zoom).on("dblclick.zoom", null).style("touch-action", null);
  picture.on("click.focus", () => picture.node().focus({ preventScroll: true }), true);

  const gliding = () => (isCalm ? picture : picture.transition().duration(450));

  /** Fills the window with a box, as boxAround() gives it. */
  function frame(box, glides) {
    framed = box;
    const { width, height } = size();
    const scale = Math.min((width - 2 * MARGIN) / box.width, (height - 2 * MARGIN) / box.height);
    const transform = d3.zoomIdentity.translate(width / 2, height / 2).scale(scale).translate(-box.x, -box.y);
    (glides ? gliding() : picture).call(zoom.transform, transform);
  }

  function showTip(item) {
    const lines = [titleOf(item), ...figuresOf(item).map(([name, value]) => `${name}: ${value}`)];
    if (item.leader) lines.push(`Leading member: ${labelOf(item.leader)}`);
    tip.property("hidden", false).selectAll("div").data(lines).join("div").text((line) => line);
    const [x, y] = d3.mouse(picture.node());
    const own = tip.node().getBoundingClientRect();
    tip.style("left", `${Math.max(0, Math.min(x + 14, size().width - own.width))}px`);
    tip.style("top", `${y + own.height + 20 > size().height ? y - own.height - 10 : y + 16}px`);
  }

  return {
    shapes,
    frame,
    refit: (glides) => framed && frame(framed, glides),
    zoomBy: (factor) => gliding().call(zoom.scaleBy, factor),
    moveBy(x, y) {
      const { k } = d3.zoomTransform(picture.node());
      picture.call(zoom.translateBy, x / k, y / k);
    },
    clear() {
      shapes.selectAll("*").remove();
      tip.property("hidden", true);
    },
    label(wanted) {
      labels = wanted;
      drawLabels();
    },
    /** Makes shapes answer to the pointer. `light` hears of the item under it, and then of null. */
    enliven(selection, choose, light) {
      selection
        .on("click", (item) => {
          d3.event.stopPropagation();
          choose(item);
        })
        .on("mouseenter", light)
        .on("mousemove", showTip)
        .on("mouseleave", () => {
          tip.property("hidden", true);
          light(null);
        });
    },
  };
})();

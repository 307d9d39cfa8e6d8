// The control that steps through the scales, and the picture of how communities divide from each to the next.
/* global d3, data, root, scales, scaleName, titleOf, labelOf, amount, capitalised */
/* exported scalePicker */

const scalePicker = (() => {
  /** In pixels, as in page.css: a scale's row, and the bar in it. The picture is WIDTH units wide. */
  const ROW = 46;
  const BAR = 26;
  const WIDTH = 1000;
  /** A narrower community would be lost under its outline. */
  const LEAST_WIDTH = 0.6;
  /** Narrower ones, each in its own colour, would look like static. */
  const LEAST_COLOURED_WIDTH = 8;

  const widthOf = ({ size }) => (WIDTH * size) / data.vertices;
  const topOf = ({ place }) => place * ROW + (ROW - BAR) / 2;

  /** A line may break between the two figures, but not inside one. */
  function describe(scale) {
    const figures = [amount(scale.count, "community", "communities")];
    if (scale.stability !== undefined) figures.push(`stability ${scale.stability.toFixed(2)}`);
    return figures.map((figure) => figure.replace(" ", "\u00a0")).join(", ");
  }

  /** For each community that is drawn, its colour here: a narrow one takes that of the one it comes from. */
  const colours = new Map();

  /** Each community's left edge. It lies under the one that most of it comes from: inside that, if they nest. */
  function placeBars() {
    const lefts = new Map();
    for (const scale of scales) {
      const flows = scale.flows.filter(({ from }) => lefts.has(from)).sort((a, b) => a.size - b.size);
      const sources = new Map(flows.map(({ from, to }) => [to, from]));
      const leftOfSource = (disc) => (sources.has(disc) ? lefts.get(sources.get(disc)) : WIDTH);
      let next = 0;
      for (const disc of [...scale.discs].sort((a, b) => leftOfSource(a) - leftOfSource(b) || a.index - b.index)) {
        if (scale.isNested && !sources.has(disc)) continue;
        if (scale.isNested) next = Math.max(next, leftOfSource(disc));
        lefts.set(disc, next);
        next += widthOf(disc);
        const isNarrow = widthOf(disc) < LEAST_COLOURED_WIDTH && sources.has(disc);
        colours.set(disc, isNarrow ? colours.get(sources.get(disc)) : disc.colour);
      }
    }
    return lefts;
  }

  /** A band for each flow into a scale. */
  function bandsInto(scale, lefts) {
    const bands = scale.flows.filter((flow) => lefts.has(flow.from) && widthOf(flow) >= LEAST_WIDTH)
      .map((flow) => ({ ...flow, starts: {} }));
    for (const [end, otherEnd] of [["from", "to"], ["to", "from"]]) {
      const next = new Map(lefts);
      for (const band of bands.sort((a, b) => lefts.get(a[otherEnd]) - lefts.get(b[otherEnd]))) {
        band.starts[end] = next.get(band[end]);
        next.set(band[end], band.starts[end] + widthOf(band));
      }
    }
    return bands;
  }

  function outlineOf(band) {
    const { from, to } = band.starts;
    const width = widthOf(band);
    return `M${from},${topOf(band.from.scale) + BAR}h${width}L${to + width},${topOf(band.to.scale)}h${-width}Z`;
  }

  function drawDivisions(visit) {
    const lefts = placeBars();
    const height = ROW * scales.length;
    const picture = d3.select("#divisions").attr("viewBox", `0 0 ${WIDTH} ${height}`).style("height", `${height}px`);
    picture.selectAll(".track").data(scales).join("rect")
      .attr("class", "track").attr("y", topOf).attr("width", WIDTH).attr("height", BAR);
    picture.selectAll(".flow").data(scales.flatMap((scale) => bandsInto(scale, lefts))).join("path")
      .attr("class", ({ from }) => `flow c${colours.get(from)}`)
      .attr("d", outlineOf);
    picture.selectAll(".share").data([...lefts.keys()]).join("rect")
      .attr("class", (disc) => `share c${colours.get(disc)}`)
      .classed("thin", (disc) => widthOf(disc) < 4 * LEAST_WIDTH)
      .attr("x", (disc) => lefts.get(disc))
      .attr("y", (disc) => topOf(disc.scale))
      .attr("width", widthOf)
      .attr("height", BAR)
      .on("click", (disc) => visit(disc))
      .append("title")
      .text((disc) => `${titleOf(disc)} (${labelOf(disc)}): ${amount(disc.size, "vertex", "vertices")}`);
  }

  return {
    /** `pick` hears of a scale, and `visit` of a community. */
    start(pick, visit) {
      if (scales.length === 1) return;
      d3.selectAll("#stepper, #scales").property("hidden", false);
      const step = (by) => scales[root.scale.place + by] && pick(scales[root.scale.place + by]);
      d3.select("#coarser").on("click", () => step(-1));
      d3.select("#finer").on("click", () => step(1));
      // Resolutions come in any order, so a step need not be to a finer one.
      if (scales.some(({ stability }) => stability === undefined)) {
        d3.select("#coarser").text("‹ Previous");
        d3.select("#finer").text("Next ›");
      }
      const rows = d3.select("#scale-list").selectAll("button").data(scales).join("button")
        .on("click", (scale) => pick(scale));
      rows.append("b").text((scale) => capitalised(scaleName(scale)) + (scale.isMain ? " (main)" : ""));
      rows.append("small").text(describe);
      drawDivisions(visit);
    },
    /** Marks the scale that the map shows, and what is open on it. */
    mark(open) {
      if (scales.length === 1) return;
      const { scale } = root;
      d3.select("#scale-name b").text(capitalised(scaleName(scale)));
      d3.select("#scale-name span").text(describe(scale));
      d3.select("#coarser").attr("aria-disabled", scale.place === 0);
      d3.select("#finer").attr("aria-disabled", scale.place === scales.length - 1);
      d3.selectAll("#scale-list button").attr("aria-pressed", (other) => other === scale);
      d3.selectAll("#divisions .share").classed("found", (disc) => disc === open);
    },
  };
})();

// A small graph, vertex by vertex, with an outline around each community.
/* global d3, data, root, members, drawnEdges, stage, placeVertices, boxAround, pathTo */
/* global labelOf, nameOf, isNumber, number, hasEdgeWeights */
/* exported vertexView */

const vertexView = (() => {
  const WIDEST_EDGE = 7;
  let spacing = 0;
  let placedScale = null;

  const point = ({ spot }) => `${spot.x.toFixed(1)},${spot.y.toFixed(1)}`;
  const strokes = (edges) => edges.map(({ a, b }) => `M${point(a)}L${point(b)}`).join("");
  const spotsOf = (disc) => disc.members.map(({ spot }) => ({ ...spot, r: spot.r + spacing / 2 }));

  function outline(disc) {
    const points = disc.members.map(({ spot }) => [spot.x, spot.y]);
    return `M${(d3.polygonHull(points) || points).join("L")}Z`;
  }

  /** One path for each colour draws far faster than a line for each edge. */
  function drawEdges(isOpen) {
    const kinds = new Map();
    for (const edge of drawnEdges) {
      const { colour } = edge.a.community === edge.b.community ? edge.a : root;
      const kind = `edges c${colour}${isOpen(edge.a) || isOpen(edge.b) ? "" : " aside"}`;
      if (!kinds.has(kind)) kinds.set(kind, []);
      kinds.get(kind).push(edge);
    }
    const opacity = Math.min(0.6, Math.max(0.12, 12 / Math.sqrt(drawnEdges.length)));
    for (const [kind, edges] of kinds) {
      stage.shapes.append("path").attr("class", kind).attr("d", strokes(edges))
        .attr("stroke-opacity", kind.includes(`c${root.colour}`) ? 0.6 * opacity : opacity);
    }
  }

  /** A member's edges, as wide as they are heavy. */
  function lightEdges(layer, a) {
    const edges = a ? [...a.neighbours].map(([b, weight]) => ({ a, b, weight })) : [];
    const heaviest = Math.max(...edges.map(({ weight }) => weight));
    layer.selectAll("path").data(edges).join("path")
      .attr("class", "edges lit")
      .attr("d", (edge) => strokes([edge]))
      .style("stroke-width", ({ weight }) => (hasEdgeWeights ? 0.1 + (WIDEST_EDGE * weight) / heaviest : null));
  }

  function labels(open, found) {
    // Among all communities, names wait until there is room. Numbers say little, so they wait longer.
    const roomFor = (text) => (isNumber(text) ? 13 : 3 + text.length / 2.5);
    const ofMember = ({ spot, label: text }) =>
      ({ ...spot, text, size: 12, isBeside: true, isVertex: true, leastRadius: open === root ? roomFor(text) : 0 });
    const ofLeader = ({ leader }) => ({ ...ofMember(leader), size: 13, isStrong: true, leastRadius: 1 });
    const ofCommunity = (disc) => {
      const { x, y, height } = boxAround(spotsOf(disc));
      return { text: nameOf(disc), x, y, r: 0.45 * height, size: 13, isStrong: true, isBeside: true, leastRadius: 12 };
    };
    const communities = open === root ? root.scale.discs : [];
    const byDegree = [...open.members].sort((a, b) => b.degree - a.degree);
    return [
      ...(found ? [{ ...ofLeader({ leader: found }), leastRadius: 0 }] : []),
      ...communities.map((disc) => (labelOf(disc) === nameOf(disc) ? ofCommunity(disc) : ofLeader(disc))),
      ...byDegree.map(ofMember),
    ];
  }

  return {
    draw(open, found, choose) {
      if (placedScale !== root.scale) spacing = placeVertices();
      placedScale = root.scale;
      const isOpen = (member) => open === root || pathTo(member.parent).includes(open);
      const hulls = stage.shapes.append("g").selectAll("path").data(root.scale.discs).join("path")
        .attr("class", (disc) => `hull c${disc.colour}`)
        .attr("stroke-width", 1.1 * spacing)
        .attr("d", outline);
      stage.enliven(hulls, choose, () => {});
      drawEdges(isOpen);

      const lit = stage.shapes.append("g");
      const light = (member) => lightEdges(lit, member || found);
      light(null);
      const dots = stage.shapes.append("g").selectAll("circle").data(members).join("circle")
        .attr("class", (member) => `vertex c${member.colour}`)
        .classed("aside", (member) => !isOpen(member))
        .classed("found", (member) => member === found)
        .attr("cx", ({ spot }) => spot.x)
        .attr("cy", ({ spot }) => spot.y)
        .attr("r", ({ spot }) => spot.r);
      stage.enliven(dots, choose, light);
      stage.label(labels(open, found));

      const box = boxAround(spotsOf(open));
      const least = 3 * spacing;
      return { ...box, width: Math.max(box.width, least), height: Math.max(box.height, least) };
    },
    legend() {
      const edges = drawnEdges.length < data.edges
        ? `an even sample of ${number(drawnEdges.length)} edges` : "every edge";
      if (data.edges === 0) return "The graph has no edges, so every vertex is alone.";
      const others = root.scale.discs.length < root.scale.count ? ", or in the smallest communities" : "";
      const grey = members.some((member) => !member.community) ? ` Grey vertices are alone${others}.` : "";
      return `Every vertex, sized by its neighbours, and ${edges}. Click a community's outline to open it.${grey}`;
    },
  };
})();

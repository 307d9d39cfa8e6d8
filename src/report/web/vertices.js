// A small graph, vertex by vertex, with an outline around each community.
/* global d3, data, root, members, drawnEdges, stage, placeVertices, boxAround, pathTo */
/* global labelOf, nameOf, isNumber, number */
/* exported vertexView */

const vertexView = (() => {
  let spacing = 0;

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

  function labels(open, found) {
    // Numbers say little, so they wait until there is more room.
    const ofMember = ({ spot, label: text }) =>
      ({ ...spot, text, size: 11, isBeside: true, leastRadius: isNumber(text) ? 13 : 3 + text.length / 2.5 });
    const ofLeader = ({ leader }) => ({ ...ofMember(leader), size: 13, isStrong: true, leastRadius: 1 });
    const ofCommunity = (disc) => {
      const { x, y, height } = boxAround(spotsOf(disc));
      return { text: nameOf(disc), x, y, r: 0.45 * height, size: 13, isStrong: true, isBeside: true, leastRadius: 12 };
    };
    const communities = open === root ? root.children : [];
    const byDegree = [...open.members].sort((a, b) => b.degree - a.degree);
    return [
      ...(found ? [{ ...ofLeader({ leader: found }), leastRadius: 0 }] : []),
      ...communities.map((disc) => (labelOf(disc) === nameOf(disc) ? ofCommunity(disc) : ofLeader(disc))),
      ...byDegree.map(ofMember),
    ];
  }

  return {
    draw(open, found, choose) {
      spacing = spacing || placeVertices();
      const isOpen = (member) => open === root || pathTo(member.parent).includes(open);
      const hulls = stage.shapes.append("g").selectAll("path").data(root.children).join("path")
        .attr("class", (disc) => `hull c${disc.colour}`)
        .attr("stroke-width", 1.1 * spacing)
        .attr("d", outline);
      stage.enliven(hulls, choose, () => {});
      drawEdges(isOpen);

      const lit = stage.shapes.append("path").attr("class", "edges lit");
      const light = (member) => {
        const a = member || found;
        lit.attr("d", a ? strokes(a.neighbours.map((b) => ({ a, b }))) : "");
      };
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
      const least = 10 * spacing;
      return { ...box, width: Math.max(box.width, least), height: Math.max(box.height, least) };
    },
    legend() {
      const edges = drawnEdges.length < data.edges
        ? `an even sample of ${number(drawnEdges.length)} edges` : "every edge";
      if (data.edges === 0) return "The graph has no edges, so every vertex is alone.";
      const others = root.children.length < root.parts ? ", or in the smallest communities" : "";
      const grey = members.some((member) => !member.community) ? ` Grey vertices are alone${others}.` : "";
      return `Every vertex, sized by its neighbours, and ${edges}. Click a community's outline to open it.${grey}`;
    },
  };
})();

// What is open, and the controls that change it.
/* global d3, data, root, discs, isDrawn, stage, discView, vertexView, drawPanel, startSearch */
/* global REGION, mainScale, scalePicker, showScale, isOnMap, communityAt, pathTo */

/** Up to this size a graph is clearest vertex by vertex, and the page starts so. */
const SMALL_GRAPH = 500;
const ZOOM_STEP = 1.6;
const MOVE_STEP = 60;

const startsWithVertices = isDrawn && (data.vertices <= SMALL_GRAPH || discs.length === 0);
const state = { view: startsWithVertices ? vertexView : discView, open: root, found: null };

function draw(glides) {
  const { view, open, found } = state;
  const wasInControls = document.activeElement.closest("#panel, #trail, #matches, #leaders");
  stage.clear();
  const box = view.draw(open, found, choose);
  if (box) stage.frame(box, glides);
  drawPanel(open, found, choose);
  scalePicker.mark(open);
  d3.select("#legend").text(view.legend(open));
  d3.select("#show-discs").attr("aria-pressed", view === discView);
  d3.select("#show-vertices").attr("aria-pressed", view === vertexView);
  // The button that was pressed is gone, so the keyboard goes on from the top of the panel.
  if (wasInControls) d3.select("#panel h2").node().focus({ preventScroll: true });
}

const holderOf = (member) => (state.view === vertexView ? member.community || root : member.parent);

/** Such a region is passed over, on the way down and up. */
const isOneCommunity = (disc) => disc.level === REGION && disc.parts === 1 && disc.children.length === 1;

/** Opens a disc, or marks a vertex and opens what holds it. */
function choose(item) {
  if (!item.isVertex && !isOnMap(item)) showScale(item.scale);
  state.found = item.isVertex ? item : null;
  state.open = item.isVertex ? holderOf(item) : item;
  if (isOneCommunity(state.open)) [state.open] = state.open.children;
  draw(true);
}

/** Opens a community at its own scale, from a part of the page below the map. */
function visit(community) {
  if (community.scale !== root.scale) showScale(community.scale);
  choose(community);
  d3.select("#map").node().scrollIntoView();
}

/** The marked vertex stays in view, or else the leader of the open community. */
function pickScale(scale) {
  const { found, open } = state;
  const followed = pathTo(open).some((disc) => disc.scale) && open.leader;
  showScale(scale);
  if (found) state.open = holderOf(found);
  else state.open = (followed && communityAt(scale, followed)) || (isOnMap(open) ? open : root);
  draw(false);
}

function goUp() {
  if (!state.found && state.open === root) return;
  const above = state.open.parent || root;
  const isPassedOver = above.level === REGION && (state.view === vertexView || isOneCommunity(above));
  choose(isPassedOver ? root : above);
}

function showView(view) {
  state.view = view;
  if (state.found && view === discView) state.open = state.found.parent;
  draw(false);
}

function startControls() {
  d3.select("#views").property("hidden", !isDrawn);
  d3.select("#show-discs").on("click", () => showView(discView));
  d3.select("#show-vertices").on("click", () => showView(vertexView));
  d3.select("#zoom-in").on("click", () => stage.zoomBy(ZOOM_STEP));
  d3.select("#zoom-out").on("click", () => stage.zoomBy(1 / ZOOM_STEP));
  d3.select("#zoom-fit").on("click", () => stage.refit(true));

  const keys = {
    "+": () => stage.zoomBy(ZOOM_STEP),
    "=": () => stage.zoomBy(ZOOM_STEP),
    "-": () => stage.zoomBy(1 / ZOOM_STEP),
    ArrowLeft: () => stage.moveBy(MOVE_STEP, 0),
    ArrowRight: () => stage.moveBy(-MOVE_STEP, 0),
    ArrowUp: () => stage.moveBy(0, MOVE_STEP),
    ArrowDown: () => stage.moveBy(0, -MOVE_STEP),
  };
  d3.select("#picture")
    .on("keydown", () => {
      const { key, ctrlKey, metaKey, altKey } = d3.event;
      if (!keys[key] || ctrlKey || metaKey || altKey) return;
      d3.event.preventDefault();
      keys[key]();
    })
    .on("click", () => {
      const under = d3.select(d3.event.target);
      if (!under.classed("open")) goUp();
      else if (under.datum() !== state.open) choose(under.datum());
    });
  d3.select(".explorer").on("keydown", () => d3.event.key === "Escape" && goUp());

  // The table's rows and the matrix's frames.
  d3.selectAll("[data-disc]").on("click", () => visit(discs[d3.event.currentTarget.dataset.disc]));
  let width = innerWidth;
  addEventListener("resize", () => {
    if (innerWidth !== width) stage.refit(false);
    width = innerWidth;
  });
}

if (discs.length === 0 && !isDrawn) {
  const reason = data.vertices === 0 ? "The graph is empty." : "There are no communities: every vertex is alone.";
  d3.select("#map").append("p").attr("class", "empty").text(reason);
} else {
  d3.select(".explorer").property("hidden", false);
  showScale(mainScale);
  scalePicker.start(pickScale, visit);
  startControls();
  startSearch(choose);
  draw(false);
}

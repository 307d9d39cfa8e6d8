// The search box, over the names that the page holds.
/* global d3, data, members, holdsAllNames, drawRows, number, amount */
/* exported startSearch */

const MOST_MATCHES = 10;

/** Without case and accents. */
const folded = (text) => text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase();

/** 0 for the name itself, more for looser matches, and -1 for none. */
function distance(member, query, key) {
  if (member.name === query) return 0;
  member.key = member.key || folded(member.name);
  const at = member.key.indexOf(key);
  if (at >= 0) return member.key === key ? 1 : 2 + Math.sign(at);
  // A name that was cut short is found by the whole of it.
  const pieces = member.name.includes("…") ? member.name.split("…") : [];
  return pieces.length > 0 && pieces[0] !== "" && pieces.every((piece) => query.includes(piece)) ? 4 : -1;
}

function matchesOf(query) {
  const key = folded(query);
  return members
    .map((member) => ({ member, distance: distance(member, query, key) }))
    .filter((match) => match.distance >= 0)
    .sort((a, b) => a.distance - b.distance || b.member.degree - a.member.degree)
    .map((match) => match.member);
}

function placeText({ communityName: name }) {
  if (name === undefined) return "alone";
  return name === null ? "small community" : `community ${name.slice(0, 12)}`;
}

function startSearch(choose) {
  const box = d3.select("#search");
  const list = d3.select("#matches");
  const close = () => list.property("hidden", true);
  const pick = (member) => {
    close();
    choose(member);
  };
  if (!holdsAllNames) box.attr("placeholder", "Find a leading member");

  function update() {
    const query = box.property("value").trim();
    list.property("hidden", query === "").selectAll("*").remove();
    if (query === "") return [];
    const matches = matchesOf(query);
    drawRows(list, matches.slice(0, MOST_MATCHES), {
      text: (member) => member.label,
      figure: placeText,
      choose: pick,
    });
    const count = matches.length === 0 ? "No match." : `${amount(matches.length, "match", "matches")}.`;
    const scope = ` The page holds only the ${number(members.length)} leading names of ` +
      `${number(data.vertices)}; the partition has them all.`;
    list.append("p").text(holdsAllNames ? count : count + scope);
    return matches;
  }

  box.on("input focus", update).on("keydown", () => {
    if (d3.event.key !== "Enter") return;
    const [first] = update();
    if (first) pick(first);
  });
  d3.select(".finder").on("keydown", () => {
    const { key, target } = d3.event;
    const stops = [box.node(), ...list.selectAll("button").nodes()];
    const next = stops[stops.indexOf(target) + { ArrowDown: 1, ArrowUp: -1 }[key]];
    if (next) {
      d3.event.preventDefault();
      next.focus();
    }
    if (key !== "Escape") return;
    d3.event.stopPropagation();
    box.node().focus();
    close();
  });
  for (const type of ["click", "focusin"]) {
    document.addEventListener(type, ({ target }) => target.closest(".finder") || close());
  }
}

// Why a vertex is where it is: the weight of its edges into each community.
/* global data, root, mainScale, holdsAllEdges, communityAt */
/* exported tiesOf */

const MOST_OTHER_TIES = 5;

/** At any scale, from the edges that the page holds. */
function summedTies(member) {
  const ties = { scale: root.scale, all: 0, own: 0 };
  const others = new Map();
  for (const [{ community }, weight] of member.neighbours) {
    ties.all += weight;
    if (!community) continue;
    if (community === member.community) ties.own += weight;
    else others.set(community, (others.get(community) || 0) + weight);
  }
  ties.others = [...others].map(([community, weight]) => ({ community, weight }))
    .sort((a, b) => b.weight - a.weight || a.community.index - b.community.index)
    .slice(0, MOST_OTHER_TIES);
  return ties;
}

/** At the main scale, as the data has them. */
function givenTies(member) {
  const row = data.ties[member.index];
  const [all, own, ...pairs] = data.weighted ? row : [member.degree, member.mainInside, ...row];
  const others = [];
  for (let i = 0; i < pairs.length; i += 2) others.push({ community: mainScale.discs[pairs[i]], weight: pairs[i + 1] });
  return { scale: mainScale, all, own, others };
}

/** {scale, community, all, own, others}, where each of the others is {community, weight}, the heaviest first. */
function tiesOf(member) {
  const ties = holdsAllEdges && member.community ? summedTies(member) : givenTies(member);
  return { ...ties, community: communityAt(ties.scale, member) };
}

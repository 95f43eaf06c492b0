// Where each bus is drawn: at its coordinates, or in a tidy tree if the feeder has too few of them.

const LEAF_LENGTH = 0.55;

/** The buses that the roots reach, each after its parent. Links that close a loop are no part of it. */
export function treeOf(feeder, roots = feeder.sources, allowed = () => true) {
  const neighbours = feeder.buses.map(() => []);
  for (const link of feeder.links.filter((one) => one.kind !== "open")) {
    neighbours[link.from].push([link.to, link]);
    neighbours[link.to].push([link.from, link]);
  }
  const nodes = new Map(roots.map((bus) => [bus, { bus, children: [] }]));
  for (const node of nodes.values()) {
    for (const [bus, link] of neighbours[node.bus]) {
      if (nodes.has(bus) || !allowed(link)) continue;
      nodes.set(bus, { bus, link, parent: node, children: [] });
      node.children.push(nodes.get(bus));
    }
  }
  return nodes;
}

/** The transformer that feeds a bus, with all behind it. */
export function districtOf(feeder, tree, bus) {
  let node = tree.get(bus);
  while (node?.parent && node.link.kind !== "transformer") node = node.parent;
  if (!node?.parent) return null;
  const inside = (link) => link === node.link || (link.from !== node.parent.bus && link.to !== node.parent.bus);
  return { name: node.link.name, tree: treeOf(feeder, [node.parent.bus], inside) };
}

/** A bus without coordinates stands with its nearest neighbour that has some. Null if most have none. */
export function mapLayout(feeder, tree) {
  const nodes = [...tree.values()];
  const known = nodes.filter((node) => feeder.buses[node.bus].x !== undefined);
  const distinct = new Set(known.map(({ bus }) => `${feeder.buses[bus].x} ${feeder.buses[bus].y}`));
  if (distinct.size < Math.max(2, nodes.length / 3)) return null;
  const squeeze = feeder.geographic ? Math.cos((feeder.buses[known[0].bus].y * Math.PI) / 180) : 1;
  const points = new Map(known.map(({ bus }) => [bus, [feeder.buses[bus].x * squeeze, feeder.buses[bus].y]]));
  const borrow = (node, from) =>
    node && from && !points.has(node.bus) && points.has(from.bus) && points.set(node.bus, points.get(from.bus));
  for (const node of nodes) borrow(node, node.parent);
  for (const node of [...nodes].reverse()) borrow(node.parent, node);
  for (const node of nodes) borrow(node, node.parent);
  return { points, toScale: true };
}

/** The longest way runs straight on; each branch takes the highest free row below it. */
export function treeLayout(feeder, tree) {
  const served = new Set(feeder.customers.map((customer) => customer.bus));
  const nodes = [...tree.values()];
  const column = new Map();
  for (const node of nodes) {
    const counts = node.children.length !== 1 || served.has(node.bus) || node.link?.kind === "transformer";
    column.set(node, node.parent ? column.get(node.parent) + (counts ? 1 : 0) : 0);
  }
  const reach = new Map();
  for (const node of [...nodes].reverse()) {
    reach.set(
      node,
      node.children.reduce((most, child) => Math.max(most, reach.get(child)), column.get(node)),
    );
  }
  const points = new Map();
  const taken = [];
  const branches = nodes.filter((node) => !node.parent);
  while (branches.length > 0) {
    const first = branches.pop();
    const [from, to] = [column.get(first.parent ?? first), reach.get(first)];
    let row = 0;
    for (let cell = from; cell < to; cell++) row = Math.max(row, taken[cell] ?? 0);
    for (let cell = from; cell < to; cell++) taken[cell] = row + 1;
    for (let node = first; node; ) {
      const [straight, ...aside] = [...node.children].sort((a, b) => reach.get(b) - reach.get(a));
      points.set(node.bus, [column.get(node) - (straight ? 0 : 1 - LEAF_LENGTH), -row]);
      branches.push(...aside);
      node = straight;
    }
  }
  return { points, toScale: false };
}

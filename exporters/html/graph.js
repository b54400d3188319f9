"use strict";

// A drawing shows one component, what uses it, and as much below it as stays readable.
const MOST_NODES = 60, MOST_CHILDREN = 40, DEEPEST = 12;
const NODE_WIDTH = 190, NODE_HEIGHT = 22, COLUMN = 230, ROW = 28, MOST_LETTERS = 28;

// grow lays a tree over the graph, a whole level at a time, so that each component is drawn once.
function grow(components, tops) {
  const nodes = new Map(), top = { index: -1, depth: -1, children: [] };
  const fresh = node => (node === top ? tops : (components[node.index].edges ?? []).map(edge => edge.to)).filter(index => !nodes.has(index));
  for (let level = [top]; level.length; level = level.flatMap(node => node.children)) {
    const depth = level[0].depth + 1, total = nodes.size + new Set(level.flatMap(fresh)).size;
    const fits = total <= MOST_NODES && depth <= DEEPEST || nodes.size <= 1;
    for (const node of level) {
      const targets = fresh(node);
      node.children = targets.slice(0, fits ? MOST_CHILDREN : 0).map(index => ({ index, depth, children: [], parent: node }));
      node.hidden = targets.length - node.children.length;
      for (const child of node.children) nodes.set(child.index, child);
    }
  }
  return { top, nodes };
}

// place gives each leaf a row, and each parent that of its first child. It returns the next free row.
function place(node, row) {
  node.row = row;
  return node.children.reduce((next, child) => place(child, next), row) + (node.children.length ? 0 : 1);
}

function shape(parent, name, attributes, text) {
  const made = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", name));
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  if (text) made.textContent = text;
  return made;
}

function drawGraph(container, components, tops, chosen, choose) {
  const { top, nodes } = grow(components, tops);
  const users = tops.length === 1 ? components[tops[0]].users : [];
  const userNodes = users.slice(0, MOST_CHILDREN).map((index, row) => ({ index, row, depth: -1 }));
  const x = node => 1 + (node.depth + (users.length ? 1 : 0)) * COLUMN, y = node => 1 + node.row * ROW;
  const all = [...userNodes, ...nodes.values()];
  const unseen = top.hidden + users.length - userNodes.length;
  const rows = Math.max(place(top, 0), userNodes.length);

  container.replaceChildren();
  const svg = shape(container, "svg", {
    width: Math.max(0, ...all.map(x)) + NODE_WIDTH + 50, height: (rows + (unseen ? 1 : 0)) * ROW, role: "group", "aria-label": "Dependency graph",
  });
  const link = (from, to, edge, inTree) => {
    const x1 = x(from) + NODE_WIDTH, y1 = y(from) + NODE_HEIGHT / 2, x2 = x(to), y2 = y(to) + NODE_HEIGHT / 2;
    shape(svg, "path", { d: `M${x1} ${y1}C${x1 + 25} ${y1} ${x2 - 25} ${y2} ${x2} ${y2}`, class: `${edge.dev ? "dev" : ""} ${inTree ? "" : "cross"}` });
  };
  for (const node of all) {
    for (const edge of components[node.index].edges ?? []) {
      const to = nodes.get(edge.to);
      if (to && (node.depth >= 0 || to.depth === 0)) link(node, to, edge, node.depth < 0 || to.parent === node);
    }
  }
  for (const node of all) {
    const c = components[node.index], letters = [...`${c.name} ${c.version ?? ""}`.trim()];
    const group = shape(svg, "g", {
      transform: `translate(${x(node)} ${y(node)})`, tabindex: 0, role: "button",
      class: `${node.index === chosen ? "chosen" : ""} ${c.gaps?.includes("Unresolved") ? "unresolved" : ""}`,
    });
    shape(group, "title", {}, letters.join(""));
    shape(group, "rect", { width: NODE_WIDTH, height: NODE_HEIGHT, rx: 4 });
    // The end of a long name says more than its group.
    shape(group, "text", { x: 6, y: 15 }, letters.length > MOST_LETTERS ? "…" + letters.slice(1 - MOST_LETTERS).join("") : letters.join(""));
    if (node.hidden) shape(shape(group, "g", { class: "more" }), "text", { x: NODE_WIDTH + 3, y: node.children.length ? 8 : 15 }, "+" + node.hidden);
    group.onclick = () => choose(node.index);
    group.onkeydown = event => event.key === "Enter" && choose(node.index);
  }
  if (unseen) shape(svg, "text", { x: 6, y: rows * ROW + 15 }, `and ${unseen} more, which the table lists`);
}

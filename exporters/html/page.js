
// Text from the SBOM reaches the page only as text nodes.
const byId = id => document.getElementById(id);
const data = JSON.parse(byId("data").textContent), components = data.components;
const ROWS_AT_ONCE = 200, NO_LICENSE = "(unknown)";

function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

const button = (text, onclick) => element("button", { type: "button", title: text, onclick }, text);
const counted = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

// The view is kept in the address, so that it can be linked to, and Back works.
const view = () => new URLSearchParams(location.hash.slice(1));

function changedView(changes) {
  const next = view();
  for (const [key, value] of Object.entries(changes)) value === "" ? next.delete(key) : next.set(key, value);
  return "#" + next;
}

function go(changes, section) {
  location.hash = changedView(changes);
  byId(section).scrollIntoView({ block: "nearest" });
}

const choose = index => go({ component: index }, "browser");
const filterBy = (kind, value) => go({ license: "", gap: "", usedBy: "", [kind]: value }, "search");

// showTable adds rows a batch at a time, which keeps a large SBOM quick.
function showTable(container, headings, items, cells, whenEmpty) {
  if (!items.length) return container.replaceChildren(element("p", { className: "note" }, whenEmpty));
  const body = element("tbody"), more = button("", addRows);
  function addRows() {
    for (const item of items.slice(body.rows.length, body.rows.length + ROWS_AT_ONCE)) {
      body.append(element("tr", {}, ...cells(item).map(cell => element("td", {}, cell ?? ""))));
    }
    more.textContent = `Show more (${counted(items.length - body.rows.length, "row")} left)`;
    more.hidden = body.rows.length === items.length;
  }
  addRows();
  const head = element("thead", {}, element("tr", {}, ...headings.map(text => element("th", {}, text))));
  container.replaceChildren(element("table", {}, head, body), more);
}

function showBars(container, kind, values) {
  const counts = new Map();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  for (const [value, count] of [...counts].sort((a, b) => b[1] - a[1])) {
    const bar = element("div", { className: "bar" });
    bar.style.width = 100 * count / components.length + "%";
    container.append(button(value, () => filterBy(kind, value)), bar, element("span", {}, count.toLocaleString("en")));
  }
  if (!counts.size) container.append("None.");
}

function showComponents() {
  const v = view(), words = (v.get("search") ?? "").toLowerCase().split(/\s+/);
  const license = v.get("license"), gap = v.get("gap"), user = components[v.get("usedBy")];
  const found = components.filter(c => (!license || (c.license ?? NO_LICENSE) === license) && (!gap || c.gaps?.includes(gap)) &&
    (!user || c.users.includes(user.index)) && words.every(word => c.text.includes(word)));
  const filter = license ?? gap ?? (user && "Used by " + user.name);
  Object.assign(byId("filter"), { hidden: !filter, textContent: `${filter} ×` });
  byId("count").textContent = `${found.length.toLocaleString("en")} of ${counted(components.length, "component")}`;
  showTable(byId("components"), ["Name", "Version", "Licence", "Scope", "Package URL"], found,
    c => [button(c.name, () => choose(c.index)), c.version, c.license, c.scopes, c.purl], "No component matches.");
}

function showChosen() {
  const picked = components[view().get("component")];
  const tops = picked ? [picked] : components.filter(c => c.index < data.roots || !c.users.length);
  const c = tops[0] ?? components[0];
  byId("reset").hidden = !picked;
  if (!c) return;
  drawGraph(byId("graph"), components, tops.length ? tops.map(top => top.index) : [c.index], c.index, choose);
  byId("chosen").textContent = `${c.name} ${c.version ?? ""}`;
  const asLink = text => /^https?:\/\/\S+$/.test(text) ? element("a", { href: text, rel: "noopener noreferrer" }, text) : text;
  const rows = [
    ["Package URL", c.purl], ...(c.details ?? []).map(([name, text]) => [name, asLink(text)]),
    ["Uses", c.edges && button(counted(c.edges.length, "component"), () => filterBy("usedBy", c.index))], ["Gaps", c.gaps?.join("\n")],
  ];
  byId("details").replaceChildren(...rows.filter(row => row[1]).flatMap(([name, value]) => [element("dt", {}, name), element("dd", {}, value)]));
}

function show() {
  byId("search").value = view().get("search") ?? "";
  showChosen();
  showComponents();
}

components.forEach((c, index) => {
  const text = [c.name, c.version, c.license, c.scopes, c.purl, ...(c.details ?? []).map(row => row[1])].join("\n").toLowerCase();
  Object.assign(c, { index, text, users: [] });
});
for (const c of components) for (const edge of c.edges ?? []) components[edge.to].users.push(c.index);

const links = components.reduce((sum, c) => sum + c.users.length, 0);
byId("summary").append(`${counted(components.length, "component")} · ${counted(links, "edge")} · ${data.created}`);
if (data.incomplete) byId("summary").append(" · ", element("strong", { className: "warn" }, "incomplete"));
showBars(byId("licenses"), "license", components.map(c => c.license ?? NO_LICENSE));
showBars(byId("gaps"), "gap", components.flatMap(c => c.gaps ?? []));
byId("security").hidden = !data.vulnerabilities;
showTable(byId("vulnerabilities"), ["Vulnerability", "Severity", "Component", "State", "Detail"], data.vulnerabilities ?? [],
  v => [v.id, v.severity, v.component < 0 ? v.subject : button(v.subject, () => choose(v.component)), v.state, v.detail], "None.");
showTable(byId("warnings"), ["Where", "What"], data.warnings ?? [], row => row, "None.");
showTable(byId("losses"), ["Output", "Component", "Field", "Reason"], data.losses ?? [], row => row, "None, in reading the inputs or in the other outputs of this run.");

byId("search").oninput = event => {
  history.replaceState(null, "", changedView({ search: event.target.value }));
  showComponents();
};
byId("filter").onclick = () => filterBy("gap", "");
byId("reset").onclick = () => choose("");
window.onhashchange = show;
show();

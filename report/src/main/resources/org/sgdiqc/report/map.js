"use strict";

const byId = (id) => document.getElementById(id);
const map = JSON.parse(byId("data").textContent);
const cells = map.cells.map(([lr, momentum, status, bounds, shades], k) =>
  ({ lr, momentum, status, bounds, shades, place: [k % map.width, Math.floor(k / map.width)] }));
const cellAt = (column, row) => cells[clamp(row, map.height) * map.width + clamp(column, map.width)];
const clamp = (value, count) => Math.max(0, Math.min(count - 1, Math.round(value)));
const left = (column) => (100 * (column + 0.5)) / map.width;
const down = (row) => 100 - (100 * (row + 0.5)) / map.height;
const at = ([column, row]) => ({ left: `${left(column)}%`, top: `${down(row)}%` });
const marked = { best: map.best && cellAt(...map.best), own: map.own };
let chosen;

function add(parent, tag, { text = "", className = "", style = {} } = {}) {
  const element = parent.appendChild(document.createElement(tag));
  Object.assign(element, { textContent: text, className });
  Object.assign(element.style, style);
  return element;
}

function colour(shade) {
  const step = shade * (map.ramp.length - 1);
  const first = Math.min(map.ramp.length - 2, Math.floor(step));
  const mixed = (shift) => ((map.ramp[first] >> shift) & 255) * (first + 1 - step)
    + ((map.ramp[first + 1] >> shift) & 255) * (step - first);
  return `rgb(${[16, 8, 0].map((shift) => Math.round(mixed(shift))).join(",")})`;
}

// A browser restores the switch when one comes back, so the colours always follow from it.
function paint() {
  const scale = [...byId("colours").querySelectorAll("input")].findIndex((input) => input.checked);
  for (const cell of cells.filter(({ status }) => status === "certified")) {
    cell.element.style.background = colour(cell.shades[scale]);
  }
  byId("scale").replaceChildren();
  for (const [share, text] of map.scales[scale].ticks) {
    add(byId("scale"), "span", { text, style: { left: `${100 * (1 - share)}%` } });
  }
}

function onData({ lr, momentum }) {
  const edge = map.edges.find(([known]) => Number(known) === Number(momentum))?.[1];
  return edge === undefined ? "" : ` On your data${map.edgeIsExact ? "" : ", by an estimate,"} it ${
    Number(lr) < edge ? "converges" : "diverges"}; their edge is at lr = ${Number(edge.toPrecision(3))}.`;
}

// A line may break between these pieces, but not inside one.
function write(id, pieces) {
  byId(id).replaceChildren();
  pieces.forEach((text, k) => {
    byId(id).append(k ? " " : "");
    add(byId(id), "span", { text });
  });
}

// The only place that changes the answer, so that all its parts are of one setting.
function choose(setting) {
  const { lr, momentum, status, bounds, place } = (chosen = setting);
  const nesterov = map.nesterov && Number(momentum) > 0;
  [byId("lr").value, byId("beta").value] = [lr, momentum];
  byId("setting").textContent = `lr = ${lr}, momentum = ${momentum}: ${status}`;
  byId("bounds").textContent = bounds + onData(setting);
  write("command", [...map.command, `--lr ${lr}`, `--momentum ${momentum}`, ...(nesterov ? ["--nesterov"] : [])]);
  const call = ["params", `lr=${lr}`, `momentum=${momentum}`, ...map.decay, ...(nesterov ? ["nesterov=True"] : [])];
  write("torch", `torch.optim.SGD(${call.join(", ")})`.split(" ").concat(status === "certified" ? [] : ` # ${status}`));
  byId("copied").textContent = "";
  byId("nearest").hidden = status !== "not computed";
  Object.assign(byId("cursor").style, place ? { display: "", ...at(place) } : { display: "none" });
}

function nearest({ lr, momentum }) {
  const far = (cell) => Math.abs(Math.log(cell.lr / lr)) + Math.abs(cell.momentum - momentum);
  return cells.reduce((best, cell) => (far(cell) < far(best) ? cell : best));
}

function chooseTyped(event) {
  event.preventDefault();
  const [lr, momentum] = ["lr", "beta"].map((id) => Number(byId(id).value.trim().replace(",", ".") || NaN));
  if (!(lr > 0 && lr < Infinity && momentum >= 0 && momentum < 1)) {
    byId("copied").textContent = "lr must be above 0, and momentum from 0 to under 1.";
    return;
  }
  const same = (known) => known && Number(known.lr) === lr && Number(known.momentum) === momentum;
  choose([marked.own, ...cells].find(same)
    ?? { lr, momentum, status: "not computed", bounds: "It is no cell of this map, so run its command." });
}

function pointedAt(event) {
  const box = byId("cells").getBoundingClientRect();
  return marked[event.target.className] ?? cellAt((map.width * (event.clientX - box.left)) / box.width - 0.5,
    (map.height * (box.bottom - event.clientY)) / box.height - 0.5);
}

function press(event) {
  const stride = event.shiftKey ? 5 : 1;
  const move = {
    ArrowLeft: [-stride, 0], ArrowRight: [stride, 0], ArrowUp: [0, stride], ArrowDown: [0, -stride],
    Home: [-map.width, 0], End: [map.width, 0],
  }[event.key];
  if (move && !(event.altKey || event.ctrlKey || event.metaKey)) {
    const [column, row] = nearest(chosen).place;
    choose(cellAt(column + move[0], row + move[1]));
    event.preventDefault();
  }
}

async function copy({ target }) {
  const source = byId(target.dataset.copies);
  try {
    await navigator.clipboard.writeText(source.textContent);
    byId("copied").textContent = "Copied.";
  } catch {
    getSelection().selectAllChildren(source);
    byId("copied").textContent = "Selected; copy it with your browser.";
  }
}

function drawPlane() {
  byId("cells").style.gridTemplate = `repeat(${map.height}, 1fr) / repeat(${map.width}, 1fr)`;
  for (const cell of cells) {
    const gridArea = `${map.height - cell.place[1]} / ${cell.place[0] + 1}`;
    cell.element = add(byId("cells"), "div", { className: cell.status, style: { gridArea } });
    cell.element.title = `lr = ${cell.lr}, momentum = ${cell.momentum}: ${cell.status}`;
  }
  map.across.forEach(([column, text]) => add(byId("across"), "span", { text, style: { left: `${left(column)}%` } }));
  map.up.forEach(([row, text]) => add(byId("up"), "span", { text, style: { top: `${down(row)}%` } }));
  byId("edge").setAttribute("points", map.edge.map(([x, y]) => `${left(x)},${down(y)}`).join(" "));
  for (const [className, setting] of Object.entries(marked)) {
    byId(className).hidden = !setting;
    byId(className).addEventListener("click", () => choose(setting));
    if (setting?.place) {
      add(byId("plot"), "i", { className, style: at(setting.place) });
    }
  }
}

function drawKeys() {
  const stops = map.ramp.map((_, k) => colour(k / (map.ramp.length - 1)));
  byId("ramp").style.background = `linear-gradient(to left, ${stops.join(",")})`;
  map.scales.forEach(({ name }, k) => {
    const label = add(byId("colours"), "label");
    Object.assign(add(label, "input"), { type: "radio", name: "colour", checked: k === map.shown });
    label.append(` certified ${name}`);
  });
  const keys = [["unstable", "unstable", true], ["undecided", "undecided", true], ["best", "best certified", map.best],
    ["own", "your setting", map.own?.place], ["edge", map.edgeName, map.edge.length]];
  for (const [className, name] of keys.filter(([, , present]) => present)) {
    const key = add(byId("legend"), "span");
    add(key, "i", { className });
    key.append(name);
  }
}

for (const id of ["subject", "summary", "momentum", "outside"]) {
  byId(id).textContent = map[id];
}
for (const [label, text] of map.grounds) {
  add(byId("grounds"), "dt", { text: label });
  add(byId("grounds"), "dd", { text });
}
drawPlane();
drawKeys();
paint();
choose(marked.own ?? marked.best ?? cells[0]);
addEventListener("pageshow", () => setTimeout(paint));
byId("colours").addEventListener("change", paint);
byId("plot").addEventListener("click", (event) => choose(pointedAt(event)));
byId("plot").addEventListener("keydown", press);
byId("fields").addEventListener("submit", chooseTyped);
byId("nearest").addEventListener("click", () => {
  choose(nearest(chosen));
  byId("lr").focus();
});
document.querySelectorAll("[data-copies]").forEach((button) => button.addEventListener("click", copy));

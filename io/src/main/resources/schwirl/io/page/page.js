"use strict";
// Draws a document of facts, a field and sections. Text only ever enters the page as text nodes.

const COLOURS = ["#1f5fa8", "#d55e00", "#009e73", "#cc79a7", "#7a5c00", "#56b4e9", "#444444"];
const byId = (id) => document.getElementById(id);

function fill(node, attributes, children) {
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children.flat(2));
  return node;
}
const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

function number(value) {
  const rounded = Number(value.toPrecision(10));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
  return plain ? String(rounded) : rounded.toExponential();
}

/** Maps values from low to high onto pixels, with round ticks. */
function scale(low, high, from, to, logarithmic) {
  const warp = logarithmic ? Math.log : (value) => value;
  const ticks = [];
  const most = Math.abs(to - from) / (to > from ? 70 : 40);
  if (logarithmic) {
    const stride = Math.max(1, Math.ceil(Math.log2(high / low) / most));
    for (let n = Math.ceil(Math.log2(low)); 2 ** n <= high; n += stride) ticks.push(2 ** n);
  } else {
    const decade = 10 ** Math.floor(Math.log10((high - low) / most));
    const step = decade * [1, 2, 5, 10].find((factor) => decade * factor * most >= 0.999 * (high - low));
    for (let n = Math.ceil(low / step - 1e-9); n * step <= high + 1e-9 * step; n++) ticks.push(n * step);
  }
  return { ticks, from, to, at: (value) => from + ((to - from) * (warp(value) - warp(low))) / (warp(high) - warp(low)) };
}

function span(values, margin, logarithmic) {
  const known = values.filter((value) => value !== null && (!logarithmic || value > 0));
  const low = known.reduce((a, b) => Math.min(a, b), known[0] ?? 1);
  const high = known.reduce((a, b) => Math.max(a, b), known[0] ?? 1);
  const room = Math.max(margin * (high - low), high - low > 1e-6 * Math.abs(high) ? 0 : 1e-5 * Math.abs(high) || 1);
  return logarithmic ? [low / 1.15, high * 1.15] : [low - room, high + room];
}

function axes(x, y, along, label, grid) {
  const middle = (y.from + y.to) / 2;
  return [
    x.ticks.map((tick) => [
      svg("line", { class: "grid", x1: x.at(tick), x2: x.at(tick), y1: y.from + 4, y2: grid ? y.to : y.from }),
      svg("text", { x: x.at(tick), y: y.from + 17, "text-anchor": "middle" }, number(tick)),
    ]),
    y.ticks.map((tick) => [
      svg("line", { class: "grid", x1: x.from - 4, x2: grid ? x.to : x.from, y1: y.at(tick), y2: y.at(tick) }),
      svg("text", { x: x.from - 7, y: y.at(tick) + 4, "text-anchor": "end" }, number(tick)),
    ]),
    svg("rect", { class: "frame", x: x.from, y: y.to, width: x.to - x.from, height: y.from - y.to }),
    svg("text", { x: (x.from + x.to) / 2, y: y.from + 35, "text-anchor": "middle" }, along),
    svg("text", { transform: `translate(12 ${middle}) rotate(-90)`, "text-anchor": "middle" }, label),
  ].flat(2);
}

function chart({ title, along, label, logarithmic, curves }, width = 520, range = null) {
  const x = scale(...span(curves.flatMap((curve) => curve.x), 0, logarithmic), 76, width - 16, logarithmic);
  const y = scale(...span(range ?? curves.flatMap((curve) => curve.y), 0.05, logarithmic), 230, 8, logarithmic);
  const colour = (n) => COLOURS[n % COLOURS.length];
  const drawn = curves.map((curve, n) => {
    const points = curve.x
      .map((at, i) => (curve.y[i] === null ? [NaN] : [x.at(at), y.at(curve.y[i])]))
      .filter((point) => point.every(Number.isFinite))
      .map((point) => point.map((pixel) => pixel.toFixed(1)));
    const line = svg("polyline", {
      points: points.join(" "), fill: "none", stroke: colour(n), "stroke-width": 1.6, "stroke-linejoin": "round",
      "stroke-dasharray": curve.style === "dashed" ? "6 4" : "none",
    });
    const marks = () => points.map(([cx, cy]) => svg("circle", { cx, cy, r: 3.2, fill: colour(n) }));
    return curve.style === "marks" ? marks() : curve.style === "both" ? [line, ...marks()] : [line];
  });
  const legend = curves.map((curve, n) => {
    const key = html("span", {}, { marks: "● ", dashed: "┄ " }[curve.style] ?? "━ ", curve.name);
    key.style.color = colour(n);
    return key;
  });
  return html("figure", {}, html("figcaption", {}, html("b", {}, title), legend),
    svg("svg", { viewBox: `0 0 ${width} 272`, role: "img", "aria-label": label }, axes(x, y, along, label, true), drawn));
}

/** One frame of a clip, with its colour bar and the borders of the subdomains. */
function picture(clip, frame, borders) {
  if (frame.y) {
    const curves = [{ name: frame.label, x: frame.x, y: frame.y }];
    return chart({ title: "", along: "x", label: clip.label, curves }, 1050, [clip.low, clip.high]);
  }
  const [x0, x1, y0, y1] = clip.view;
  const unit = Math.min(880 / (x1 - x0), 520 / (y1 - y0));
  const [width, height] = [x1 - x0, y1 - y0].map((length) => Math.max(120, unit * length));
  const x = scale(x0, x1, 60, 60 + width);
  const y = scale(y0, y1, 8 + height, 8);
  const bar = scale(clip.low, clip.high, y.from, y.to);
  const box = { x: x.from, y: y.to, width, height };
  const stops = clip.colours.map((colour, n) => svg("stop", { offset: n / (clip.colours.length - 1), "stop-color": colour }));
  const outline = ([a, b, c, d]) =>
    svg("rect", { class: "border", x: x.at(a), y: y.at(d), width: x.at(b) - x.at(a), height: y.at(c) - y.at(d) });
  return html("figure", {}, svg("svg", { viewBox: `0 0 1050 ${height + 52}`, role: "img", "aria-label": clip.label },
    svg("linearGradient", { id: "bar", x1: 0, y1: 1, x2: 0, y2: 0 }, stops),
    svg("clipPath", { id: "view" }, svg("rect", box)),
    svg("image", { ...box, href: frame.image, preserveAspectRatio: "none" }),
    svg("g", { "clip-path": "url(#view)" }, borders.map(outline)),
    axes(x, y, "x", "y", false),
    svg("rect", { x: x.to + 16, y: y.to, width: 14, height, fill: "url(#bar)", stroke: "#8b95a1" }),
    bar.ticks.map((tick) => svg("text", { x: x.to + 35, y: bar.at(tick) + 4 }, number(tick)))));
}

function section({ heading, note, head, rows, charts, text }) {
  const cell = (value) => html("td", value === "MISS" ? { class: "miss" } : {}, value);
  const table = () => html("div", { class: "scroll" }, html("table", {},
    html("tr", {}, head.map((name) => html("th", {}, name))), rows.map((row) => html("tr", {}, row.map(cell)))));
  return html("section", {}, html("h2", {}, heading), note ? html("p", {}, note) : [], rows?.length ? table() : [],
    html("div", { class: "charts" }, (charts ?? []).map((each) => chart(each))), text ? html("pre", {}, text) : []);
}

let shown = JSON.parse(byId("document").textContent);
const choice = () => `${byId("quantity").value} ${byId("view-name").value}`;

function drawField() {
  const clip = shown.field?.clips[choice()];
  if (!clip) return;
  const slider = byId("frame");
  if (slider.max !== String(clip.frames.length - 1)) slider.value = slider.max = clip.frames.length - 1;
  slider.hidden = byId("play").hidden = clip.frames.length < 2;
  const frame = clip.frames[slider.value];
  byId("moment").textContent = frame.label;
  byId("picture").replaceChildren(picture(clip, frame, byId("borders").checked ? shown.field.borders : []));
}

function draw() {
  document.title = byId("title").textContent = shown.title;
  byId("status").textContent = shown.status;
  byId("facts").replaceChildren(...shown.facts.map(([name, value]) => html("div", {}, html("dt", {}, name), html("dd", {}, value))));
  byId("progress").value = shown.share ?? 0;
  byId("field").hidden = !shown.field;
  for (const [id, names] of shown.field ? [["quantity", shown.field.quantities], ["view-name", shown.field.views]] : []) {
    if (!byId(id).length) byId(id).append(...names.map((name) => html("option", {}, name)));
    byId(id).hidden = names.length < 2;
  }
  drawField();
  byId("sections").replaceChildren(...shown.sections.map(section));
}

function animate() {
  let timer = null;
  byId("play").onclick = () => {
    const next = () => {
      byId("frame").value = (Number(byId("frame").value) + 1) % (Number(byId("frame").max) + 1);
      drawField();
    };
    timer = timer ? clearInterval(timer) : setInterval(next, 250);
    byId("play").textContent = timer ? "Pause" : "Play";
  };
}

function follow() {
  const socket = new WebSocket(`ws://${location.host}/live${location.search}`);
  const enable = (on) => ["checkpoint", "stop"].forEach((id) => (byId(id).disabled = !on));
  const send = (text) => socket.readyState === WebSocket.OPEN && socket.send(text);
  byId("live").hidden = false;
  byId("borders").checked = true;
  byId("checkpoint").onclick = () => send("checkpoint");
  byId("stop").onclick = () => send("stop");
  byId("quantity").onchange = byId("view-name").onchange = () => send(`show ${choice()}`);
  socket.onopen = () => enable(true);
  socket.onmessage = (message) => {
    const first = !shown.field;
    shown = JSON.parse(message.data);
    draw();
    // All browsers share one picture, so each follows the last choice that any made.
    const [chosen] = Object.keys(shown.field.clips);
    if (chosen !== choice() && (first || !document.activeElement.matches("select"))) {
      [byId("quantity").value, byId("view-name").value] = chosen.split(" ");
      drawField();
    }
  };
  socket.onclose = () => {
    enable(false);
    if (shown.live) byId("status").textContent = "The connection is lost. The run may still be going on.";
  };
}

byId("frame").oninput = byId("borders").onchange = byId("quantity").onchange = byId("view-name").onchange = drawField;
animate();
if (shown.live) follow();
draw();

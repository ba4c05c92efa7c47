"use strict";
// Charts and pictures, drawn at the width that they are shown at, so that their text keeps its size.
// Text only ever enters the page as text nodes.

const CURVE_COLOURS = 7;
const CHART_HEIGHT = 220;
const TOP = 8;

function fill(node, attributes, children) {
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children.flat(3));
  return node;
}
const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const sheet = (width, height, label, ...children) =>
  svg("svg", { width, height, viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label }, children.flat(3));

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = "12px system-ui, sans-serif";
const textWidth = (text) => ruler.measureText(text).width;

function number(value) {
  const rounded = Number(value.toPrecision(14));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e7);
  return plain ? String(rounded) : rounded.toExponential().replace("+", "");
}
const widest = (ticks) => Math.max(0, ...ticks.map((tick) => textWidth(number(tick))));

/** Round values from low to high, about `most` at most. Counts, such as workers, get whole ones. */
function ticksOf({ low, high, logarithmic, whole }, most) {
  const ticks = [];
  if (logarithmic) {
    const stride = Math.max(1, Math.ceil(Math.log2(high / low) / most));
    for (let n = Math.ceil(Math.log2(low)); 2 ** n <= high; n += stride) ticks.push(2 ** n);
    return ticks;
  }
  const decade = 10 ** Math.floor(Math.log10((high - low) / most));
  const round = decade * [1, 2, 5, 10].find((factor) => decade * factor * most >= 0.999 * (high - low));
  const step = whole ? Math.max(1, round) : round;
  const first = Math.ceil(low / step - 1e-9);
  for (let n = 0; n <= most + 1 && (first + n) * step <= high + 1e-9 * step; n++) ticks.push((first + n) * step);
  return ticks;
}

/** Maps a range onto pixels. */
function scale(range, from, to, ticks) {
  const warp = range.logarithmic ? Math.log : (value) => value;
  const at = (value) => from + ((to - from) * (warp(value) - warp(range.low))) / (warp(range.high) - warp(range.low));
  return { ticks, from, to, at };
}

const upright = (range, height) => scale(range, TOP + height, TOP, ticksOf(range, Math.max(2.5, height / 36)));

/** A horizontal scale with as many ticks as leave room between their labels. */
function across(range, from, to) {
  for (let most = Math.max(2, (to - from) / 56); ; most /= 1.3) {
    const x = scale(range, from, to, ticksOf(range, most));
    if (x.ticks.length < 2 || x.at(x.ticks[1]) - x.at(x.ticks[0]) >= widest(x.ticks) + 14) return x;
  }
}

/** Centred under its place, unless that would put it past an edge of the sheet. */
function below(text, x, y, sheetWidth) {
  const half = textWidth(text) / 2 + 1;
  return svg("text", { x: Math.min(Math.max(x, half), sheetWidth - half), y, "text-anchor": "middle" }, text);
}

const boxOf = (x, y) => ({ x: x.from, y: y.to, width: x.to - x.from, height: y.from - y.to });

function axes(x, y, along, grid, sheetWidth) {
  return [
    x.ticks.map((tick) => [
      svg("line", { class: "grid", x1: x.at(tick), x2: x.at(tick), y1: y.from + 4, y2: grid ? y.to : y.from }),
      fill(below(number(tick), x.at(tick), y.from + 18, sheetWidth), { class: "x-tick" }, []),
    ]),
    y.ticks.map((tick) => [
      svg("line", { class: "grid", x1: x.from - 4, x2: grid ? x.to : x.from, y1: y.at(tick), y2: y.at(tick) }),
      svg("text", { class: "y-tick", x: x.from - 7, y: y.at(tick) + 4, "text-anchor": "end" }, number(tick)),
    ]),
    svg("rect", { class: "frame", ...boxOf(x, y) }),
    below(along, (x.from + x.to) / 2, y.from + 36, sheetWidth),
  ].flat(2);
}

let definitions = 0;

/** Shows only what lies in a box. */
function clipped(box, children) {
  const id = `clip-${definitions++}`;
  return [svg("clipPath", { id }, svg("rect", box)), svg("g", { "clip-path": `url(#${id})` }, children)];
}

function trace(curve, colour, x, y) {
  // Browsers drop a line whose ends are millions of pixels away.
  const near = (pixel) => Math.min(Math.max(pixel, -1e5), 1e5).toFixed(1);
  const points = curve.x
    .map((at, i) => (curve.y[i] === null ? [NaN] : [x.at(at), y.at(curve.y[i])]))
    .filter((point) => point.every(Number.isFinite))
    .map((point) => point.map(near));
  const line = svg("polyline", { class: `${colour} ${curve.style}`, points: points.join(" ") });
  const marked = curve.style === "marks" || curve.style === "both" || points.length === 1;
  const marks = marked ? points.map(([cx, cy]) => svg("circle", { class: colour, cx, cy, r: 3.2 })) : [];
  return curve.style === "marks" ? marks : [line, ...marks];
}

/** A curve's error bars, or the band about it. */
function errors(curve, colour, x, y) {
  const spans = (curve.error ?? []).flatMap((half, i) =>
    half > 0 && curve.y[i] !== null ? [[x.at(curve.x[i]), y.at(curve.y[i] - half), y.at(curve.y[i] + half)]] : [])
    .filter((span) => span.every(Number.isFinite));
  if (curve.style !== "band" && curve.style !== "shaded") {
    return spans.map(([at, low, high]) =>
      svg("path", { class: `${colour} error`, d: `M${at - 4},${low}h8m-4,0V${high}m-4,0h8` }));
  }
  const corners = [...spans.map(([at, low]) => [at, low]), ...spans.reverse().map(([at, , high]) => [at, high])];
  return svg("polygon", { class: colour, points: corners.join(" ") });
}

/** A title that names the quantity already stands alone. */
const heading = (title, label) => (!title ? label : title.toLowerCase().includes(label) ? title : `${title}: ${label}`);

/** The contents of a figure of curves. */
function chart({ title, along, label, remark, curves, ...ranges }, width) {
  const y = upright(ranges.y, CHART_HEIGHT);
  const x = across(ranges.x, Math.max(44, Math.ceil(widest(y.ticks)) + 10), width - 8);
  const colour = (n) => `c${n % CURVE_COLOURS}`;
  const legend = curves.map((curve, n) => {
    const key = html("span", { class: colour(n) }, { marks: "● ", dashed: "┄ ", broken: "┄ ", band: "┄ " }[curve.style] ?? "━ ");
    return curve.name ? html("span", {}, key, curve.name) : [];
  });
  const room = { ...boxOf(x, y), x: 0, width };
  return [
    html("figcaption", {}, html("b", {}, heading(title, label)), legend),
    sheet(width, y.from + 42, label, axes(x, y, along, true, width),
      clipped(room, curves.map((curve, n) => [errors(curve, colour(n), x, y), trace(curve, colour(n), x, y)]))),
    remark ? html("p", {}, remark) : "",
  ];
}

function colourBar(clip, from, to, top, sheetWidth) {
  const bar = across(clip, from, to);
  const stops = clip.colours.map((colour, n) => svg("stop", { offset: n / (clip.colours.length - 1), "stop-color": colour }));
  const id = `bar-${definitions++}`;
  return svg("g", { class: "bar" },
    svg("linearGradient", { id }, stops),
    svg("rect", { x: from, y: top, width: to - from, height: 12, fill: `url(#${id})` }),
    svg("rect", { class: "frame", x: from, y: top, width: to - from, height: 12 }),
    bar.ticks.map((tick) => [
      svg("line", { class: "frame", x1: bar.at(tick), x2: bar.at(tick), y1: top + 12, y2: top + 16 }),
      below(number(tick), bar.at(tick), top + 29, sheetWidth),
    ]),
    below(clip.label, (from + to) / 2, top + 47, sheetWidth));
}

/** The contents of a figure of one frame of a clip, with its colour bar and any solids and borders to lay over it. */
function picture(clip, frame, solids, borders, width, remark) {
  const [x0, x1, y0, y1] = clip.view;
  const [alongX, alongY] = [{ low: x0, high: x1 }, { low: y0, high: y1 }];
  if (frame.y) {
    const curves = [{ name: "", style: "line", x: frame.x, y: frame.y }];
    return chart({ along: "x", label: clip.label, curves, x: alongX, y: clip }, width);
  }
  const left = Math.ceil(widest(ticksOf(alongY, 520 / 36))) + 26;
  const unit = Math.min((width - left - 8) / (x1 - x0), 520 / (y1 - y0));
  const x = across(alongX, left, left + Math.max(120, unit * (x1 - x0)));
  const y = upright(alongY, Math.max(90, unit * (y1 - y0)));
  const outline = ([a, b, c, d]) =>
    svg("rect", { class: "border", x: x.at(a), y: y.at(d), width: x.at(b) - x.at(a), height: y.at(c) - y.at(d) });
  const barLength = Math.min(Math.max(x.to - x.from, 260), 520, width - left - 8);
  const barStart = Math.max(left, (x.from + x.to - barLength) / 2);
  return [
    html("figcaption", {}, html("b", {}, clip.label), [remark, clip.plane].filter(Boolean).map((words) => html("span", {}, words))),
    sheet(width, y.from + 102, clip.label,
      [frame.image, solids].filter(Boolean).map((href) => svg("image", { ...boxOf(x, y), href, preserveAspectRatio: "none" })),
      clipped(boxOf(x, y), borders.map(outline)),
      axes(x, y, clip.axes[0], false, width),
      svg("text", { x: 2, y: (y.from + y.to) / 2 + 4 }, clip.axes[1]),
      colourBar(clip, barStart, barStart + barLength, y.from + 48, width)),
  ];
}

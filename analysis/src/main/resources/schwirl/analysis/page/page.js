// Draws a document of facts, a field and sections, and keeps that of a running case up to date.

const byId = (id) => document.getElementById(id);
const LONGEST_RETRY_MILLIS = 4000;

let shown = JSON.parse(byId("document").textContent);

/** The key of the clip that is drawn, such as "pressure near". */
let chosen = "";

const selected = () => `${byId("quantity").value} ${byId("view-name").value}`;

function showChoice() {
  if (chosen) [byId("quantity").value, byId("view-name").value] = chosen.split(" ");
}

function table(head, rows) {
  const cell = (value, n) =>
    html("td", { class: value === "MISS" ? "miss" : value.length < 14 ? "short" : "", "data-head": head[n] }, value);
  return html("div", { class: "scroll" }, html("table", { class: rows.length <= 12 && head.length > 4 ? "listed" : "" },
    html("tr", {}, head.map((name) => html("th", {}, name))), rows.map((row) => html("tr", {}, row.map(cell)))));
}

function section({ heading, note, head, rows, charts, fields, images, terms, text }) {
  return html("section", {},
    html("h2", {}, heading),
    note ? html("p", {}, note) : [],
    rows?.length ? table(head, rows) : [],
    charts?.length ? html("div", { class: "charts" }, charts.map(() => html("figure", {}))) : [],
    fields ? html("div", { class: "charts" }, fields.map(() => html("figure", {}))) : [],
    images ? html("div", { class: "charts" }, images.map(([caption, src]) =>
      html("figure", { class: "image" }, html("figcaption", {}, html("b", {}, caption)), html("img", { src, alt: caption })))) : [],
    terms ? html("dl", { class: "terms" }, terms.map(([term, meaning]) => [html("dt", {}, term), html("dd", {}, meaning)])) : [],
    text ? html("pre", {}, text) : []);
}

function drawSections() {
  const holder = byId("sections");
  // Empty figures make the page shorter for a moment, which would move the reader's place.
  holder.style.minHeight = `${holder.offsetHeight}px`;
  holder.replaceChildren(...shown.sections.map(section));
  const figures = [...holder.querySelectorAll("figure:not(.image)")];
  const widths = figures.map((figure) => figure.clientWidth);
  const contents = (each, width) =>
    each.frames ? picture(each, each.frames[0], "", [], width, each.frames[0].label) : chart(each, width);
  shown.sections.flatMap(({ charts, fields }) => charts ?? fields ?? [])
    .forEach((each, n) => figures[n].append(...contents(each, widths[n])));
  holder.style.minHeight = "";
}

function drawField() {
  const clip = shown.field?.clips[chosen];
  if (!clip) return;
  const slider = byId("frame");
  if (slider.max !== String(clip.frames.length - 1)) slider.value = slider.max = clip.frames.length - 1;
  slider.hidden = byId("play").hidden = clip.frames.length < 2;
  const frame = clip.frames[slider.value];
  byId("moment").textContent = frame.label;
  byId("borders").parentElement.hidden = !frame.image || !shown.field.borders.length;
  const borders = byId("borders").checked ? shown.field.borders : [];
  const solids = shown.field.solids[chosen.split(" ")[1]];
  byId("picture").replaceChildren(html("figure", {}, picture(clip, frame, solids, borders, byId("picture").clientWidth)));
}

function draw() {
  document.title = byId("title").textContent = shown.title;
  byId("status").textContent = shown.status;
  byId("status").className = shown.failed ? "failed" : "";
  byId("notices").replaceChildren(...shown.notices.map((notice) => html("p", {}, notice)));
  byId("facts").replaceChildren(...shown.facts.map(([name, value]) => html("div", {}, html("dt", {}, name), html("dd", {}, value))));
  byId("progress").value = shown.share ?? 0;
  byId("field").hidden = !shown.field;
  if (shown.field) {
    for (const [id, names] of [["quantity", shown.field.quantities], ["view-name", shown.field.views]]) {
      if (!byId(id).length) byId(id).append(...names.map((name) => html("option", {}, name)));
      byId(id).hidden = names.length < 2;
    }
    // While a run goes on it sends one clip to all browsers: the last that any of them chose.
    if (!(chosen in shown.field.clips)) [chosen] = Object.keys(shown.field.clips);
  }
  drawField();
  drawSections();
}

function chooseHere() {
  if (selected() in shown.field.clips) chosen = selected();
  drawField();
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

/** Offers only what can be done: commands need the run, and a choice needs the run or the clips. */
function offer(connected) {
  const running = connected && shown.live;
  byId("checkpoint").disabled = byId("stop").disabled = !running;
  const choosable = running || Object.keys(shown.field?.clips ?? {}).length > 1;
  byId("quantity").disabled = byId("view-name").disabled = !choosable;
}

function follow(retryMillis) {
  const socket = new WebSocket(`ws://${location.host}/live${location.search}`);
  const send = (text) => socket.readyState === WebSocket.OPEN && socket.send(text);
  let asked = false;
  byId("checkpoint").onclick = () => send("checkpoint");
  byId("stop").onclick = () => send("stop");
  byId("quantity").onchange = byId("view-name").onchange = () => {
    asked = shown.live;
    return asked ? send(`show ${selected()}`) : chooseHere();
  };
  socket.onopen = () => {
    retryMillis = 0;
    byId("connection").hidden = true;
    offer(true);
  };
  socket.onmessage = (message) => {
    shown = JSON.parse(message.data);
    draw();
    // The update that follows a request may have been under way before it.
    if ((!asked || !shown.live) && selected() !== chosen) showChoice();
    asked = false;
    offer(true);
  };
  socket.onclose = () => {
    offer(false);
    if (!shown.live) return;
    showChoice();
    byId("connection").hidden = false;
    byId("connection").textContent =
      "The connection is lost, and this page keeps trying to reconnect. If it cannot, then the tunnel is closed, or the "
      + "run was killed or has lost a rank: see its terminal or job output.";
    byId("status").textContent = "This is the run as it was last seen.";
    const pause = Math.min(2 * retryMillis + 250, LONGEST_RETRY_MILLIS);
    setTimeout(() => follow(pause), pause);
  };
}

function followWidth() {
  let width = document.body.clientWidth;
  addEventListener("resize", () => {
    if (width === document.body.clientWidth) return;
    width = document.body.clientWidth;
    drawField();
    drawSections();
  });
}

byId("frame").oninput = byId("borders").onchange = drawField;
byId("quantity").onchange = byId("view-name").onchange = chooseHere;
animate();
if (shown.live) {
  byId("live").hidden = false;
  byId("borders").checked = true;
  follow(0);
}
draw();
showChoice();
followWidth();

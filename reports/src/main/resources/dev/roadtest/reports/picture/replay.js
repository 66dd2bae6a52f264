// The controls. They all set one time, which the address keeps as #t=SECONDS.
const slider = byId("time");
let playing = null;
let addressing = null;
let addressed = null;

function makeCamera([name], place) {
  const figure = add(byId("cameras"), "figure");
  const image = add(figure, "img");
  image.alt = `What the camera ${name} saw`;
  add(figure, "figcaption", name);
  return (time) => {
    const jpeg = latest(indexAt(frames, time), "views")?.views[place]?.[1];
    image.style.visibility = jpeg ? "visible" : "hidden";
    const source = `data:image/jpeg;base64,${jpeg}`;
    if (jpeg && image.src !== source) image.src = source;
  };
}

function makeEvent({ t, text, kind }) {
  const item = add(byId("events"), "li");
  item.className = kind ?? "";
  add(item, "button", seconds(t)).onclick = () => show(indexAt(ticks, t));
  add(item, "span", text);
  return (time) => item.classList.toggle("later", t > time);
}

// Failures stand above the slider and the rest below. A pin that would cover one after it moves aside.
// Its place is a CSS formula, so that it follows the page's width at once.
function makePin(flag) {
  const row = flags.filter(({ kind }) => (kind === "failure") === (flag.kind === "failure"));
  const place = row.indexOf(flag);
  const limits = row.slice(place).map(({ t }, between) => {
    const share = indexAt(ticks, t) / Math.max(1, ticks.length - 1);
    return `${share} * (100% - 20px) - ${21 * between}px`;
  });
  const pin = add(byId("pins"), "button", flag.number);
  pin.className = flag.kind;
  pin.title = `${seconds(flag.t)}: ${flag.label}`;
  pin.style.left = `min(max(${21 * place}px, min(${limits})), 100% - 20px - ${21 * (limits.length - 1)}px)`;
  pin.onclick = () => show(indexAt(ticks, flag.t));
}

const events = [
  ...frames.flatMap(({ t, events: texts }) => (texts ?? []).map((text) => ({ t, text }))),
  ...marks.map(({ t, kind, label }) => ({ t, kind, text: kind === "failure" ? `failed: ${label}` : label })),
].sort((a, b) => a.t - b.t);
const views = [
  drawScene,
  ...(frames.find((frame) => frame.views)?.views ?? []).map(makeCamera),
  ...signals.map(makePlot),
  ...events.map(makeEvent),
];

function draw(index) {
  const { t } = ticks[index];
  slider.value = index;
  byId("clock").textContent = seconds(t);
  byId("moment").href = `#t=${t}`;
  views.forEach((view) => view(t));
}

function show(index) {
  cancelAnimationFrame(playing);
  playing = null;
  byId("play").textContent = "Play";
  draw(Math.max(0, Math.min(ticks.length - 1, index)));
  // Browsers limit how often a page may change its address.
  clearTimeout(addressing);
  addressing = setTimeout(() => {
    addressed = byId("moment").href;
    location.replace(addressed);
  }, 200);
}

function play() {
  let time = slider.valueAsNumber === ticks.length - 1 ? 0 : ticks[slider.valueAsNumber].t;
  let last = performance.now();
  const advance = () => {
    const now = performance.now();
    time += (byId("rate").value * (now - last)) / 1000;
    last = now;
    if (time >= end) return show(ticks.length - 1);
    draw(indexAt(ticks, time));
    playing = requestAnimationFrame(advance);
  };
  clearTimeout(addressing);
  byId("play").textContent = "Pause";
  advance();
}

function followAddress() {
  const time = Number.parseFloat(new URLSearchParams(location.hash.slice(1)).get("t"));
  if (playing === null) draw(indexAt(ticks, Number.isFinite(time) ? time : start));
}

const step = (by) => show(slider.valueAsNumber + by);
const toggle = () => (playing === null ? play() : step(0));

byId("marks").querySelectorAll("button").forEach((button, index) => {
  button.onclick = () => show(indexAt(ticks, marks[index].t));
});
flags.forEach(makePin);
slider.max = ticks.length - 1;
slider.oninput = () => step(0);
byId("back").onclick = () => step(-1);
byId("forward").onclick = () => step(1);
byId("play").onclick = toggle;
byId("zoom").value = Math.max(6, Math.min(12, byId("scene").clientWidth / 80));
byId("zoom").oninput = byId("whole").onchange = () => draw(slider.valueAsNumber);
byId("whole").checked = byId("span").hidden = end < 1.5 * PLOTTED;
window.onresize = () => draw(slider.valueAsNumber);
byId("moment").onclick = () => navigator.clipboard?.writeText(byId("moment").href).catch(() => {});
byId("ghost").hidden = !ghost;
// Allure and replay --out show the page away from the one that lists it.
byId("up").hidden = !/\/pictures\/[^/]+$/.test(location.pathname);
// The page hears late of its own change of address, when the reader may have moved on.
window.onhashchange = ({ newURL }) => {
  if (newURL !== addressed) followAddress();
  addressed = null;
};
window.onkeydown = (event) => {
  const act = { ArrowLeft: () => step(-1), ArrowRight: () => step(1), " ": toggle }[event.key];
  const taken = event.target.matches(event.key === " " ? "button, select" : "input, select");
  if (!act || taken || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  act();
};
followAddress();

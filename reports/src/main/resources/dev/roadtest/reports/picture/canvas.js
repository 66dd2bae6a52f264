// Names come from users' files, so they only ever reach the page through textContent and fillText.
const byId = (id) => document.getElementById(id);
const { start, marks, ghost, actors, lanes, frames, signals } = JSON.parse(byId("data").textContent);
const FRESH = 1; // s for which a plan or a prediction is still drawn
const GHOST_AFTERWARDS = 6; // s for which the ghost drives on after the drive's end
const INK = "#1d232b";
const EGO_COLOUR = "#0b5cad";
const GHOST_COLOUR = "#b0187a";
const MARK_COLOURS = { failure: "#c0392b", braking: "#9a6200", difference: GHOST_COLOUR, note: "#59636f" };
const driveEnd = frames.at(-1).t;
const lastShown = marks.reduce((last, mark) => Math.max(last, mark.t), driveEnd + GHOST_AFTERWARDS);
// The stops of the slider: each tick of the drive, and then the ghost's.
const ticks = [...frames, ...(ghost?.frames ?? []).filter(({ t }) => t > driveEnd && t <= lastShown)];
const end = Math.max(ticks.at(-1).t, 0.01);
// Marks of one kind at one time share a flag on the road and a pin on the time line, with the first one's number.
const flags = marks.flatMap((mark, index) => {
  const same = marks.filter(({ t, kind }) => t === mark.t && kind === mark.kind);
  return same[0] === mark ? [{ ...mark, number: index + 1, label: same.map(({ label }) => label).join(", ") }] : [];
});

function indexAt(list, time) {
  let [low, high] = [0, list.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((list[middle].t + list[middle + 1].t) / 2 < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

// The index of the ghost's frame at a time; -1 before its drive and after it.
function ghostIndexAt(time) {
  return ghost && time >= ghost.frames[0].t && time <= ghost.frames.at(-1).t ? indexAt(ghost.frames, time) : -1;
}

const seconds = (time) => `${time.toFixed(Math.round(time * 1000) % 10 === 0 ? 2 : 3)} s`;

function latest(index, key) {
  for (let i = index; i >= 0 && frames[index].t - frames[i].t <= FRESH; i--) {
    if (frames[i][key]) return frames[i];
  }
  return null;
}

function add(parent, tag, text = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  return element;
}

// Clears a canvas, and returns a context that counts in CSS pixels.
function begin(canvas) {
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = "12px system-ui, sans-serif";
  return pen;
}

function path(pen, points) {
  pen.beginPath();
  points.forEach(([x, y]) => pen.lineTo(x, y));
}

function stroke(pen, colour, width, dashes = []) {
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.setLineDash(dashes);
  pen.stroke();
}

function fill(pen, colour) {
  pen.fillStyle = colour;
  pen.fill();
}

// The corners of a rectangle that is given in the frame of a pose.
function rectangle([x, y, heading], back, right, length, width) {
  const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
  return [[0, 0], [length, 0], [length, width], [0, width], [0, 0]].map(([along, across]) =>
    [x + (back + along) * cos - (right + across) * sin, y + (back + along) * sin + (right + across) * cos]);
}

function disc(pen, [x, y], radius, colour) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  fill(pen, colour);
}

function write(pen, text, [x, y], colour, align = "center") {
  pen.fillStyle = colour;
  pen.textAlign = align;
  pen.fillText(text, x, y, 260);
}

// For text that lies over the road's lines.
function writeOutlined(pen, text, place, colour, align = "center") {
  Object.assign(pen, { strokeStyle: "#ffffffb0", lineWidth: 3, lineJoin: "round", textAlign: align }).setLineDash([]);
  pen.strokeText(text, ...place, 260);
  write(pen, text, place, colour, align);
}

// A signal over time, with the ghost's beside it. Returns what draws it at a time.
const LONGEST_TTC = 10; // s
const AXIS = 44; // pixels left of a plot
const PLOTTED = 12; // s of a long drive that the plots show at once
let plotted = [0, -1];

// The span moves only when the time leaves it, so that it stays still under the pointer.
function spanAt(time) {
  if (byId("whole").checked) return [0, end];
  if (time < plotted[0] || time > plotted[1]) {
    const from = Math.max(0, Math.min(end - PLOTTED, Math.round(time - PLOTTED / 2)));
    plotted = [from, from + PLOTTED];
  }
  return plotted;
}

function makePlot({ name, unit, values, ghost: ghostValues, limit }) {
  const figure = add(byId("plots"), "figure");
  const caption = add(figure, "figcaption", name.replaceAll("_", " "));
  const reading = add(caption, "output");
  const ghostReading = ghostValues && add(caption, "output");
  const canvas = add(figure, "canvas");
  const line = (times, list) => times.map(({ t }, i) => [t, name === "ttc" && list[i] !== null ? Math.min(list[i], LONGEST_TTC) : list[i]]);
  const own = line(frames, values);
  const other = ghostValues ? line(ghost.frames, ghostValues) : [];
  let [from, to] = [0, end];
  const shown = (value) => (value == null ? "–" : `${value.toFixed(unit === "rad" ? 3 : 2)} ${unit}`.trim());
  canvas.onpointerdown = canvas.onpointermove = (event) => {
    const share = Math.max(0.002, Math.min(0.998, (event.offsetX - AXIS) / (canvas.clientWidth - AXIS)));
    if (event.buttons) show(indexAt(ticks, from + share * (to - from)));
  };
  if (ghostReading) ghostReading.className = "ghost";
  return (time) => {
    [from, to] = spanAt(time);
    const lines = [other, own].map((points) => points.filter(([t]) => t >= from && t <= to));
    const low = lines.flat().reduce((least, [, value]) => Math.min(least, value ?? least), 0);
    const high = lines.flat().reduce((most, [, value]) => Math.max(most, value ?? most), Math.max(low + 0.01, limit ?? 0));
    const pen = begin(canvas);
    const [right, bottom] = [canvas.clientWidth, canvas.clientHeight - 16];
    const x = (t) => AXIS + ((right - AXIS - 1) * (t - from)) / (to - from);
    const y = (value) => bottom - 2 - ((bottom - 4) * (value - low)) / (high - low);
    const curve = (points, colour) => {
      pen.beginPath();
      points.forEach(([t, value], i) => {
        if (value !== null) pen[points[i - 1]?.[1] === null ? "moveTo" : "lineTo"](x(t), y(value));
      });
      stroke(pen, colour, 1.3);
    };
    const upright = (t, colour, dashes) => {
      path(pen, [[x(t), 0], [x(t), bottom]]);
      stroke(pen, colour, 1, dashes);
    };
    reading.textContent = shown(time > driveEnd ? null : values[indexAt(frames, time)]);
    if (ghostReading) ghostReading.textContent = shown(ghostValues[ghostIndexAt(time)]);
    pen.fillStyle = "#f4f6f8";
    pen.fillRect(AXIS, 0, right, bottom);
    write(pen, `${from.toFixed(1)} s`, [AXIS, bottom + 13], "#59636f", "left");
    write(pen, `${to.toFixed(1)} s`, [right, bottom + 13], "#59636f", "right");
    pen.fillText(Number(high.toPrecision(3)), AXIS - 4, 11, AXIS - 4);
    pen.fillText(Number(low.toPrecision(3)), AXIS - 4, bottom, AXIS - 4);
    if (limit !== undefined) {
      path(pen, [[AXIS, y(limit)], [right, y(limit)]]);
      stroke(pen, MARK_COLOURS.failure, 1, [4, 3]);
    }
    marks.filter(({ t }) => t >= from).forEach(({ t, kind }) => upright(t, MARK_COLOURS[kind], [2, 3]));
    curve(lines[0], GHOST_COLOUR);
    curve(lines[1], EGO_COLOUR);
    upright(time, INK);
  };
}

// The road and the actors from above.
const SMALLEST = 10; // pixels under which an actor, such as a pedestrian, gets a ring
const SAME_PLACE = 0.3; // m within which an actor of the ghost's drive is not drawn a second time

function body([actor, ...pose], declared = actors) {
  const [x, y, length, width] = declared[actor].box;
  return rectangle(pose, x - length / 2, y - width / 2, length, width);
}

// The view turns with the ego's mean heading over a few seconds, so that a lane change does not swing it.
function viewHeading(time) {
  const near = frames.slice(indexAt(frames, time - 3), indexAt(frames, time + 3) + 1);
  const sum = (part) => near.reduce((total, frame) => total + part(frame.states.at(-1)[3]), 0);
  return Math.atan2(sum(Math.sin), sum(Math.cos));
}

function drawScene(time) {
  const canvas = byId("scene");
  const pen = begin(canvas);
  const size = [canvas.clientWidth, canvas.clientHeight];
  const index = indexAt(frames, time);
  const { states } = frames[index];
  const ego = states.at(-1);
  const zoom = byId("zoom").valueAsNumber;
  const heading = viewHeading(frames[index].t);
  const [cos, sin] = [Math.cos(heading) * zoom, Math.sin(heading) * zoom];
  const pixels = (points) => points.map(([x, y]) => [
    size[0] / 3 + (x - ego[1]) * cos + (y - ego[2]) * sin,
    size[1] / 2 - (y - ego[2]) * cos + (x - ego[1]) * sin]);

  drawLanes(pen, pixels, zoom);
  const observed = latest(index, "sensed");
  const told = new Set(observed?.sensed.objects.map(([name]) => name));
  const unseen = (state) => observed && state !== ego && !told.has(actors[state[0]].name);
  byId("sensor").hidden = !observed;
  byId("told").textContent = observed?.t.toFixed(2) ?? "";
  if (observed) shadeOutOfView(pen, pixels, ego, observed.sensed.view);
  drawSignals(pen, pixels, time);
  drawPrediction(pen, pixels, latest(index, "predicted"));
  drawMarks(pen, pixels, size);
  pen.globalAlpha = time > driveEnd ? 0.45 : 1;
  states.forEach((state) => {
    path(pen, pixels(body(state)));
    fill(pen, state === ego ? EGO_COLOUR : unseen(state) ? "#f6dcc3" : "#d9730d");
    if (unseen(state)) stroke(pen, "#d9730d", 1);
    const [, , length, width] = actors[state[0]].box;
    if (Math.max(length, width) * zoom < SMALLEST) {
      pen.beginPath();
      pen.arc(...pixels([state.slice(1)])[0], SMALLEST * 0.7, 0, 2 * Math.PI);
      stroke(pen, "#d9730d", 2);
    }
  });
  for (const [, x, y, turn, length, width] of observed?.sensed.objects ?? []) {
    path(pen, pixels(rectangle([x, y, turn], -length / 2, -width / 2, length, width)));
    stroke(pen, "#00727e", 2);
  }
  path(pen, pixels(latest(index, "plan")?.plan ?? []));
  stroke(pen, "#0a7d45", 2.5);
  latest(index, "drawings")?.drawings.forEach((drawing) => drawShape(pen, pixels(drawing.points), drawing));
  pen.globalAlpha = 1;
  const labels = [...states].reverse().map((state) => ({
    corners: pixels(body(state)),
    text: `${actors[state[0]].name} ${state[4]?.toFixed(1)} m/s${unseen(state) ? ", not sensed" : ""}`,
    colour: INK,
    below: state === ego,
  }));
  labels.splice(1, 0, ...drawGhost(pen, pixels, time, states, size));
  drawLabels(pen, labels, size);
  path(pen, [[12, size[1] - 10], [12 + 10 * zoom, size[1] - 10]]);
  stroke(pen, INK, 1);
  write(pen, "10 m", [12 + 5 * zoom, size[1] - 15], INK);
  if (time > driveEnd) write(pen, `the drive ended at ${seconds(driveEnd)}`, [size[0] - 8, size[1] - 10], INK, "right");
}

function drawLanes(pen, pixels, zoom) {
  for (const lane of lanes) {
    const colour = lane.type === "driving" ? "#c9ced4" : "#e2e6df";
    path(pen, pixels([...lane.inner, ...[...lane.outer].reverse()]));
    pen.closePath();
    fill(pen, colour);
    stroke(pen, colour, 1);
  }
  for (const lane of lanes) {
    [lane.inner, lane.outer].forEach((edge, side) => {
      if (lane.marks[side] === "none") return;
      path(pen, pixels(edge));
      stroke(pen, "white", 1.5, lane.marks[side].startsWith("broken") ? [3 * zoom, 3 * zoom] : []);
    });
  }
}

// Each is a bar where the ego's front was at that time, with a flag at the top.
function drawMarks(pen, pixels, [width, height]) {
  let row = 0;
  flags.forEach(({ t, kind, label, number }) => {
    if (t > driveEnd) return;
    const [, right, left] = pixels(body(frames[indexAt(frames, t)].states.at(-1)));
    const bar = [-0.4, 1.4].map((share) => right.map((part, axis) => part + share * (left[axis] - part)));
    const [x, y] = bar[bar[0][1] < bar[1][1] ? 0 : 1];
    if (x < 0 || x > width || y < 0 || y > height) return;
    const top = 14 + 19 * (row++ % 5);
    const side = x + pen.measureText(label).width + 16 > width ? -1 : 1;
    path(pen, bar);
    stroke(pen, MARK_COLOURS[kind], 3);
    path(pen, [[x, y], [x, top]]);
    stroke(pen, MARK_COLOURS[kind], 1);
    disc(pen, [x, top], 8.5, MARK_COLOURS[kind]);
    write(pen, number, [x, top + 4], "white");
    writeOutlined(pen, label, [x + 12 * side, top + 4], MARK_COLOURS[kind], side > 0 ? "left" : "right");
  });
}

// Returns the labels of what it drew. The others may react to the ego, so those that are elsewhere get a ghost too.
function drawGhost(pen, pixels, time, states, [width, height]) {
  const index = ghostIndexAt(time);
  if (index < 0) return [];
  const own = ghost.frames[index].states;
  const apart = (a, b) => Math.hypot(a[1] - b[1], a[2] - b[2]);
  const name = (state) => ghost.actors[state[0]].name;
  return [...own].reverse().flatMap((state) => {
    const isEgo = state === own.at(-1);
    if (!isEgo && states.some((twin) => actors[twin[0]].name === name(state) && apart(twin, state) < SAME_PLACE)) return [];
    const corners = pixels(body(state, ghost.actors));
    path(pen, corners);
    if (isEgo) fill(pen, `${GHOST_COLOUR}30`);
    stroke(pen, GHOST_COLOUR, isEgo ? 2 : 1.2, isEgo ? [] : [4, 3]);
    const text = `${isEgo ? ghost.label : name(state)} ${state[4]?.toFixed(1)} m/s`;
    if (isEgo && !corners.some(([x, y]) => x > 0 && x < width && y > 0 && y < height)) {
      const away = `${text}, ${apart(state, states.at(-1)).toFixed(0)} m away`;
      const behind = corners[0][0] < width / 3;
      write(pen, behind ? `← ${away}` : `${away} →`, [behind ? 6 : width - 6, height - 34], GHOST_COLOUR, behind ? "left" : "right");
    }
    return [{ corners, text, colour: GHOST_COLOUR, below: isEgo }];
  });
}

// A label that would cover an earlier one moves out by a line, and is left out after three.
function drawLabels(pen, labels, [width]) {
  const taken = [];
  for (const { corners, text, colour, below } of labels) {
    if (!corners.some(([x]) => x > 0 && x < width)) continue;
    const half = Math.min(260, pen.measureText(text).width) / 2 + 3;
    const x = Math.max(half, Math.min(width - half, (corners[0][0] + corners[2][0]) / 2));
    const heights = corners.map(([, y]) => y);
    const y = [0, 14, 28].map((out) => (below ? Math.max(...heights) + 16 + out : Math.min(...heights) - 7 - out))
      .find((line) => taken.every((other) => Math.abs(other.y - line) >= 13 || Math.abs(other.x - x) >= other.half + half));
    if (y === undefined) continue;
    taken.push({ x, y, half });
    writeOutlined(pen, text, [x, y], colour);
  }
}

// The range counts from the ego's reference point, and the field of view from the middle of its box.
function shadeOutOfView(pen, pixels, [actor, x, y, heading], [range, fieldOfView]) {
  const [ahead, left] = actors[actor].box;
  const [eye] = rectangle([x, y, heading], ahead, left, 0, 0);
  const far = 3000;
  const arc = ([centreX, centreY], radius, from, to) => Array.from({ length: 181 }, (_, i) => {
    const angle = heading + from + ((to - from) * i) / 180;
    return [centreX + radius * Math.cos(angle), centreY + radius * Math.sin(angle)];
  });
  path(pen, pixels([...arc([x, y], far, 0, 2 * Math.PI), ...arc([x, y], Math.min(range ?? far, far), 2 * Math.PI, 0)]));
  if (fieldOfView < 6.28) {
    const blind = pixels([eye, ...arc(eye, far, fieldOfView / 2, 2 * Math.PI - fieldOfView / 2)]);
    pen.moveTo(...blind[0]);
    blind.forEach((point) => pen.lineTo(...point));
  }
  fill(pen, "#1d232b22");
}

function drawShape(pen, points, { kind, label, colour }) {
  if (points.length === 0) return;
  if (kind === "POINTS") {
    points.forEach((point) => disc(pen, point, 3.5, colour));
  } else {
    path(pen, points);
    if (kind === "POLYGON") {
      pen.closePath();
      fill(pen, `${colour}33`);
    }
    stroke(pen, colour, 1.5);
  }
  write(pen, label, [points[0][0] + 8, points[0][1] + 16], colour, "left");
}

function drawPrediction(pen, pixels, frame) {
  byId("prediction").hidden = !frame;
  if (!frame) return;
  const { corner, heading, cell, ahead, bars } = frame.predicted;
  byId("ahead").textContent = ahead.toFixed(1);
  for (let i = 0; i < bars.length; i += 4) {
    path(pen, pixels(rectangle([...corner, heading], ...bars.slice(i, i + 4).map((cells) => cells * cell))));
    fill(pen, "#7b3fb577");
  }
  if (frame.t + ahead > driveEnd + 0.001) return;
  for (const state of frames[indexAt(frames, frame.t + ahead)].states.slice(0, -1)) {
    path(pen, pixels(body(state)));
    stroke(pen, "#222", 1.2, [4, 3]);
  }
}

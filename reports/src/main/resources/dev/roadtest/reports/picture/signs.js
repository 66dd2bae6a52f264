// Traffic lights and signs. Each stands to the right of the ego's lane, at a line across it.
const signalChanges = frames.flatMap(({ t, routeSignals }) => (routeSignals ?? []).map((signal) => [t, signal]));
const LAMPS = { red: "#e8362a", yellow: "#f5c211", green: "#22b35c" };

function drawSignals(pen, pixels, time) {
  const known = new Map();
  for (const [since, signal] of signalChanges) {
    const [id, , , x, y] = signal;
    if (since <= time) known.set(`${id} ${Math.round(x)} ${Math.round(y)}`, signal);
  }
  const taken = [];
  for (const [, indication, limit, ...place] of known.values()) {
    const [left, right, post] = pixels([1.75, -1.75, -3].map((side) => rectangle(place, 0, side, 0, 0)[0]));
    const stops = indication in LAMPS || indication === "dark" || indication === "stop";
    const length = Math.hypot(post[0] - right[0], post[1] - right[1]);
    const out = (distance) => post.map((part, axis) => part + ((part - right[axis]) * distance) / length);
    let distance = 16;
    while (taken.some(([x, y]) => Math.hypot(x - out(distance)[0], y - out(distance)[1]) < 30)) distance += 34;
    taken.push(out(distance));
    if (stops) {
      path(pen, [left, right]);
      stroke(pen, LAMPS[indication] ?? "white", 4);
    }
    path(pen, [right, out(distance)]);
    stroke(pen, "#59636f", 1);
    drawSignal(pen, out(distance), indication, limit);
  }
}

function drawSignal(pen, [x, y], indication, limit) {
  const polygon = (corners, radius, turn, inside, edge) => {
    path(pen, Array.from({ length: corners }, (_, i) => turn + (2 * Math.PI * i) / corners)
      .map((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]));
    pen.closePath();
    fill(pen, inside);
    stroke(pen, edge, 2.5);
  };
  pen.save();
  pen.font = "bold 9px system-ui, sans-serif";
  if (indication === "stop") {
    polygon(8, 15, Math.PI / 8, LAMPS.red, LAMPS.red);
    write(pen, "STOP", [x, y + 3], "white");
  } else if (indication === "yield") {
    polygon(3, 14, Math.PI / 2, "white", LAMPS.red);
  } else if (indication === "priority") {
    polygon(4, 13, 0, LAMPS.yellow, "white");
  } else if (indication === "speed_limit") {
    polygon(32, 13, 0, "white", limit === null ? INK : LAMPS.red);
    write(pen, limit === null ? "end" : Math.round(limit * 3.6), [x, y + 3], INK);
    if (limit !== null) write(pen, "km/h", [x + 17, y + 3], INK, "left");
  } else {
    pen.fillStyle = INK;
    pen.fillRect(x - 7, y - 17, 14, 34);
    Object.keys(LAMPS).forEach((lamp, i) => disc(pen, [x, y - 10 + 10 * i], 4.5, lamp === indication ? LAMPS[lamp] : "#4a525c"));
  }
  pen.restore();
}

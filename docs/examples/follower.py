"""A planner for Roadtest's `process` protocol. It keeps its lane and follows whatever is ahead."""

import json
import math
import sys
from typing import Any

Message = dict[str, Any]


def acceleration(seen: Message, vehicle: Message) -> float:
    """The intelligent driver model, against the most pressing object in the lane."""
    ego = seen["ego"]
    speed = ego["speed"]
    pressure = 0.0
    for other in seen["objects"]:
        gap = other["s"] - other["length"] / 2 - ego["s"] - vehicle["front"]
        if gap > 0 and abs(other["offset"]) < (other["width"] + vehicle["width"]) / 2 + 0.3:
            wanted = 2.5 + max(0.0, 1.2 * speed + speed * (speed - other["speed"]) / 4)
            pressure = max(pressure, (wanted / gap) ** 2)
    return float(2 * (1 - (speed / max(0.1, seen["desiredSpeed"])) ** 4 - pressure))


def steering(seen: Message, vehicle: Message) -> float:
    """Pure pursuit of a point on the route."""
    ego = seen["ego"]
    target = seen["route"][3 + int(ego["speed"] / 4)]
    dx, dy = target["x"] - ego["x"], target["y"] - ego["y"]
    bearing = math.atan2(dy, dx) - ego["heading"]
    return math.atan(2 * vehicle["wheelbase"] * math.sin(bearing) / math.hypot(dx, dy))


def main() -> None:
    vehicle = json.loads(sys.stdin.readline())["vehicle"]
    print(f"driving a car of {vehicle['length']} m", file=sys.stderr)
    print(json.dumps({"protocol": 1, "range": 150}), flush=True)
    for line in sys.stdin:
        seen = json.loads(line)
        control = {"acceleration": acceleration(seen, vehicle), "steering": steering(seen, vehicle)}
        print(json.dumps({"control": control}), flush=True)


if __name__ == "__main__":
    main()

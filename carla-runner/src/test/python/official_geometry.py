"""Answers geometric questions with the official CARLA client, one line for each line of a file.

Usage: official_geometry.py QUESTIONS. A question is either
  point X Y Z PITCH YAW ROLL PX PY PZ   the world position of a point in an actor's frame, or
  lane ROAD LANE S FILE                 x, y, z and yaw of a lane's centre.
"""

import functools
import importlib
import sys
from pathlib import Path
from typing import Any

carla: Any = importlib.import_module("carla")


@functools.lru_cache
def read_map(file: str) -> Any:
    return carla.Map("map", Path(file).read_text(encoding="utf-8"))


def answer(question: str) -> str:
    if question.startswith("lane"):
        _, road, lane, s, file = question.split(maxsplit=4)
        place = read_map(file).get_waypoint_xodr(int(road), int(lane), float(s)).transform
        return f"{place.location.x} {place.location.y} {place.location.z} {place.rotation.yaw}"
    numbers = [float(word) for word in question.split()[1:]]
    actor = carla.Transform(carla.Location(*numbers[:3]), carla.Rotation(*numbers[3:6]))
    point = actor.transform(carla.Location(*numbers[6:]))
    return f"{point.x} {point.y} {point.z}"


if __name__ == "__main__":
    for line in Path(sys.argv[1]).read_text(encoding="utf-8").splitlines():
        print(answer(line))

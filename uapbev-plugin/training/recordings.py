"""Reads what `roadtest record` wrote."""

import math
import zipfile
from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor

from forecaster import INTERVAL, PAST, STEPS
from geometry import AHEAD, ASIDE, BEHIND, Cameras, anchor, described_along, rotated, within_eighth

FORMAT = 1

ACTORS = 9
"""The most that a recorded scenario has, beside the ego."""

VISIBLE = 0.12
"""The share of an actor that must be in sight for it to be learned."""


class Truth(NamedTuple):
    """Labels for a batch of instants, each in its own ego frame."""

    boxes: Tensor
    """[B, ACTORS, STEPS, 5]; the steps past a recording's end repeat its last."""
    heading: Tensor
    """[B, ACTORS]: where each faces at present, in radians from the ego's heading."""
    visible: Tensor
    """[B, ACTORS]: in the grid, and not hidden behind another."""
    road: Tensor
    """[B, stations]: the route's direction, less the quarter turns that no image foretells."""


def visibility(boxes: Tensor, heights: Tensor, eye: Tensor) -> Tensor:
    """The share [F, A] of some points in each box [F, A, 5] to which no other box blocks the line from the eye."""
    shares = torch.cartesian_prod(
        torch.tensor([-0.45, 0.45]), torch.linspace(-0.45, 0.45, 4), torch.tensor([0.15, 0.5, 0.9])
    )
    x, y, yaw, length, width = (value[..., None] for value in boxes.unbind(-1))
    dx, dy = rotated(shares[:, 0] * length, shares[:, 1] * width, yaw)
    rays = [
        (x + dx - eye[0])[:, :, None],
        (y + dy - eye[1])[:, :, None],
        (shares[:, 2] * heights[..., None] - eye[2])[:, :, None],
    ]
    directions = [*rotated(rays[0], rays[1], -yaw[:, None]), rays[2]]
    origins = [*rotated(eye[0] - x, eye[1] - y, -yaw), eye[2] - heights[..., None] / 2]
    enter, leave = torch.tensor(0.0), torch.tensor(1.0)
    for origin, direction, size in zip(origins, directions, (length, width, heights[..., None])):
        one, other = ((side * size / 2 - origin)[:, None] / direction for side in (-1, 1))
        enter, leave = torch.maximum(enter, torch.minimum(one, other)), torch.minimum(leave, torch.maximum(one, other))
    blocked = (enter < leave) & ~torch.eye(boxes.shape[1], dtype=torch.bool)[..., None]
    return 1 - blocked.any(2).float().mean(-1)


def labelled(ego: Tensor, world: Tensor, road: Tensor, eye: Tensor) -> Truth:
    """The labels of one recording, from the ego's poses [F, 3] and the others' boxes [F, A, 6] in the world."""
    world = torch.cat([world, torch.full((len(ego), ACTORS - world.shape[1], 6), math.nan)], 1)
    world = torch.where(world.isnan(), torch.tensor([1e4, 1e4, 0, 1, 1, 1]), world)
    ahead = world[(torch.arange(len(ego))[:, None] + torch.arange(STEPS)).clamp(max=len(ego) - 1)].transpose(1, 2)
    at = ego[:, None, None]
    x, y = rotated(ahead[..., 0] - at[..., 0], ahead[..., 1] - at[..., 1], -at[..., 2])
    heading = ahead[..., 2] - at[..., 2]
    boxes = torch.stack([x, y, heading, ahead[..., 3], ahead[..., 4]], -1)
    turned = (heading - heading[..., :1] + math.pi) % (2 * math.pi) - math.pi
    boxes = described_along(boxes, within_eighth(heading[..., :1]) + turned)
    near_x, near_y, _ = anchor(boxes[:, :, 0])
    inside = (near_x > -BEHIND) & (near_x < AHEAD) & (near_y.abs() < ASIDE)
    visible = inside & (visibility(boxes[:, :, 0], world[..., 5], eye) > VISIBLE)
    return Truth(boxes, heading[..., 0], visible, within_eighth(road))


class Recordings:
    """All instants of a folder in memory. Indices from `len(self)` on stand for their mirror images."""

    def __init__(self, folder: Path) -> None:
        files = sorted(folder.glob("*.npz"))
        if not files:
            raise SystemExit(f"{folder}: no recordings here; make them with ./roadtest record")
        first = read(files[0])
        self.rig = bytes(first["rig"].tolist()).decode()
        self.intrinsics, self.extrinsics = first["intrinsics"], first["extrinsics"]
        self.length, _, self.height, self.width, _ = first["image"].shape
        self.pixels = torch.empty(len(files) * self.length, *first["image"].shape[1:], dtype=torch.uint8)
        truths, poses = [], []
        for i, file in enumerate(files):
            arrays = read(file)
            if arrays["image"].shape != first["image"].shape or not torch.equal(arrays["rig"], first["rig"]):
                raise SystemExit(f"{file}: its rig, image size or length differs from that of {files[0]}")
            self.pixels[i * self.length : (i + 1) * self.length] = arrays["image"]
            truths.append(labelled(arrays["ego"], arrays["boxes"], arrays["road"], self.extrinsics[:, :3, 3].mean(0)))
            poses.append(arrays["ego"])
        truth, ego = Truth(*(torch.cat(field) for field in zip(*truths))), torch.cat(poses)
        mirror = Truth(truth.boxes * torch.tensor([1, -1, -1, 1, 1]), -truth.heading, truth.visible, -truth.road)
        self.truth = Truth(*(torch.cat(pair) for pair in zip(truth, mirror)))
        self.ego = torch.cat([ego, ego * torch.tensor([1, -1, -1])])
        self.twins = twins(self.intrinsics, self.extrinsics)

    def __len__(self) -> int:
        return len(self.pixels)

    def usable(self) -> int:
        """How many indices there are: only a symmetric rig has mirror images."""
        return len(self) * (1 if self.twins is None else 2)

    def cameras(self) -> Cameras:
        return Cameras(self.intrinsics, self.extrinsics, self.height, self.width)

    def images(self, indices: Tensor) -> Tensor:
        """[B, N, 3, H, W] from 0 to 1."""
        count = len(self)
        frames = [self.pixels[i] if i < count else self.pixels[i - count][self.twins].flip(2) for i in indices.tolist()]
        return torch.stack(frames).permute(0, 1, 4, 2, 3) / 255

    def labels(self, indices: Tensor) -> Truth:
        return Truth(*(field[indices] for field in self.truth))

    def with_future(self, count: int) -> Tensor:
        """The indices below a count whose recording goes on for all predicted steps."""
        indices = torch.arange(count)
        return indices[indices % self.length <= self.length - STEPS]

    def history(self, indices: Tensor) -> tuple[Tensor, Tensor]:
        """The past instants [B, PAST] and their ego motion [B, PAST, 6].

        Before a recording's start its first images are repeated while the ego keeps its speed, as Roadtest does.
        """
        start = (indices - indices % self.length)[:, None]
        wanted = indices[:, None] + torch.arange(1 - PAST, 1)
        frames = torch.maximum(wanted, start)
        here, after = self.ego[frames], self.ego[frames + 1]
        x, y = rotated(here[..., 0] - after[..., 0], here[..., 1] - after[..., 1], -after[..., 2])
        turn = (here[..., 2] - after[..., 2] + math.pi) % (2 * math.pi) - math.pi
        real, zero = (wanted >= start).float(), torch.zeros_like(x)
        motion = torch.stack([x, y * real, zero, zero, zero, turn * real], -1)
        motion[:, -1] = 0
        return frames, motion


def read(file: Path) -> dict[str, Tensor]:
    try:
        with np.load(file) as archive:
            if archive["format"] != FORMAT or abs(archive["period"] - INTERVAL) > 1e-6:
                raise SystemExit(f"{file}: expected format {FORMAT}, with an instant every {INTERVAL} s")
            return {name: torch.from_numpy(archive[name]) for name in archive.files}
    except (OSError, EOFError, KeyError, ValueError, zipfile.BadZipFile) as cause:
        raise SystemExit(f"{file}: not a recording: {cause}") from cause


def twins(intrinsics: Tensor, extrinsics: Tensor) -> Tensor | None:
    """For each camera, the one that is its mirror image; None unless all have one."""
    mirrored = extrinsics * torch.tensor([1.0, -1, 1, 1])[:, None] * torch.tensor([-1.0, 1, 1, 1])
    misfit = (mirrored[:, None] - extrinsics).abs().sum((2, 3)) + (intrinsics[:, None] - intrinsics).abs().sum((2, 3))
    least, twin = misfit.min(1)
    return twin if least.max() < 1e-3 else None

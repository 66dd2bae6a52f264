"""Boxes, frames and cameras.

A box is (x, y, yaw, length, width) of a footprint's middle in the ego's frame, in metres and radians. Its length lies
along whichever of its two axes is nearer to the ego's heading, so a car that crosses is 1.8 m long and 4.6 m wide. That
puts the jump in yaw at 45°, which traffic only turns through. Which way a road user faces is kept apart.
"""

import math

import torch
from torch import Tensor

EYE = 1.3
"""Metres ahead of the rear axle from which near and far are judged."""

BEHIND, AHEAD, ASIDE = 32.0, 96.0, 20.0
"""Metres that the bird's-eye view reaches."""

CELL = 0.2
"""Metres on the side of a cell of the grids into which Roadtest draws the boxes."""

KNEE = 24.0
"""Metres beyond which the network's cells grow with distance, as a camera's uncertainty does."""


def rotated(x: Tensor, y: Tensor, angle: Tensor) -> tuple[Tensor, Tensor]:
    cos, sin = angle.cos(), angle.sin()
    return x * cos - y * sin, x * sin + y * cos


def coarseness(x: Tensor) -> Tensor:
    """How many times longer a cell at x is than one beside the ego."""
    return (1 + ((x - EYE) / KNEE) ** 2).sqrt()


def sign(value: Tensor) -> Tensor:
    """Like torch.sign, but never 0."""
    return (value >= 0).float() * 2 - 1


def within_eighth(angle: Tensor) -> Tensor:
    """The angle less whole quarter turns, from -45° to 45°."""
    return angle - (angle / (math.pi / 2)).round() * (math.pi / 2)


def described_along(boxes: Tensor, direction: Tensor) -> Tensor:
    """The same footprints, with each one's length along its axis that is nearer to a direction."""
    x, y, yaw, length, width = boxes.unbind(-1)
    swapped = (2 * (yaw - direction)).cos() < 0
    sizes = torch.where(swapped, width, length), torch.where(swapped, length, width)
    return torch.stack(torch.broadcast_tensors(x, y, direction + within_eighth(yaw - direction), *sizes), -1)


def breadth(width: Tensor) -> Tensor:
    """How many times less certain a box's sides are than those of a vehicle that is seen end on."""
    return 1 + (width - 2.6).relu() / 3


def anchor(boxes: Tensor) -> tuple[Tensor, Tensor, Tensor]:
    """The point of the lengthwise axis that is nearest to the cameras, and its distance ahead of the box's middle.

    Unlike the middle, it can be seen: the length of a lorry straight ahead is anyone's guess.
    """
    x, y, yaw, length, _ = boxes.unbind(-1)
    along = torch.maximum(torch.minimum(rotated(EYE - x, -y, -yaw)[0], length / 2), -length / 2)
    return x + along * yaw.cos(), y + along * yaw.sin(), along


def moved(boxes: Tensor, motion: Tensor) -> Tensor:
    """Boxes [B, K, 5] in the next frame, for ego motion [B, 6] as the model's contract has it."""
    turn = motion[:, None, 5]
    x, y = rotated(boxes[..., 0], boxes[..., 1], turn)
    placed = torch.stack([x + motion[:, None, 0], y + motion[:, None, 1], boxes[..., 2] + turn], -1)
    return torch.cat([placed, boxes[..., 3:]], -1)


class Cameras:
    """Looks up image features at points in space. Each point uses the longest lens that sees it."""

    def __init__(self, intrinsics: Tensor, extrinsics: Tensor, height: int, width: int) -> None:
        self.count = intrinsics.shape[0]
        self.matrices = intrinsics @ extrinsics[:, :3, :3].transpose(1, 2)
        self.shifts = -self.matrices @ extrinsics[:, :3, 3:]
        self.focal = intrinsics[:, :1, 0]
        self.height, self.width = height, width

    def locate(self, points: Tensor) -> Tensor:
        """Where points [B, 3, P] lie on the cameras' images, stacked from top to bottom: [B, 2, P] from 0 to 1."""
        u, v, depth = (self.matrices @ points[:, None] + self.shifts).unbind(2)
        u, v = u / depth.clamp(min=0.1), v / depth.clamp(min=0.1)
        seen = (depth > 0.1) & (u > 0) & (u < self.width) & (v > 0) & (v < self.height)
        focal, camera = (seen.float() * self.focal).max(1, keepdim=True)
        across = u.gather(1, camera).clamp(1, self.width - 1) / self.width
        down = (v.gather(1, camera).clamp(1, self.height - 1) / self.height + camera.float()) / self.count
        return torch.cat([across + 2 * (focal == 0).float(), down], 1)

    def sample(self, features: Tensor, places: Tensor) -> Tensor:
        """Features [B * N, C, h, w] at located points, as [B, P, C]; 0 where no camera sees the point.

        This is bilinear grid_sample, which ONNX Runtime runs several times slower than it gathers whole pixels.
        """
        channels, rows, columns = features.shape[1], self.count * features.shape[2], features.shape[3]
        pixels = features.permute(0, 2, 3, 1).reshape(-1, channels)
        starts = torch.arange(0, len(pixels), rows * columns, device=pixels.device)[:, None]
        terms = [
            pixels.index_select(0, (starts + row * columns + column).flatten()).reshape(len(starts), -1, channels)
            * (down * across)[..., None]
            for column, across in neighbours(places[:, 0], columns)
            for row, down in neighbours(places[:, 1], rows)
        ]
        return sum(terms[1:], terms[0])


def neighbours(share: Tensor, size: int) -> list[tuple[Tensor, Tensor]]:
    """The two pixels on either side of a place on an axis, each with its weight, which is 0 outside the image."""
    at = share * size - 0.5
    return [
        (index.clamp(0, size - 1).long(), (1 - (at - index).abs()) * ((index >= 0) & (index < size)).float())
        for index in (at.floor(), at.floor() + 1)
    ]

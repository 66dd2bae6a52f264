# mypy: allow-subclassing-any
"""Fits a proposed box to the images, finer than a cell or a pixel, by looking along its edges."""

from typing import NamedTuple

import torch
from torch import Tensor, nn

from detector import BEV, COARSE, FINE, View
from geometry import EYE, Cameras, anchor, breadth, coarseness, rotated, sign

LINES = (
    *((-0.5, along, 0.0) for along in (-1.6, -0.9, -0.4, 0.0, 0.4, 0.9, 1.6)),
    *((-0.5, 0.0, up) for up in (0.7, 1.4, 2.4)),
    (0.0, 0.0, 0.0),
    *((0.5, along, 0.0) for along in (-1.0, 0.0, 1.0)),
    *((0.5, 0.0, up) for up in (0.9, 2.4)),
)
"""Lines across the box, by lengths from its middle away from the cameras, steps further, and metres up."""

ACROSS = ((-0.5, -1.0), (-0.5, 0.0), (-0.5, 1.0), (0.0, 0.0), (0.5, -1.0), (0.5, 0.0), (0.5, 1.0))
"""The points on each line, by widths from the middle and steps further."""

SPARSE = 5
"""One point in so many also reads the coarse features."""

HIDDEN = 160


class Detections(NamedTuple):
    boxes: Tensor
    """[B, K, 5]"""
    score: Tensor
    """Logits [B, K] that the box is real."""
    oncoming: Tensor
    """Logits that it faces against the ego; 0 for one that crosses."""
    leftward: Tensor
    """Logits that it faces to the ego's left; 0 for one that is parallel."""
    doubt: Tensor
    """The expected error of its anchor along the road, in metres over the cell's coarseness."""


class Refiner(nn.Module):
    pattern: Tensor

    def __init__(self) -> None:
        super().__init__()
        pattern = torch.tensor([(*line, *point) for line in LINES for point in ACROSS])
        self.register_buffer("pattern", pattern.T.contiguous(), persistent=False)
        self.edges = nn.Linear(FINE * len(pattern) + COARSE * len(pattern[::SPARSE]), HIDDEN)
        self.setting = nn.Linear(BEV + 10, HIDDEN)
        self.layers = nn.ModuleList(
            nn.Sequential(nn.LayerNorm(HIDDEN), nn.Linear(HIDDEN, HIDDEN), nn.SiLU(), nn.Linear(HIDDEN, HIDDEN))
            for _ in range(2)
        )
        self.head = nn.Linear(HIDDEN, 8)
        self.facing = nn.Linear(HIDDEN, 1)
        nn.init.zeros_(self.head.weight)
        nn.init.zeros_(self.facing.weight)

    def forward(self, view: View, cameras: Cameras, boxes: Tensor, cells: Tensor) -> Detections:
        """Works in a frame that is mirrored so that the box lies ahead and to the left, whichever way it really is."""
        x, y, yaw, length, width = boxes.unbind(-1)
        ahead, aside = rotated(x - EYE, y, -yaw)
        away, outward = sign(ahead), sign(aside)
        near_x, _, along = anchor(boxes)
        step, wide = coarseness(near_x), breadth(width)
        lengths, steps, up, widths, side_steps = self.pattern.unbind(0)
        dx, dy = rotated(
            away[..., None] * (lengths * length[..., None] + steps * step[..., None]),
            outward[..., None] * (widths * width[..., None] + side_steps * ((0.2 + 0.08 * step) * wide)[..., None]),
            yaw[..., None],
        )
        points = torch.stack([x[..., None] + dx, y[..., None] + dy, up.expand_as(dx)], 1)
        places = cameras.locate(points.flatten(2))
        sparse = places.reshape(len(boxes), 2, boxes.shape[1], -1)[..., ::SPARSE].flatten(2)
        edges = [
            cameras.sample(features, at).reshape(*dx.shape[:2], -1, features.shape[1]).transpose(2, 3)
            for features, at in ((view.fine, places), (view.coarse, sparse))
        ]
        distance = ((ahead + along) ** 2 + aside**2 + 1).sqrt()
        facts = [away, outward, distance.log() - 3, distance / 30, aside.abs() / distance, aside.abs() / 5]
        facts += [5 * yaw * away * outward, length / 5, (width - 2) / wide, (distance - 16).tanh()]
        hidden = self.edges(torch.cat([edge.flatten(2) for edge in edges], -1))
        hidden = hidden + self.setting(torch.cat([cells, torch.stack(facts, -1)], -1))
        for layer in self.layers:
            hidden = hidden + layer(hidden)
        near, far, across, turn, widen, score, receding, doubt = (0.2 * self.head(hidden)).unbind(-1)
        near, far, turn = near * step, far * (step + 1), (0.1 + 0.3 * yaw.abs()) * turn * away * outward
        across, widen = across * (3 * wide - 2), widen * (3 * wide - 2)
        # The box turns about its anchor, which is the part of it that is best known.
        dx, dy = rotated(away * (near + far) / 2, outward * 0.3 * across - turn * along, yaw)
        fitted = [
            x + dx,
            y + dy,
            yaw + turn,
            (length + far - near).clamp(min=0.3),
            (width + 0.3 * widen).clamp(min=0.3),
        ]
        leftward = self.facing(hidden)[..., 0] * outward
        return Detections(torch.stack(fitted, -1), 5 * score, -5 * receding * away, leftward, doubt)

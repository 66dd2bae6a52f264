# mypy: allow-subclassing-any
"""The whole network, with the inputs and the output of the model's contract."""

from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from detector import Detector, peaks, picked
from forecaster import PAST, Forecaster
from geometry import AHEAD, ASIDE, BEHIND, Cameras, rotated
from refiner import Detections, Refiner

BOXES = 16
"""The most road users that one instant can hold."""

CELL = 0.2
"""Metres."""

GRID = round((AHEAD + BEHIND) / CELL), round(2 * ASIDE / CELL)


def rasterised(boxes: Tensor, weights: Tensor) -> Tensor:
    """The sum [T, X, Y] of the weights [K] of the boxes [K, T, 5] that cover each cell's middle.

    A box covers one run of cells in each line along x, so it is enough to mark where runs start and end.
    """
    x, y, yaw, length, width = (value[..., None] for value in boxes.unbind(-1))
    up = (torch.arange(GRID[1], device=boxes.device) + 0.5) * CELL - ASIDE - y
    cos, sin = (
        torch.where(value.abs() < 1e-4, torch.full_like(value, 1e-4), value) for value in (yaw.cos(), yaw.sin())
    )
    lengthwise, crosswise = length / 2 / cos.abs(), width / 2 / sin.abs()
    start = torch.maximum(-up * sin / cos - lengthwise, up * cos / sin - crosswise)
    end = torch.minimum(-up * sin / cos + lengthwise, up * cos / sin + crosswise)
    cells = [((x + edge + BEHIND) / CELL - 0.5).ceil().clamp(0, GRID[0]).long() for edge in (start, end)]
    height = (cells[1] > cells[0]).float() * weights[:, None, None]
    marks = torch.zeros(boxes.shape[1], GRID[0] + 1, GRID[1], device=boxes.device)
    marks = marks.scatter_add(1, torch.cat(cells).transpose(0, 1), torch.cat([height, -height]).transpose(0, 1))
    return marks.cumsum(1)[:, :-1]


def without_duplicates(found: Detections) -> Detections:
    """Takes the score from each box that overlaps a better one."""
    x, y, yaw, length, width = (value[:, :, None] for value in found.boxes.unbind(-1))
    along, across = rotated(x - x.transpose(1, 2), y - y.transpose(1, 2), -yaw)
    overlap = (along.abs() < (length + length.transpose(1, 2)) / 2) & (
        across.abs() < 0.4 * (width + width.transpose(1, 2))
    )
    beaten = (overlap & (found.score[:, None] > found.score[:, :, None])).float().amax(2)
    return found._replace(score=found.score * (1 - beaten) - 20 * beaten)


class Network(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.detector = Detector()
        self.refiner = Refiner()
        self.forecaster = Forecaster()

    def detect(self, images: Tensor, cameras: Cameras) -> tuple[Detections, Tensor]:
        """The boxes and the road's directions in each instant of images [B, N, 3, H, W]."""
        view = self.detector(images, cameras)
        cells = peaks(view.heat, BOXES)
        features = picked(view.cells, cells)
        first = self.refiner(view, cameras, picked(view.boxes, cells), features)
        return without_duplicates(self.refiner(view, cameras, first.boxes, features)), view.road

    def forward(self, image: Tensor, intrinsics: Tensor, extrinsics: Tensor, future_egomotion: Tensor) -> Tensor:
        """Occupancy [1, STEPS, X, Y] from 0 to 1. The rig is rigid, so the present calibration serves every instant."""
        cameras = Cameras(intrinsics[0, -1], extrinsics[0, -1], image.shape[-2], image.shape[-1])
        found, roads = self.detect(image[0], cameras)
        seen = [Detections(*(field[i : i + 1] for field in found)) for i in range(PAST)]
        forecast = self.forecaster(seen, roads[None], future_egomotion)
        belief = forecast.score[0].sigmoid() * (seen[-1].score[0] > -4).float()
        return rasterised(forecast.boxes[0], belief * (belief > 0.25).float()).clamp(0, 1)[None]

    def save(self, file: Path) -> None:
        """Stores the weights in half precision, whole or not at all."""
        weights = {name: value.cpu() for name, value in self.state_dict().items()}
        arrays = {
            name: (value.half() if value.is_floating_point() else value).numpy() for name, value in weights.items()
        }
        partial = file.with_suffix(".part.npz")
        np.savez_compressed(partial, **arrays)
        partial.replace(file)

    def load(self, file: Path) -> None:
        with np.load(file) as arrays:
            self.load_state_dict({name: torch.from_numpy(arrays[name]) for name in arrays.files})

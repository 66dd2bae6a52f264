# mypy: allow-subclassing-any
"""The whole network, with the inputs and the output of the model's contract."""

from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from detector import STATIONS, Detector, peaks, picked
from forecaster import PAST, Forecaster
from geometry import Cameras, described_along, rotated
from refiner import Detections, Refiner

BOXES = 16
"""The most road users that one instant can hold."""

PARTS = [5 * BOXES, *[BOXES] * (len(Detections._fields) - 1), len(STATIONS)]
"""How many of an instant's features each field of its detections takes, and the road."""

FEATURES = sum(PARTS)


def without_duplicates(found: Detections) -> Detections:
    """Takes the score from each box that overlaps a better one."""
    x, y, yaw, length, width = (value[:, :, None] for value in found.boxes.unbind(-1))
    other_x, other_y, _, other_length, other_width = described_along(found.boxes[:, None], yaw).unbind(-1)
    along, across = rotated(x - other_x, y - other_y, -yaw)
    overlap = (along.abs() < (length + other_length) / 2) & (across.abs() < 0.4 * (width + other_width))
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

    def forward(
        self, image: Tensor, intrinsics: Tensor, extrinsics: Tensor, past_features: Tensor, future_egomotion: Tensor
    ) -> tuple[Tensor, Tensor, Tensor]:
        """The present's features [1, FEATURES], the boxes [1, BOXES, STEPS, 5], and their probabilities [1, BOXES]."""
        features = self.features(image, Cameras(intrinsics[0], extrinsics[0], image.shape[-2], image.shape[-1]))
        return features, *self.forecast(torch.cat([past_features, features[:, None]], 1), future_egomotion)

    def features(self, images: Tensor, cameras: Cameras) -> Tensor:
        """All [B, FEATURES] that later instants need of these."""
        found, road = self.detect(images, cameras)
        return torch.cat([found.boxes.flatten(1), *found[1:], road], 1)

    def forecast(self, features: Tensor, motion: Tensor) -> tuple[Tensor, Tensor]:
        """Boxes and their probabilities, from the features [B, PAST, FEATURES] of the instants, oldest first."""
        boxes, *values, roads = features.split(PARTS, -1)
        seen = [Detections(boxes[:, i].reshape(-1, BOXES, 5), *(value[:, i] for value in values)) for i in range(PAST)]
        forecast = self.forecaster(seen, roads, motion)
        return forecast.boxes, forecast.score.sigmoid() * (seen[-1].score > -4).float()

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
        self.load_state_dict(stored(file))

    def start_from(self, file: Path) -> list[str]:
        """Takes the weights that fit, as an earlier release's may not all do, and returns the names of the rest."""
        own = self.state_dict()
        fitting = {
            name: value for name, value in stored(file).items() if name in own and value.shape == own[name].shape
        }
        self.load_state_dict(own | fitting)
        return [name for name in own if name not in fitting]


def stored(file: Path) -> dict[str, Tensor]:
    with np.load(file) as arrays:
        return {name: torch.from_numpy(arrays[name]) for name in arrays.files}

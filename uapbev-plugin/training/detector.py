# mypy: allow-subclassing-any
"""The part of the network that sees one instant: image encoder, lift to the bird's-eye view, and proposals."""

import math
from typing import NamedTuple

import torch
from torch import Tensor, nn
from torch.nn import functional

from geometry import AHEAD, ASIDE, BEHIND, EYE, KNEE, Cameras, coarseness

ROWS, COLUMNS = 56, 40
"""Cells of the bird's-eye view along and across the ego."""

FIRST = math.asinh((-BEHIND - EYE) / KNEE)
STEP = (math.asinh((AHEAD - EYE) / KNEE) - FIRST) / ROWS

LIFTED = ((-0.25, 0.0), (0.25, 0.0), (0.0, 0.9), (0.0, 2.2))
"""The points at which a cell looks into the images: rows ahead of its middle, and metres above the ground."""

STATIONS = (-20.0, 0.0, 20.0, 40.0, 60.0, 80.0)
"""Metres along the road at which its direction is estimated."""

FINE, COARSE, BEV = 12, 16, 32
"""Channels."""


def x_of(row: Tensor) -> Tensor:
    return EYE + KNEE * torch.sinh(FIRST + (row + 0.5) * STEP)


def row_of(x: Tensor) -> Tensor:
    return (torch.asinh((x - EYE) / KNEE) - FIRST) / STEP - 0.5


def column_of(y: Tensor) -> Tensor:
    return (y + ASIDE) * COLUMNS / (2 * ASIDE) - 0.5


def block(inputs: int, outputs: int, kernel: int = 3, stride: int = 1, dilation: int = 1) -> nn.Sequential:
    convolution = nn.Conv2d(inputs, outputs, kernel, stride, dilation * ((kernel - 1) // 2), dilation, bias=False)
    return nn.Sequential(convolution, nn.BatchNorm2d(outputs), nn.ReLU(inplace=True))


def doubled(features: Tensor) -> Tensor:
    return functional.interpolate(features, scale_factor=2.0)


class View(NamedTuple):
    """What the detector makes of a batch of instants."""

    fine: Tensor
    """Image features at half the resolution."""
    coarse: Tensor
    """Image features at a quarter."""
    cells: Tensor
    """Bird's-eye features [B, cells, BEV]."""
    heat: Tensor
    """Logits [B, cells] that a box's anchor lies in the cell."""
    boxes: Tensor
    """That box [B, cells, 5]."""
    road: Tensor
    """The road's direction in radians [B, stations]."""


class Encoder(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.fine = block(3, FINE, 4, 2)
        self.middle = block(FINE, 24, 3, 2)
        self.deep = nn.Sequential(block(24, 32, 3, 2), block(32, 32), block(32, 24, 1))
        self.coarse = block(24, COARSE)

    def forward(self, images: Tensor) -> tuple[Tensor, Tensor]:
        fine = self.fine(images)
        middle = self.middle(fine)
        return fine, self.coarse(middle + doubled(self.deep(middle)))


class Detector(nn.Module):
    points: Tensor
    places: Tensor
    centres: Tensor

    def __init__(self) -> None:
        super().__init__()
        rows, columns = torch.meshgrid(torch.arange(ROWS).float(), torch.arange(COLUMNS).float(), indexing="ij")
        x, y = x_of(rows), (columns + 0.5) * 2 * ASIDE / COLUMNS - ASIDE
        points = [torch.stack([x_of(rows + ahead), y, torch.full_like(y, up)]) for ahead, up in LIFTED]
        distance = torch.hypot(x - EYE, y)
        places = torch.stack([distance.log() - 3, (x - EYE) / distance, y / distance, distance / 40 - 1])
        self.register_buffer("points", torch.stack(points, 1).reshape(1, 3, -1), persistent=False)
        self.register_buffer("places", places[None], persistent=False)
        self.register_buffer("centres", torch.stack([x.flatten(), y.flatten()]), persistent=False)
        self.encoder = Encoder()
        self.entry = block(len(LIFTED) * COARSE + len(places), BEV, 1)
        self.down = block(BEV, 48, 3, 2)
        self.context = nn.Sequential(block(48, 48), block(48, 48, dilation=2))
        self.up = block(48, BEV, 1)
        self.merge = block(BEV, BEV)
        self.head = nn.Conv2d(BEV, 7, 1)
        self.lanes = nn.Sequential(block(48, 4, 1), nn.AvgPool2d((2, 1)), nn.Flatten())
        self.road = nn.Sequential(nn.Linear(ROWS * COLUMNS // 2, 48), nn.SiLU(), nn.Linear(48, len(STATIONS)))

    def forward(self, images: Tensor, cameras: Cameras) -> View:
        """Images are [B, N, 3, H, W], from 0 to 1."""
        exposed = images / (images[..., ::4, ::4].mean((1, 2, 3, 4), keepdim=True) + 0.02) - 1
        fine, coarse = self.encoder(exposed.flatten(0, 1))
        lifted = cameras.sample(coarse, cameras.locate(self.points)).reshape(len(images), len(LIFTED), -1, COARSE)
        lifted = lifted.permute(0, 3, 1, 2).reshape(len(images), -1, ROWS, COLUMNS)
        lifted = torch.cat([lifted, self.places.expand(len(images), -1, -1, -1)], 1)
        near = self.entry(lifted.contiguous(memory_format=torch.channels_last) if self.training else lifted)
        wide = self.down(near)
        wide = wide + self.context(wide)
        cells = self.merge(near + doubled(self.up(wide)))
        heat, dx, dy, yaw, back, fore, width = self.head(cells).flatten(2).unbind(1)
        yaw, back, fore = 0.2 * yaw, functional.softplus(3 * back), functional.softplus(3 * fore)
        x = self.centres[0] + dx * coarseness(self.centres[0]) + (fore - back) / 2 * yaw.cos()
        y = self.centres[1] + dy + (fore - back) / 2 * yaw.sin()
        boxes = torch.stack([x, y, yaw, back + fore, 1.8 * (0.5 * width.clamp(max=5)).exp()], -1)
        return View(fine, coarse, cells.flatten(2).transpose(1, 2), heat - 4, boxes, 0.1 * self.road(self.lanes(wide)))


def peaks(heat: Tensor, count: int) -> Tensor:
    """The cells [B, count] of the highest local maxima."""
    grid = heat.reshape(-1, 1, ROWS, COLUMNS)
    lower = (grid < functional.max_pool2d(grid, 3, 1, 1)).float()
    return (grid - 100 * lower).flatten(1).topk(count).indices


def picked(values: Tensor, indices: Tensor) -> Tensor:
    """Rows [B, K] of values [B, M, C]."""
    return values.gather(1, indices[..., None].expand(-1, -1, values.shape[-1]))

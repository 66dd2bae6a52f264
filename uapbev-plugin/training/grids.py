"""Draws boxes into occupancy grids, as Roadtest does."""

import torch
from torch import Tensor

from geometry import AHEAD, ASIDE, BEHIND, CELL, rotated

GRID = round((AHEAD + BEHIND) / CELL), round(2 * ASIDE / CELL)


def rasterised(boxes: Tensor) -> Tensor:
    """Whether any of the boxes [K, T, 5] covers each cell's middle: [T, X, Y]."""
    grids = torch.zeros(boxes.shape[1], *GRID, dtype=torch.bool)
    for path in boxes:
        for grid, box in zip(grids, path):
            x, y, _, length, width = box.tolist()
            reach = (length + width) / 2
            (rows, xs), (columns, ys) = near(x + BEHIND, reach, GRID[0]), near(y + ASIDE, reach, GRID[1])
            along, across = rotated(xs[:, None], ys, -box[2])
            grid[rows, columns] |= (along.abs() < length / 2) & (across.abs() < width / 2)
    return grids


def near(place: float, reach: float, count: int) -> tuple[slice, Tensor]:
    """The cells of an axis that lie within reach of a place, and the metres from there to their middles."""
    first, end = (min(max(int(edge / CELL), 0), count) for edge in (place - reach, place + reach + CELL))
    return slice(first, end), (torch.arange(first, end) + 0.5) * CELL - place

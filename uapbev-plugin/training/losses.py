"""What the two stages of training minimise."""

import torch
from torch import Tensor
from torch.nn import functional

from detector import COLUMNS, ROWS, column_of, peaks, picked, row_of
from forecaster import Forecast
from geometry import Cameras, anchor, breadth, coarseness, described_along, rotated, within_eighth
from network import Network
from recordings import Truth
from refiner import Detections

PROPOSALS = 9
"""Peaks that are refined in training, beside the cells of the true boxes."""


def mean_where(values: Tensor, weights: Tensor) -> Tensor:
    return (values * weights).sum() / weights.sum().clamp(min=1)


def yaw_weight(boxes: Tensor) -> Tensor:
    """Less for small boxes, whose yaw can hardly be seen and hardly matters."""
    return (2 * boxes[..., 3:].amax(-1)).clamp(max=6)


def box_errors(boxes: Tensor, true: Tensor) -> Tensor:
    """Errors [..., 5] of the near end, the far end, the side, the yaw and the width, scaled to be of one size."""
    true = described_along(true, boxes[..., 2].detach())
    near_x, _, along = anchor(true)
    dx, dy = rotated(boxes[..., 0] - true[..., 0], boxes[..., 1] - true[..., 1], -true[..., 2])
    turn, longer, wider = (boxes[..., 2:] - true[..., 2:]).unbind(-1)
    towards = torch.sign(along) * longer / 2
    step = coarseness(near_x)
    beside = along.abs() < true[..., 3] / 2 - 0.01
    far = (dx - towards) / step * torch.where(beside, 0.8, 0.2)
    wide = breadth(true[..., 4])
    side = 2 * (dy + turn * along) / step.sqrt() / wide
    return torch.stack([(dx + towards) / step, far, side, turn * yaw_weight(true), wider / wide], -1).abs()


def owners(boxes: Tensor, truth: Truth) -> tuple[Tensor, Tensor]:
    """For each box [B, K, 5], the nearest true one and the distance between their anchors; below 1 they are the same."""
    x, y, _ = anchor(boxes)
    true = described_along(truth.boxes[:, None, :, 0], boxes[..., 2:3])
    true_x, true_y, _ = anchor(true)
    along = (x[..., None] - true_x) / (2.2 * coarseness(true_x))
    misses = torch.hypot(along, (y[..., None] - true_y) / (1.3 * breadth(true[..., 4])))
    distance, owner = misses.min(2)
    return owner, distance


def detection_loss(network: Network, images: Tensor, cameras: Cameras, truth: Truth) -> dict[str, Tensor]:
    view = network.detector(images, cameras)
    true = truth.boxes[:, :, 0]
    x, y, _ = anchor(true)
    row, column = row_of(x), column_of(y)
    squares = (torch.arange(ROWS)[:, None] - row[..., None, None]) ** 2
    squares = squares + (torch.arange(COLUMNS) - column[..., None, None]) ** 2
    bumps = (1.3 * torch.exp(-squares.clamp(max=40) / 1.2)).clamp(max=1).flatten(2) * truth.visible[..., None]
    target = bumps.amax(1)
    heat = functional.binary_cross_entropy_with_logits(view.heat, target, reduction="none")
    heat = heat * (0.1 + (view.heat.sigmoid() - target).abs())
    weights, around = bumps.topk(6, dim=2)
    dense = box_errors(picked(view.boxes, around.flatten(1)).unflatten(1, around.shape[1:]), true[:, :, None])
    losses = {
        "heat": heat.sum() / truth.visible.sum().clamp(min=1),
        "dense": mean_where(dense.sum(-1), weights),
        "road": 20 * within_eighth(view.road - truth.road).abs().mean(),
    }

    cells = torch.cat([peaks(view.heat.detach(), PROPOSALS), around[..., int(torch.randint(3, ()))]], 1)
    features, boxes = picked(view.cells, cells), picked(view.boxes, cells).detach()
    proposed = (torch.arange(cells.shape[1]) < PROPOSALS).expand_as(cells)
    used = torch.cat([proposed[:, :PROPOSALS], truth.visible], 1)
    for name in ("first", "second"):
        owner, before = owners(boxes, truth)
        found: Detections = network.refiner(view, cameras, boxes, features)
        boxes = found.boxes.detach()
        in_sight = truth.visible.gather(1, owner)
        fits = used & in_sight & (before < 1.4)
        errors = box_errors(found.boxes, picked(true, owner))
        real = owners(boxes, truth)[1] < 1
        score = functional.binary_cross_entropy_with_logits(found.score, real.float(), reduction="none")
        heading = truth.heading.gather(1, owner)
        facing = torch.stack([found.oncoming, found.leftward]), torch.stack([1 - heading.cos(), 1 + heading.sin()]) / 2
        extras = 0.3 * functional.binary_cross_entropy_with_logits(*facing, reduction="none").sum(0)
        extras = extras + 0.3 * (found.doubt - errors[..., 0].detach()).abs()
        losses[name] = 2 * mean_where(errors.sum(-1), fits)
        losses[f"{name} score"] = 2 * mean_where(score, proposed & (in_sight | ~real)) + mean_where(extras, fits)
    return losses


def forecast_loss(forecast: Forecast, seen: list[Detections], identities: Tensor, truth: Truth) -> dict[str, Tensor]:
    """Identities [B, PAST, K] are each detection's true actor, or -1."""
    now, real = seen[-1], identities[:, -1] >= 0
    considered = now.score > -4
    actors = identities[:, -1].clamp(min=0)
    true = picked(truth.boxes.flatten(2), actors).unflatten(2, truth.boxes.shape[2:])
    quarters = described_along(true[:, :, 0], now.boxes[..., 2])[..., 2:3] - true[:, :, 0, 2:3]
    true = described_along(true, true[..., 2] + quarters)
    # A wrong length must not move the end that faces the cameras.
    end = torch.sign(anchor(true[:, :, 0])[2])[..., None] / 2
    tips = [
        (box[..., 0] + end * box[..., 3] * box[..., 2].cos(), box[..., 1] + end * box[..., 3] * box[..., 2].sin())
        for box in (forecast.boxes, true)
    ]
    along, across = rotated(tips[0][0] - tips[1][0], tips[0][1] - tips[1][1], -true[..., 2])
    # An error counts most across a road user's own way.
    crosswise = (truth.heading.gather(1, actors)[..., None] - true[:, :, 0, 2:3]).sin() ** 2
    errors = (1 + crosswise) * along.abs() + (3 - 2 * crosswise) * across.abs()
    errors = errors + yaw_weight(true) * (forecast.boxes[..., 2] - true[..., 2]).abs()
    errors = (errors / (1 + 0.5 * torch.arange(errors.shape[-1]))).mean(-1) / coarseness(true[:, :, 0, 0])
    past = identities[:, :-1].flip(1)
    alive = torch.stack([then.score >= -2 for then in reversed(seen[:-1])], 1)
    same = (identities[:, -1][:, None, :, None] == past[:, :, None]) & alive[:, :, None] & real[:, None, :, None]
    right = torch.cat([same, ~same.any(-1, keepdim=True)], -1)
    matching = -(forecast.matches.log_softmax(-1) - 1000 * ~right).logsumexp(-1).sum(1)
    score = functional.binary_cross_entropy_with_logits(forecast.score, real.float(), reduction="none")
    return {
        "path": mean_where(errors, real & considered),
        "match": mean_where(matching, real & considered),
        "score": mean_where(score, considered),
    }

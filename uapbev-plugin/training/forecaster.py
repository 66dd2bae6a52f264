# mypy: allow-subclassing-any
"""The part of the network that sees time: aligns three instants, matches their boxes, and predicts each box's path."""

from typing import NamedTuple

import torch
from torch import Tensor, nn

from detector import STATIONS
from geometry import EYE, anchor, breadth, coarseness, described_along, moved, rotated, sign
from refiner import Detections

PAST, STEPS = 3, 5
"""Instants that go in, and that come out, the present included in both."""

INTERVAL = 0.5
"""Seconds between two instants."""

PAIR, OWN, CHANGES, EGO = 17, 15, 9, 8
"""Features of two boxes from different instants, of one box, of how it moves, and of how the ego does."""

GATES = 4
"""Outputs that say how far a path keeps the measured speed, the road's bend, and either sideways speed."""


class Forecast(NamedTuple):
    boxes: Tensor
    """[B, K, STEPS, 5] in the present frame."""
    score: Tensor
    """Logits [B, K]."""
    matches: Tensor
    """Logits [B, 2, K, K + 1] of each box's self one and two instants ago; the last stands for none."""


def perceptron(inputs: int, hidden: int, outputs: int, depth: int) -> nn.Sequential:
    layers = [nn.Linear(inputs, hidden), nn.SiLU()]
    for _ in range(depth - 1):
        layers += [nn.Linear(hidden, hidden), nn.SiLU()]
    return nn.Sequential(*layers, nn.Linear(hidden, outputs))


def squashed(value: Tensor) -> Tensor:
    """Near the value while that is small, and always within 6."""
    return value / (1 + value.abs() / 6)


class Road:
    """The road's direction as a parabola in x, from its values [B, stations]."""

    def __init__(self, directions: Tensor, fit: Tensor) -> None:
        self.terms = (directions @ fit)[:, None, None].unbind(-1)

    def direction(self, x: Tensor) -> Tensor:
        u = (x / 50).clamp(-0.8, 2.2)
        return self.terms[0] + u * (self.terms[1] + u * self.terms[2])

    def rise(self, start: Tensor, end: Tensor) -> Tensor:
        """How far the road moves to the left between two values of x, both [B, K, M]."""
        return (end - start) * self.direction((start + end) / 2).clamp(-1, 1).tan()


class Forecaster(nn.Module):
    fit: Tensor
    times: Tensor

    def __init__(self) -> None:
        super().__init__()
        u = torch.tensor(STATIONS) / 50
        self.register_buffer("fit", torch.linalg.pinv(torch.stack([u**0, u, u**2])).contiguous(), persistent=False)
        self.register_buffer("times", INTERVAL * torch.arange(STEPS), persistent=False)
        self.match = nn.ModuleList(perceptron(PAIR + 8, 40, 1, 2) for _ in range(PAST - 1))
        self.predict = perceptron(
            OWN + 2 * (PAIR + 1) + CHANGES + PAST * len(STATIONS) + EGO, 144, 1 + GATES + 3 * STEPS, 3
        )

    def forward(self, seen: list[Detections], roads: Tensor, motion: Tensor) -> Forecast:
        """Takes the instants oldest first, with the road's directions [B, PAST, stations] and ego motion [B, PAST, 6]."""
        now = seen[-1]
        road = Road(roads[:, -1], self.fit)
        x, y, yaw, length, width = (value[..., None] for value in now.boxes.unbind(-1))
        near = anchor(now.boxes)[0][..., None]
        ego_speed = (-motion[:, 1, 0] / INTERVAL)[:, None, None].expand_as(x)
        forward, leftward = (-now.oncoming / 2).tanh()[..., None], (now.leftward / 2).tanh()[..., None]
        size, wide = torch.maximum(length, width), breadth(width)
        aligned = [moved(seen[1].boxes, motion[:, 1]), moved(moved(seen[0].boxes, motion[:, 0]), motion[:, 1])]

        # Until a box is matched, it is taken to flow with the traffic, or to move as things of its size do.
        usual = (2 * size).clamp(max=9)
        speed = forward.relu() * torch.minimum(ego_speed, 2 * size**3) - (-forward).relu() * usual
        drift, known = leftward * (1 - forward**2) * usual, torch.zeros_like(x)
        speeds, drifts, summaries, matches = [], [], [], []
        for lag, (match, boxes, then) in enumerate(zip(self.match, aligned, (seen[1], seen[0])), 1):
            pairs = self.pairs(now, boxes, then, road, lag * INTERVAL)
            surprise = [(10 * pairs[..., 0] - speed) / 4, squashed(10 * pairs[..., 1] - drift)]
            facts = (known, forward, leftward, size.log(), (width / length).log(), coarseness(near) / 2)
            context = [value.expand_as(surprise[0]) for value in facts]
            logits = match(torch.cat([pairs, torch.stack(surprise + context, -1)], -1).clamp(-6, 6))[..., 0]
            logits = 4 * logits - 100 * (then.score[:, None] < -2).float()
            matches.append(torch.cat([logits, torch.zeros_like(x)], -1))
            weights = (3 * matches[-1].detach()).softmax(-1)[..., :-1]
            summary, known = (weights[..., None] * pairs).sum(2), weights.sum(-1, keepdim=True)
            speed, drift = 10 * summary[..., :1] + (1 - known) * speed, 10 * summary[..., 1:2] + (1 - known) * drift
            summaries += [summary, known]
            speeds.append(speed)
            drifts.append(drift)

        own = [near / 40, y / 8, squashed(10 * (yaw - road.direction(x))), 2 * yaw, length / 5, (width - 2) / wide]
        own += [size.log(), (width / length).log(), forward, leftward, ego_speed / 10, 5 * now.doubt[..., None]]
        own += [now.score[..., None].clamp(-6, 6) / 3, (near / 4).tanh(), coarseness(near) / 2]
        gain = 2 * (speeds[0] - speeds[1])
        changes = [squashed(gain), gain / coarseness(near), (speeds[0] / 2).tanh(), speeds[0] / 10]
        changes += [(speeds[0] - ego_speed) / 4, squashed(2 * (drifts[0] - drifts[1])), drifts[0] / 5]
        changes += [drifts[0].tanh(), drifts[0] * y.tanh() / 5]
        ego = [(motion[:, 1, :1] - motion[:, 0, :1]), motion[:, :2, 1] * 4, motion[:, :2, 5] * 5, motion[:, 0, :1] / 5]
        shared = torch.cat([5 * roads.flatten(1), squashed(motion[:, :2, 5] * 30), *ego], -1)
        shared = shared[:, None].expand(-1, x.shape[1], -1)
        outputs = self.predict(torch.cat([*own, *summaries, *changes, shared], -1).clamp(-8, 8))
        keeps, bends, drifts_on, slides = outputs[..., 1 : 1 + GATES].chunk(GATES, -1)
        along, across, turn = outputs[..., 1 + GATES :].chunk(3, -1)

        # The gates blend a path that follows the road with a straight one, for those who cross it or turn off.
        spread = 0.3 + self.times + self.times**2
        path = x + (1 + 0.2 * keeps) * speeds[0] * self.times * road.direction(x).cos() + along * spread
        follows = (2 + 2 * bends).sigmoid() * 1.15
        sideways = y + follows * road.rise(x, path) + across * (0.1 + 0.5 * self.times + 0.5 * leftward**2 * spread)
        crossing = (2 * drifts_on + 3 * leftward**2 - 1).sigmoid() * 1.2 * drifts[0] + 5 * slides * summaries[0][
            ..., 2:3
        ]
        facing = yaw + follows * (road.direction(path) - road.direction(x)) + turn * (0.1 + 0.1 * self.times)
        sizes = length.expand_as(path), width.expand_as(path)
        boxes = torch.stack([path, sideways + crossing * self.times, facing, *sizes], -1)
        return Forecast(boxes, now.score + 3 * outputs[..., 0], torch.stack(matches, 1))

    @staticmethod
    def pairs(now: Detections, boxes: Tensor, then: Detections, road: Road, seconds: float) -> Tensor:
        """Features [B, K, K, PAIR] of each present box with each past one.

        The first three are tenths of its speeds along the road, across the road, and to the ego's left.
        """
        x, y, yaw, length, width = (value[:, :, None] for value in now.boxes.unbind(-1))
        old_x, old_y, old_yaw, old_length, old_width = described_along(boxes[:, None], yaw).unbind(-1)
        # The ends that face the cameras are compared, as a box's length is less certain than they are.
        end = -sign(x - EYE) / 2
        tip_x, tip_y = x + end * length * yaw.cos(), y + end * length * yaw.sin()
        old_x, old_y = old_x + end * old_length * old_yaw.cos(), old_y + end * old_length * old_yaw.sin()
        ahead, left = (tip_x - old_x) / seconds, (tip_y - old_y) / seconds
        along, slip = rotated(ahead, left, -(yaw + old_yaw) / 2)
        aside = left - road.rise(old_x, tip_x) / seconds
        features = [ahead / road.direction((old_x + tip_x) / 2).cos().clamp(min=0.5) / 10, aside / 10, left / 10]
        features += [along / 10, squashed(aside), squashed(slip), squashed(20 * (yaw - old_yaw))]
        features += [squashed(10 * (old_yaw - road.direction(old_x))), end * (length - old_length)]
        features += [squashed(3 * (width - old_width)), (length / old_length).log(), (width / old_width).log()]
        features += [now.oncoming.sigmoid()[:, :, None] - then.oncoming.sigmoid()[:, None]]
        features += [then.score[:, None].clamp(-6, 6) / 3, 5 * then.doubt[:, None]]
        features += [(then.boxes[:, None, :, 0] - x) / 5, squashed(then.boxes[:, None, :, 1] - y)]
        return torch.stack([feature.expand_as(along) for feature in features], -1)

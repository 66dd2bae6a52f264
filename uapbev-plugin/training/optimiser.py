"""Gradient descent for a short budget."""

import time
from collections.abc import Callable, Iterable

import torch
from torch import Tensor, nn

RATE = 3e-3
MOMENTUM = 0.9


def orthogonalised(matrix: Tensor) -> Tensor:
    """Brings all singular values near 1, by the Newton-Schulz iteration of Jordan et al.'s Muon."""
    tall = matrix.shape[0] > matrix.shape[1]
    x = (matrix.T if tall else matrix) / (matrix.norm() + 1e-9)
    for _ in range(4):
        square = x @ x.T
        x = 3.4445 * x + (2.0315 * square @ square - 4.775 * square) @ x
    return x.T if tall else x


def descend(
    parameters: Iterable[nn.Parameter], loss: Callable[[], dict[str, Tensor]], steps: int, save: Callable[[], None]
) -> None:
    """Muon for hidden matrices and Adam for the rest. PyTorch's own Muon takes no convolutions, and is slow on a CPU."""
    every = list(parameters)
    velocities = {weight: torch.zeros_like(weight) for weight in every if weight.ndim > 1 and len(weight) > 8}
    adam = torch.optim.Adam([weight for weight in every if weight not in velocities], betas=(0.9, 0.99))
    sums: dict[str, float] = {}
    report = max(1, steps // 40)
    for step in range(1, steps + 1):
        now = RATE * min(step / 50, 1, (steps + 1 - step) / (0.7 * steps))
        losses = loss()
        torch.stack(list(losses.values())).sum().backward()
        nn.utils.clip_grad_norm_(every, 10, error_if_nonfinite=True)
        adam.param_groups[0]["lr"] = now
        adam.step()
        with torch.no_grad():
            for weight, velocity in velocities.items():
                velocity.mul_(MOMENTUM).add_(weight.grad)
                update = orthogonalised((weight.grad + MOMENTUM * velocity).flatten(1))
                weight.mul_(1 - 0.05 * now).sub_(
                    update.reshape(weight.shape), alpha=0.2 * now * max(update.shape) ** 0.5
                )
        for weight in every:
            weight.grad = None
        for name, value in losses.items():
            sums[name] = sums.get(name, 0) + value.item() / report
        if step % report == 0:
            figures = ", ".join(f"{name} {value:.3f}" for name, value in sums.items())
            print(f"step {step} of {steps}, {time.process_time():.0f} s of processor time: {figures}", flush=True)
            sums.clear()
            save()
    save()

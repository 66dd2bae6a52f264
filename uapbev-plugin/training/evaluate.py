"""Prints the network's IoU for each prediction step, beside that of grids which stay as the present has them."""

import argparse
from pathlib import Path

import torch

from forecaster import INTERVAL, PAST, STEPS
from geometry import BEHIND
from network import CELL, Network, rasterised
from recordings import ACTORS, Recordings

NEAR = 40.0
"""Metres ahead at which the nearer of the two judged regions ends."""

ROWS = ("Network", "Its own present, copied", "The true present, copied")


def prediction(network: Network, data: Recordings, index: torch.Tensor) -> torch.Tensor:
    """The occupancy [STEPS, X, Y] for one instant."""
    frames, motion = data.history(index)
    intrinsics, extrinsics = (value.repeat(1, PAST, 1, 1, 1) for value in (data.intrinsics, data.extrinsics))
    return network.forward(data.images(frames[0])[None], intrinsics, extrinsics, motion)[0]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("weights", type=Path, help="the .npz file that train.py wrote")
    parser.add_argument("recordings", type=Path, help="a folder of recordings that it was not trained on")
    arguments = parser.parse_args()
    torch.set_num_threads(1)
    torch.set_grad_enabled(False)
    network = Network().eval()
    network.load(arguments.weights)
    data = Recordings(arguments.recordings)
    regions = {"whole grid": slice(None), f"up to {NEAR:.0f} m ahead": slice(round((BEHIND + NEAR) / CELL))}
    counts = torch.zeros(len(regions), len(ROWS), 2, STEPS, dtype=torch.long)
    for index in data.with_future(len(data)).split(1):
        predicted = prediction(network, data, index) > 0.5
        # Every actor counts, also those that no camera can see.
        true = rasterised(data.labels(index).boxes[0], torch.ones(ACTORS)) > 0.5
        for row, guess in enumerate((predicted, predicted[:1], true[:1])):
            for kind, cells in enumerate((guess & true, guess | true)):
                for region, part in enumerate(regions.values()):
                    counts[region, row, kind] += torch.stack([step.count_nonzero() for step in cells[:, part]])
    print("| IoU | " + " | ".join(f"{step * INTERVAL} s" for step in range(STEPS)) + " |")
    print("|---" * (STEPS + 1) + "|")
    for name, table in zip(regions, counts):
        for label, (both, either) in zip(ROWS, table):
            print(f"| {label}, {name} | " + " | ".join(f"{value:.2f}" for value in both / either) + " |")


if __name__ == "__main__":
    main()

"""Trains the network on recordings: first the detector on single instants, then the forecaster on its detections."""

import argparse
from pathlib import Path

import torch
from torch import Tensor

from forecaster import PAST
from losses import detection_loss, forecast_loss, owners
from network import Network
from optimiser import descend
from recordings import Recordings
from refiner import Detections


def train_detector(network: Network, data: Recordings, steps: int, file: Path) -> None:
    network.train().to(memory_format=torch.channels_last)
    cameras = data.cameras()

    def loss() -> dict[str, Tensor]:
        indices = torch.randint(data.usable(), (8,))
        return detection_loss(network, data.images(indices), cameras, data.labels(indices))

    descend([*network.detector.parameters(), *network.refiner.parameters()], loss, steps, lambda: network.save(file))


def train_forecaster(network: Network, data: Recordings, steps: int, file: Path) -> None:
    network.eval()
    with torch.no_grad():
        everything = torch.arange(len(data))
        batches = [network.detect(data.images(indices), data.cameras()) for indices in everything.split(8)]
    found = Detections(*(torch.cat(field) for field in zip(*(detections for detections, _ in batches))))
    roads = torch.cat([road for _, road in batches])
    # Mirroring the detections doubles the data without running the detector again.
    mirrored = found._replace(boxes=found.boxes * torch.tensor([1, -1, -1, 1, 1]), leftward=-found.leftward)
    found, roads = Detections(*(torch.cat(pair) for pair in zip(found, mirrored))), torch.cat([roads, -roads])
    # Only the best boxes are ever real, and the work grows with the square of their number.
    best = found.score.topk(10).indices
    found = Detections(*(field[torch.arange(len(best))[:, None], best] for field in found))
    owner, distance = owners(found.boxes, data.truth)
    identities = torch.where(distance < 1, owner, -1)
    choices = data.with_future(2 * len(data))

    def loss() -> dict[str, Tensor]:
        indices = choices[torch.randint(len(choices), (64,))]
        frames, motion = data.history(indices)
        seen = [Detections(*(field[frames[:, i]] for field in found)) for i in range(PAST)]
        forecast = network.forecaster(seen, roads[frames], motion)
        return forecast_loss(forecast, seen, identities[frames], data.labels(indices))

    descend(network.forecaster.parameters(), loss, steps, lambda: network.save(file))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("recordings", type=Path, help="a folder that ./roadtest record wrote")
    parser.add_argument("weights", type=Path, help="the .npz file to write, again at each report")
    parser.add_argument("--start", type=Path, help="weights to go on from")
    parser.add_argument("--detector-steps", type=int, default=5000)
    parser.add_argument("--forecaster-steps", type=int, default=7000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--threads", type=int, default=1)
    arguments = parser.parse_args()
    torch.manual_seed(arguments.seed)
    torch.set_num_threads(arguments.threads)
    torch.set_flush_denormal(True)
    data = Recordings(arguments.recordings)
    network = Network()
    if arguments.start and (afresh := network.start_from(arguments.start)):
        print(f"{arguments.start} has nothing that fits these weights, which start afresh: {', '.join(afresh)}")
    train_detector(network, data, arguments.detector_steps, arguments.weights)
    if arguments.forecaster_steps > 0:
        train_forecaster(network, data, arguments.forecaster_steps, arguments.weights)


if __name__ == "__main__":
    main()

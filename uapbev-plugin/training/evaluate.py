"""Prints how well an ONNX model of either format predicts recordings: over the grid, and for each kind of road user."""

import argparse
from collections.abc import Callable, Iterable
from pathlib import Path

import onnxruntime
import torch
from torch import Tensor

from forecaster import INTERVAL, PAST, STEPS
from geometry import AHEAD, ASIDE, BEHIND, CELL, anchor
from grids import rasterised
from recordings import Recordings, Truth

NEAR = 40.0
"""Metres ahead at which the nearer of the two judged regions ends."""

REACH = 1.0
"""Metres round a road user within which predicted cells count as its own."""

ROWS = ("Network", "Its own present, copied", "The true present, copied")


class Model:
    def __init__(self, file: Path, data: Recordings) -> None:
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = 1
        self.session = onnxruntime.InferenceSession(file, options)
        self.data = data
        self.features: dict[int, Tensor] = {}
        metadata = self.session.get_modelmeta().custom_metadata_map
        grid = [float(word) for word in metadata.get("roadtest.grid", "").split()]
        if metadata.get("roadtest.rig") != data.rig or grid != [-BEHIND, AHEAD, -ASIDE, ASIDE, CELL]:
            raise SystemExit(f"{file}: expected the recordings' rig, and the shipped network's grid")
        self.keeps_features = metadata.get("roadtest.format") == "2"

    def occupancy(self, index: Tensor) -> Tensor:
        """[STEPS, X, Y] for one instant. Each recording's instants must come in order."""
        frames, motion = self.data.history(index)
        rig = {"intrinsics": self.data.intrinsics[None], "extrinsics": self.data.extrinsics[None]}
        if not self.keeps_features:
            rigs = {name: value.repeat(1, PAST, 1, 1, 1) for name, value in rig.items()}
            return (
                self.run(["occupancy"], image=self.data.images(frames[0])[None], future_egomotion=motion, **rigs)[0][0]
                > 0.5
            )
        inputs = {"image": self.data.images(index), "future_egomotion": motion, **rig}
        if frames[0, 0] == frames[0, -1]:
            size = next(port.shape[-1] for port in self.session.get_outputs() if port.name == "features")
            self.features = {
                int(index): self.run(["features"], past_features=torch.zeros(1, PAST - 1, size), **inputs)[0]
            }
        past = torch.stack([self.features[int(frame)] for frame in frames[0, :-1]], 1)
        self.features[int(index)], boxes, probability = self.run(
            ["features", "boxes", "probability"], past_features=past, **inputs
        )
        return rasterised(boxes[0, probability[0] > 0.5])

    def run(self, outputs: list[str], **inputs: Tensor) -> list[Tensor]:
        arrays = {name: value.contiguous().numpy() for name, value in inputs.items()}
        return [torch.from_numpy(output) for output in self.session.run(outputs, arrays)]


def kinds(box: Tensor, heading: Tensor) -> list[str]:
    """Recordings name no category, but each kind of the random scenarios has sizes of its own."""
    size = float(box[3:].max())
    kind = next(
        name
        for name, longest in (
            ("Pedestrians", 1.0),
            ("Cyclists", 1.9),
            ("Motorbikes", 3.0),
            ("Cars and vans", 6.8),
            ("Trucks and buses", float("inf")),
        )
        if size < longest
    )
    way = "crossing" if heading.cos().abs() < 0.5**0.5 else "oncoming" if heading.cos() < 0 else "the ego's way"
    return [kind, f"Motor vehicles, {way}"] if size >= 1.9 else [kind]


def count_road_users(predicted: Tensor, truth: Truth, sums: dict[str, Tensor]) -> None:
    """Adds a row [1, found, IoU at each step, whether it is in the grid then] for each near road user in sight."""
    for boxes, heading, visible in zip(truth.boxes[0], truth.heading[0], truth.visible[0]):
        if visible and anchor(boxes[0])[0] < NEAR:
            true = rasterised(boxes[None])
            own = predicted & rasterised(boxes[None] + torch.tensor([0, 0, 0, 2 * REACH, 2 * REACH]))
            both, either = cells(own & true), cells(own | true)
            row = torch.cat([torch.tensor([1.0, own[0].any()]), both / either.clamp(min=1), cells(true) > 0])
            for kind in kinds(boxes[0], heading):
                sums[kind] = sums.get(kind, 0) + row


def cells(grids: Tensor) -> Tensor:
    return torch.stack([grid.count_nonzero() for grid in grids])


def row(first: str, values: Iterable[object], form: Callable[[object], str] = "{:.2f}".format) -> str:
    return f"| {first} | " + " | ".join(map(form, values)) + " |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path, help="an .onnx file")
    parser.add_argument("recordings", type=Path, help="a folder of recordings that it was not trained on")
    arguments = parser.parse_args()
    torch.set_num_threads(1)
    if not arguments.model.is_file():
        raise SystemExit(f"{arguments.model}: no such file")
    data = Recordings(arguments.recordings)
    model = Model(arguments.model, data)
    regions = {"whole grid": slice(None), f"up to {NEAR:.0f} m ahead": slice(round((BEHIND + NEAR) / CELL))}
    counts = torch.zeros(len(regions), len(ROWS), 2, STEPS, dtype=torch.long)
    sums: dict[str, Tensor] = {}
    for index in data.with_future(len(data)).split(1):
        predicted, truth = model.occupancy(index), data.labels(index)
        count_road_users(predicted, truth, sums)
        # Every actor counts, also those that no camera can see.
        true = rasterised(truth.boxes[0])
        for place, guess in enumerate((predicted, predicted[:1], true[:1])):
            for kind, grids in enumerate((guess & true, guess | true)):
                for region, part in enumerate(regions.values()):
                    counts[region, place, kind] += cells(grids[:, part])
    times = [f"{step * INTERVAL} s" for step in range(STEPS)]
    print(row("IoU", times, str), "|---" * (STEPS + 1) + "|", sep="\n")
    for name, table in zip(regions, counts):
        for label, (both, either) in zip(ROWS, table):
            print(row(f"{label}, {name}", both / either))
    print("", row(f"In sight, up to {NEAR:.0f} m ahead", ["Found", *times], str), "|---" * (STEPS + 2) + "|", sep="\n")
    for name, total in sorted(sums.items()):
        print(row(f"{name} ({total[0]:.0f})", [total[1] / total[0], *(total[2 : 2 + STEPS] / total[2 + STEPS :])]))


if __name__ == "__main__":
    main()

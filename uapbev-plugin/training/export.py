"""Writes trained weights as an ONNX model that Roadtest can load."""

import argparse
from pathlib import Path

import torch

from forecaster import PAST
from geometry import AHEAD, ASIDE, BEHIND, CELL
from network import FEATURES, Network
from recordings import read

INPUTS = ["image", "intrinsics", "extrinsics", "past_features", "future_egomotion"]
OUTPUTS = ["features", "boxes", "probability"]


def export(network: Network, recording: Path, simulator: str, file: Path) -> None:
    arrays = read(recording)
    example = (
        (arrays["image"][:1].permute(0, 1, 4, 2, 3) / 255).contiguous(),
        arrays["intrinsics"][None],
        arrays["extrinsics"][None],
        torch.ones(1, PAST - 1, FEATURES),
        torch.zeros(1, PAST, 6),
    )
    program = torch.onnx.export(
        network.eval(), example, input_names=INPUTS, output_names=OUTPUTS, opset_version=18, verbose=False
    )
    model = program.model_proto
    # The exporter's notes hold stack traces, and with them this machine's paths.
    graph = model.graph
    for part in (model, graph, *graph.node, *graph.input, *graph.output, *graph.value_info, *graph.initializer):
        part.ClearField("metadata_props")
    model.ir_version = 10
    metadata = {
        "format": "2",
        "rig": bytes(arrays["rig"].tolist()).decode(),
        "grid": f"{-BEHIND} {AHEAD} {-ASIDE} {ASIDE} {CELL}",
        "simulator": simulator,
    }
    for key, value in metadata.items():
        model.metadata_props.add(key=f"roadtest.{key}", value=value)
    partial = file.with_suffix(".part")
    partial.write_bytes(model.SerializeToString())
    partial.replace(file)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("weights", type=Path, help="the .npz file that train.py wrote")
    parser.add_argument("recording", type=Path, help="one of the recordings that it was trained on, for the rig")
    parser.add_argument("model", type=Path, help="the .onnx file to write")
    parser.add_argument("--simulator", default="embedded", help="where those were made; a run on another one warns")
    arguments = parser.parse_args()
    network = Network()
    network.load(arguments.weights)
    export(network, arguments.recording, arguments.simulator, arguments.model)


if __name__ == "__main__":
    main()

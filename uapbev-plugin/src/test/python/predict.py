"""predict.py WEIGHTS RECORDINGS FILE writes PyTorch's occupancy for each instant that has a future, a byte a cell."""

import sys
from pathlib import Path

import torch
from grids import rasterised
from network import Network
from recordings import Recordings

torch.set_num_threads(1)
torch.set_grad_enabled(False)
network = Network().eval()
network.load(Path(sys.argv[1]))
data = Recordings(Path(sys.argv[2]))
features = network.features(data.images(torch.arange(len(data))), data.cameras())
frames, motion = data.history(data.with_future(len(data)))
grids = [rasterised(boxes[likely > 0.5]) for boxes, likely in zip(*network.forecast(features[frames], motion))]
torch.stack(grids).numpy().tofile(sys.argv[3])

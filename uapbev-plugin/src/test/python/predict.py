"""predict.py WEIGHTS RECORDINGS FILE writes PyTorch's occupancy for each instant that has a future, as raw floats."""

import sys
from pathlib import Path

import torch
from evaluate import prediction
from network import Network
from recordings import Recordings

torch.set_num_threads(1)
torch.set_grad_enabled(False)
network = Network().eval()
network.load(Path(sys.argv[1]))
data = Recordings(Path(sys.argv[2]))
grids = [prediction(network, data, index) for index in data.with_future(len(data)).split(1)]
torch.stack(grids).numpy().astype("<f4").tofile(sys.argv[3])

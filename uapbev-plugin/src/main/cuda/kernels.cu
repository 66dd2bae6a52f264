// The optimiser, with one kernel for each of its stages. After a change, write kernels.ptx anew:
//   python uapbev-plugin/src/test/python/compile_kernels.py --write
#include "costs.cuh"
#include "distances.cuh"
#include "projection.cuh"
#include "risk.cuh"
#include "rollouts.cuh"
#include "search.cuh"

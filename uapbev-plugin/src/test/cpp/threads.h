// Just enough of CUDA's language to run the kernels on the host. Each thread of a block is a coroutine that gives way at
// a barrier. Blocks take their threads in turn forwards and backwards, so a missing barrier shows as a wrong result.
#pragma once
#include <ucontext.h>

#include <cmath>
#include <cstring>
#include <functional>
#include <vector>

struct Index {
  int x;
};

// The driver runs one block at a time.
inline Index threadIdx, blockIdx, blockDim;

namespace block {

struct Thread {
  ucontext_t context;
  bool done;
  int barrierLine;
  char stack[32 * 1024];
};

inline ucontext_t scheduler;
inline std::vector<Thread> threads;
inline std::function<void()> body;
inline const char *fault;

inline void giveWay(int line) {
  threads[threadIdx.x].barrierLine = line;
  swapcontext(&threads[threadIdx.x].context, &scheduler);
}

inline void fail(const char *why) {
  fault = why;
  giveWay(0);
}

inline void enter() {
  body();
  threads[threadIdx.x].done = true;
}

// Gives what went wrong, or null.
inline const char *run(int index, int size, bool backwards) {
  blockIdx.x = index;
  blockDim.x = size;
  fault = nullptr;
  if (int(threads.size()) < size) {
    threads.resize(size);
  }
  for (int i = 0; i < size; i++) {
    Thread &thread = threads[i];
    thread.done = false;
    getcontext(&thread.context);
    thread.context.uc_stack = {thread.stack, 0, sizeof thread.stack};
    thread.context.uc_link = &scheduler;
    makecontext(&thread.context, enter, 0);
  }
  while (!threads[0].done) {
    for (int i = 0; i < size && !fault; i++) {
      threadIdx.x = backwards ? size - 1 - i : i;
      swapcontext(&scheduler, &threads[threadIdx.x].context);
    }
    for (int i = 1; i < size && !fault; i++) {
      if (threads[i].done != threads[0].done || (!threads[0].done && threads[i].barrierLine != threads[0].barrierLine)) {
        fault = "the threads of a block do not meet at one barrier";
      }
    }
    if (fault) {
      return fault;
    }
  }
  return nullptr;
}

} // namespace block

#define __global__
#define __device__
#define __constant__ static const
#define __shared__ static
#define __launch_bounds__(threads)
#define __syncthreads() block::giveWay(__LINE__)

inline int __ffsll(unsigned long long bits) { return __builtin_ffsll(bits); }

inline int __clzll(unsigned long long bits) { return bits ? __builtin_clzll(bits) : 64; }

inline int __float_as_int(float value) {
  int bits;
  std::memcpy(&bits, &value, sizeof bits);
  return bits;
}

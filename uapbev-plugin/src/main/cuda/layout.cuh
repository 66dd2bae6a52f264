// What the kernels share with BasisTables, SamplingDistribution, OptimisationProblem, RouteTable, FutureSet and
// BestSample, which explain the fields.
#pragma once

constexpr int SPANS = 10;
constexpr int QUARTERS = 4;
constexpr int SET_POINTS = 2 * QUARTERS;
constexpr int GROUPS = 6;
constexpr int MOST_STEPS = 100;
constexpr int MOST_MODES = 4;
constexpr int MOST_DISCS = 16;
constexpr int SPLINE_STEPS = 20;
constexpr int ROLLOUT_STEPS = 34;
constexpr int ROUTE_ROWS = 128;
constexpr int QUANTILES = 4096;
constexpr float KEPT = 0.1f;
constexpr float LARGEST = 3.402823466e38f;

// Threads in a block. The projection has fewer, so that their multipliers fit in shared memory.
constexpr int BLOCK = 128;
constexpr int PROJECTION_BLOCK = 16;

using Word = unsigned long long;

// The build for the host checks each index.
#ifndef CHECK_INDEX
#define CHECK_INDEX(index, size)
#endif

template <typename T> struct Span {
  T *data;
  int size;

  __device__ T &operator[](int index) const {
    CHECK_INDEX(index, size);
    return data[index];
  }
};

struct Tables {
  int first[SPANS + 1];
  float knot[SPANS + 1];
  float span[SPANS][4];
  float speedPenalty[SPANS];
  float barrierPenalty[SPANS];
  float solve[SPANS][SPANS];
  float response[2 * SPANS][QUARTERS];
  float effort[2 * SPANS][SPANS];
  float timing[MOST_STEPS][2];
  float barrier[MOST_STEPS][4];
  float quantiles[QUANTILES];
};

// A part of the workspace, in bytes.
struct Region {
  int offset;
  int bytes;

  template <typename T> __device__ Span<T> in(char *work) const {
    return {reinterpret_cast<T *>(work + offset), bytes / int(sizeof(T))};
  }
};

// What holds for all plans of a case.
struct Setup {
  int samples, steps, projectionIterations, constraintElites, elites, errorSamples;
  int frames, columns, rows, reach;
  float step, interval, cell;
  Region solution, squares, setPoints, coefficients, residuals, feasible, clearances, analytic, mmds, costs, chosen,
      weights, poses, intrusions;
  Tables tables;
};

struct Distribution {
  int seedCount;
  float mean[SET_POINTS];
  float covariance[SET_POINTS][SET_POINTS];
  float root[SET_POINTS][SET_POINTS];
  float seeds[2][SET_POINTS];
  float base[SPANS];
};

enum Measure { PAPER, MMD, CVAR };

enum RouteColumn { X, Y, COS, SIN, SHIFT, SLOPE, RIGHT, LEFT, NOSE_RIGHT, NOSE_LEFT, ROUTE_COLUMNS };

struct RouteTable {
  float first, perMetre;
  float values[ROUTE_ROWS][ROUTE_COLUMNS];
};

struct FutureBox {
  float x, y, cos, sin, velocityX, velocityY, halfLength, halfWidth;
};

struct Future {
  float weight, price, recourse, steps, last;
  FutureBox boxes[ROLLOUT_STEPS];
};

// The errors, the cells and the futures follow it.
struct Problem {
  Word key;
  int discCount, modes, measure, rolloutSteps, futureCount, neededRollouts;
  float radius, topSpeed, grip, pace, riskWeight, riskTail, centre, halfLength, halfWidth, progressWeight;
  float start[2][3];
  float nominal[2 * SPANS];
  float box[2][2];
  float lane[2];
  float ceiling[MOST_STEPS];
  float origin[2];
  float discs[MOST_DISCS];
  float tail[ROLLOUT_STEPS - SPLINE_STEPS];
  float progress[ROLLOUT_STEPS];
  RouteTable route;
  Distribution distributions[MOST_MODES];

  __device__ Span<float> errors(const Setup &setup) {
    return {reinterpret_cast<float *>(this + 1), GROUPS * setup.errorSamples};
  }

  __device__ Span<Word> cells(const Setup &setup) {
    Span<float> before = errors(setup);
    return {reinterpret_cast<Word *>(before.data + before.size), setup.frames * setup.rows * ((setup.columns + 63) / 64)};
  }

  __device__ Span<Future> futures(const Setup &setup) {
    Span<Word> before = cells(setup);
    return {reinterpret_cast<Future *>(before.data + before.size), futureCount};
  }
};

struct Solution {
  float coefficients[2 * SPANS];
  float setPoints[SET_POINTS];
  float cost, mmd, residual, clearance;
};

#define KERNEL(name, threads)                                                                                          \
  extern "C" __global__ void __launch_bounds__(threads) name(const Setup *__restrict__ setup,                          \
                                                             Problem *__restrict__ problem, char *__restrict__ work,   \
                                                             int iteration)

// These round as the class FloatMath does. So does all else, if it is compiled without contraction into fused operations.

template <typename T> __device__ T lesser(T a, T b) { return a > b ? b : a; }

template <typename T> __device__ T greater(T a, T b) { return a < b ? b : a; }

__device__ inline float seriesExpm1(float x) {
  float high = 1.f / 720 + x * (1.f / 5040 + x * (1.f / 40320 + x * (1.f / 362880)));
  return x * (1 + x * (0.5f + x * (1.f / 6 + x * (1.f / 24 + x * (1.f / 120 + x * high)))));
}

__device__ inline float seriesExp(float x) {
  float power = 1 + seriesExpm1(greater(x, -30.f) / 32);
  for (int i = 0; i < 5; i++) {
    power *= power;
  }
  return power;
}

__device__ inline int globalThread() { return blockIdx.x * blockDim.x + threadIdx.x; }

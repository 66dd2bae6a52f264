// The analytic cost, the clearances and the MMD, with a block for each constraint elite.
#pragma once
#include "layout.cuh"

constexpr float RESIDUAL_WEIGHT = 10;
constexpr float IMPACT_WEIGHT = 20;
constexpr float SAFE = 0.5f;
constexpr float GAMMA = 0.1f;
constexpr float MMD_WEIGHT = 2000;
constexpr float DEEPEST = 3;
constexpr int TERMS = 8;
__constant__ float GROUP_WEIGHTS[GROUPS] = {1, 0.95f, 0.85f, 0.7f, 0.5f, 0.25f};

static_assert(BLOCK >= MOST_STEPS, "a thread for each step");

// One span of a spline, in powers of the time within it.
struct Polynomial {
  float c0, c1, c2, c3;

  __device__ float position(float t) const { return c0 + t * (c1 + t * (c2 + t * c3)); }

  __device__ float speed(float t) const { return c1 + t * (2 * c2 + t * (3 * c3)); }
};

// Sets an axis' polynomials, and gives the cost of its departure from the nominal motion.
__device__ inline float unpack(const Setup *setup, const Problem *problem, char *work, int sample, int axis,
                               Polynomial (&spans)[SPANS], float (&change)[SPANS]) {
  const Tables &tables = setup->tables;
  float position = problem->start[axis][0];
  float speed = problem->start[axis][1];
  float acceleration = problem->start[axis][2];
#pragma unroll 1
  for (int j = 0; j < SPANS; j++) {
    float next = setup->coefficients.in<float>(work)[(axis * SPANS + j) * setup->samples + sample];
    spans[j] = {position, speed, acceleration * 0.5f, (next - acceleration) * tables.span[j][3] * (1.f / 6)};
    position = spans[j].position(tables.span[j][0]);
    speed = spans[j].speed(tables.span[j][0]);
    acceleration = next;
    change[j] = next - problem->nominal[axis * SPANS + j];
  }
  float effort = 0;
#pragma unroll 1
  for (int i = 0; i < SPANS; i++) {
    float row = 0;
    for (int j = 0; j < SPANS; j++) {
      row += tables.effort[axis * SPANS + i][j] * change[j];
    }
    effort += row * change[i];
  }
  return effort;
}

__device__ inline float metres(const Setup *setup, int squared) { return (sqrtf(squared) - 0.5f) * setup->cell; }

__device__ inline float lookUp(const Setup *setup, char *work, int frame, float column, float row) {
  if (!(column >= 0 && row >= 0 && column < setup->columns - 1 && row < setup->rows - 1)) {
    return metres(setup, setup->reach * setup->reach);
  }
  Span<short> squares = setup->squares.in<short>(work);
  int i = int(column);
  int j = int(row);
  int at = (frame * setup->rows + j) * setup->columns + i;
  float near = metres(setup, squares[at]);
  float beyond = metres(setup, squares[at + setup->columns]);
  near += (column - i) * (metres(setup, squares[at + 1]) - near);
  beyond += (column - i) * (metres(setup, squares[at + setup->columns + 1]) - beyond);
  return near + (row - j) * (beyond - near);
}

// The least over the body's discs, which lie along a direction from the reference point.
__device__ inline float clearance(const Setup *setup, const Problem *problem, char *work, float time, float x, float y,
                                  float forward, float sideways) {
  float frames = lesser(time / setup->interval, float(setup->frames - 1));
  int frame = int(frames);
  float perCell = 1 / setup->cell;
  float scale = perCell / sqrtf(forward * forward + sideways * sideways);
  float column = (x - problem->origin[0]) * perCell - 0.5f;
  float row = (y - problem->origin[1]) * perCell - 0.5f;
  float least = LARGEST;
#pragma unroll 1
  for (int disc = 0; disc < problem->discCount; disc++) {
    float u = column + problem->discs[disc] * (forward * scale);
    float v = row + problem->discs[disc] * (sideways * scale);
    float distance = lookUp(setup, work, frame, u, v);
    if (frames > frame) {
      distance += (frames - frame) * (lookUp(setup, work, frame + 1, u, v) - distance);
    }
    least = lesser(least, distance);
  }
  return least - problem->radius;
}

__device__ inline int groupOf(const Setup *setup, int step) {
  return lesser(int(2 * ((step + 1) * setup->step) + 0.5f), GROUPS - 1);
}

// One thread runs the lateral clock, which depends on all earlier steps. Then each step has a thread.
KERNEL(costs, BLOCK) {
  __shared__ Polynomial spans[2][SPANS];
  __shared__ float changes[2][SPANS];
  __shared__ float efforts[2];
  __shared__ float xs[MOST_STEPS], speeds[MOST_STEPS], clocks[MOST_STEPS], clearances[MOST_STEPS];
  const Tables &tables = setup->tables;
  int place = blockIdx.x;
  int thread = threadIdx.x;
  int sample = setup->feasible.in<int>(work)[place];
  if (thread < 2) {
    efforts[thread] = unpack(setup, problem, work, sample, thread, spans[thread], changes[thread]);
  }
  if (problem->measure != PAPER) {
    __syncthreads();
    if (thread == 0) {
      setup->analytic.in<float>(work)[place] =
          efforts[0] + efforts[1] + RESIDUAL_WEIGHT * setup->residuals.in<float>(work)[sample];
    }
    return;
  }
  if (thread == 0) {
    float before = problem->start[0][0];
    float clock = 0;
#pragma unroll 1
    for (int k = 0, j = 0; k < setup->steps; k++) {
      j += k == tables.first[j + 1];
      xs[k] = spans[0][j].position(tables.timing[k][0]);
      speeds[k] = greater(xs[k] - before, 0.f) * (1 / setup->step);
      before = xs[k];
      clock += setup->step * lesser(speeds[k] * (1 / problem->pace), 1.f);
      clocks[k] = clock;
    }
  }
  __syncthreads();
  if (thread < setup->steps) {
    int j = 0;
    while (j < SPANS - 1 && clocks[thread] > tables.knot[j + 1]) {
      j++;
    }
    float t = clocks[thread] - tables.knot[j];
    clearances[thread] = clearance(setup, problem, work, (thread + 1) * setup->step, xs[thread],
                                   spans[1][j].position(t), greater(speeds[thread], problem->pace),
                                   spans[1][j].speed(t));
  }
  __syncthreads();
  if (thread < GROUPS) {
    float least = LARGEST;
    float impact = 0;
#pragma unroll 1
    for (int k = 0; k < setup->steps; k++) {
      int group = groupOf(setup, k);
      least = group == thread ? lesser(least, clearances[k]) : least;
      impact = greater(impact, -clearances[k] * speeds[k] * GROUP_WEIGHTS[group]);
    }
    setup->clearances.in<float>(work)[place * GROUPS + thread] = least;
    if (thread == 0) {
      setup->analytic.in<float>(work)[place] = efforts[0] + efforts[1] +
                                               RESIDUAL_WEIGHT * setup->residuals.in<float>(work)[sample] +
                                               IMPACT_WEIGHT * impact;
    }
  }
}

// A thread for each error sample finds its terms of the series. Then a thread for each moment adds them up in order.
KERNEL(mmd, BLOCK) {
  __shared__ float terms[BLOCK][TERMS + 1];
  __shared__ float moments[TERMS + 1];
  Span<float> errors = problem->errors(*setup);
  int count = setup->errorSamples;
  int place = blockIdx.x;
  int thread = threadIdx.x;
  float moment = 0;
  for (int first = 0; first < count; first += BLOCK) {
    float depth = 0;
    for (int group = 0; group < GROUPS && first + thread < count; group++) {
      float lack = SAFE - setup->clearances.in<float>(work)[place * GROUPS + group];
      depth = greater(depth, GROUP_WEIGHTS[group] * (lack - errors[group * count + first + thread]));
    }
    depth = lesser(depth, DEEPEST);
    terms[thread][0] = seriesExpm1(-GAMMA * depth * depth);
    float term = 1 + terms[thread][0];
    for (int k = 1; k <= TERMS; k++) {
      term *= depth;
      terms[thread][k] = term;
    }
    __syncthreads();
#pragma unroll 1
    for (int i = 0; i < BLOCK && thread <= TERMS; i++) {
      moment += terms[i][thread];
    }
    __syncthreads();
  }
  if (thread <= TERMS) {
    moments[thread] = moment / count;
  }
  __syncthreads();
  if (thread == 0) {
    float sum = 0;
    float factor = 1;
    for (int k = 0; k <= TERMS; k++) {
      sum += factor * moments[k] * moments[k];
      factor *= 2 * GAMMA / (k + 1);
    }
    setup->mmds.in<float>(work)[place] = sum;
    setup->costs.in<float>(work)[place] = setup->analytic.in<float>(work)[place] + MMD_WEIGHT * sum;
  }
}

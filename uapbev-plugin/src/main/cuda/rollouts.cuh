// Drives the constraint elites through the world, as the classes Rollouts and RolloutClock explain it.
#pragma once
#include "costs.cuh"

constexpr int RECOURSES = 3;
constexpr int CHANNELS = 5;
constexpr float ROAD_WEIGHT = 400;
constexpr float BRAKING = 0.85f;
__constant__ int FIRST_BRAKING[RECOURSES] = {ROLLOUT_STEPS, 3, 9};

__device__ inline float rolloutTime(int step) { return step < SPLINE_STEPS ? 0.25f * (step + 1) : 0.5f * (step - 9); }

__device__ inline float rolloutInterval(int step) { return step < SPLINE_STEPS ? 0.25f : 0.5f; }

__device__ inline int rolloutSteps(const Problem *problem, int recourse) {
  return recourse == 0 ? problem->rolloutSteps : lesser(problem->rolloutSteps, SPLINE_STEPS);
}

__device__ inline float &pose(const Setup *setup, char *work, int recourse, int step, int channel, int place) {
  int row = (recourse * ROLLOUT_STEPS + step) * CHANNELS + channel;
  return setup->poses.in<float>(work)[row * setup->constraintElites + place];
}

__device__ inline int spanAt(const Tables &tables, float time, int span) {
  while (span < SPANS - 1 && time > tables.knot[span + 1]) {
    span++;
  }
  return span;
}

// The route between two of its rows.
struct RoutePlace {
  const RouteTable &route;
  int row;
  float share;

  __device__ float operator[](int column) const {
    return route.values[row][column] + share * (route.values[row + 1][column] - route.values[row][column]);
  }

  __device__ float outside(int right, float offset) const {
    return greater((*this)[right] - offset, offset - (*this)[right + 1]);
  }
};

// A block for each constraint elite, with a thread for each recourse, as each step depends on the one before.
KERNEL(rollouts, BLOCK) {
  __shared__ Polynomial spans[2][SPANS];
  __shared__ float changes[2][SPANS];
  const Tables &tables = setup->tables;
  int place = blockIdx.x;
  int recourse = threadIdx.x;
  if (threadIdx.x < 2) {
    unpack(setup, problem, work, setup->feasible.in<int>(work)[place], threadIdx.x, spans[threadIdx.x],
           changes[threadIdx.x]);
  }
  __syncthreads();
  if (recourse >= RECOURSES || (problem->neededRollouts >> recourse & 1) == 0) {
    return;
  }
  float x = 0;
  float speed = 0;
  float clock = 0;
  float overhang = 0;
  float lag = 0;
  int along = 0;
  int across = 0;
#pragma unroll 1
  for (int k = 0; k < rolloutSteps(problem, recourse); k++) {
    float interval = rolloutInterval(k);
    if (k >= FIRST_BRAKING[recourse]) {
      speed = greater(speed - BRAKING * problem->grip * interval, 0.f);
    } else if (k < SPLINE_STEPS) {
      along = spanAt(tables, rolloutTime(k), along);
      speed = greater(spans[0][along].position(rolloutTime(k) - tables.knot[along]) - x, 0.f) * 4;
    } else {
      speed *= problem->tail[k - SPLINE_STEPS];
    }
    x += speed * interval;
    clock = lesser(clock + interval * lesser(speed * (1 / problem->pace), 1.f), tables.knot[SPANS]);
    across = spanAt(tables, clock, across);
    float rows = lesser((x - problem->route.first) * problem->route.perMetre, ROUTE_ROWS - 1.001f);
    RoutePlace at = {problem->route, int(rows), rows - int(rows)};
    float t = clock - tables.knot[across];
    float offset = spans[1][across].position(t) + at[SHIFT];
    float slope = spans[1][across].speed(t) / greater(speed, problem->pace) + at[SLOPE];
    float forward = 1 / sqrtf(1 + slope * slope);
    float headingCos = (at[COS] - slope * at[SIN]) * forward;
    float headingSin = (at[SIN] + slope * at[COS]) * forward;
    pose(setup, work, recourse, k, 0, place) = at[X] - offset * at[SIN] + problem->centre * headingCos;
    pose(setup, work, recourse, k, 1, place) = at[Y] + offset * at[COS] + problem->centre * headingSin;
    pose(setup, work, recourse, k, 2, place) = headingCos;
    pose(setup, work, recourse, k, 3, place) = headingSin;
    pose(setup, work, recourse, k, 4, place) = speed;
    float nose = offset + (problem->centre + problem->halfLength) * slope * forward;
    overhang = greater(greater(overhang, at.outside(RIGHT, offset)), at.outside(NOSE_RIGHT, nose));
    lag = greater(lag, problem->progress[k] - x);
  }
  if (recourse == 0) {
    setup->analytic.in<float>(work)[place] += ROAD_WEIGHT * overhang + problem->progressWeight * lag;
  }
}

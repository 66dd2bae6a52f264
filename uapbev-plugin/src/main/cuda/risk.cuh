// The intrusions into the futures and their risk, as the classes IntrusionKernels and RiskCost explain them.
#pragma once
#include "rollouts.cuh"

constexpr float SAFE_DISTANCE = 0.72f;
constexpr float DEEPEST_INTRUSION = 1.5f;
constexpr float TOUCH = 0.25f;
constexpr float PER_SPEED = 0.07f;
constexpr float PER_ANY_SPEED = 0.03f;
constexpr float FASTEST = 16;
constexpr float NEGLIGIBLE = 0.8f;

// One box from another during a step.
struct Approach {
  float x, y, vx, vy, sweep;

  __device__ float apart(float cos, float sin) const {
    return fabsf(x * cos + y * sin) - fabsf(vx * cos + vy * sin) * sweep;
  }
};

__device__ inline float worstIntrusion(const Setup *setup, const Problem *problem, char *work, const Future &future,
                                       int recourse, int place) {
  float length = problem->halfLength;
  float width = problem->halfWidth;
  float worst = 0;
#pragma unroll 1
  for (int k = 0; k < lesser(int(future.steps), rolloutSteps(problem, recourse)); k++) {
    const FutureBox &other = future.boxes[k];
    float cos = pose(setup, work, recourse, k, 2, place);
    float sin = pose(setup, work, recourse, k, 3, place);
    float speed = pose(setup, work, recourse, k, 4, place);
    Approach from = {pose(setup, work, recourse, k, 0, place) - other.x, pose(setup, work, recourse, k, 1, place) - other.y,
                     speed * cos - other.velocityX, speed * sin - other.velocityY, rolloutInterval(k) / 2};
    float aligned = fabsf(cos * other.cos + sin * other.sin);
    float square = fabsf(sin * other.cos - cos * other.sin);
    float distance = from.apart(other.cos, other.sin) - (aligned * length + square * width + other.halfLength);
    distance = greater(distance, from.apart(-other.sin, other.cos) - (square * length + aligned * width + other.halfWidth));
    distance = greater(distance, from.apart(cos, sin) - (aligned * other.halfLength + square * other.halfWidth + length));
    distance = greater(distance, from.apart(-sin, cos) - (square * other.halfLength + aligned * other.halfWidth + width));
    float depth = greater(lesser(SAFE_DISTANCE - distance, DEEPEST_INTRUSION), 0.f);
    float closing = sqrtf(from.vx * from.vx + from.vy * from.vy);
    float factor = lesser(closing, FASTEST) * PER_SPEED + closing * PER_ANY_SPEED + TOUCH;
    float time = rolloutTime(k);
    worst = greater(worst, depth * depth * factor * (1 / (1 + time * (0.15f + 0.05f * time))));
  }
  return worst;
}

// A thread for each future and constraint elite.
KERNEL(intrusions, BLOCK) {
  int index = globalThread();
  if (index >= problem->futureCount * setup->constraintElites) {
    return;
  }
  const Future &future = problem->futures(*setup)[index / setup->constraintElites];
  int place = index % setup->constraintElites;
  float worst = worstIntrusion(setup, problem, work, future, 0, place);
  if (worst > 0 && future.recourse > 0) {
    float braked = worstIntrusion(setup, problem, work, future, int(future.recourse), place);
    worst = lesser(worst, greater(braked, future.price));
  }
  setup->intrusions.in<float>(work)[index] = worst;
}

// One constraint elite's intrusions into one obstacle's futures.
struct Outcomes {
  Span<Future> futures;
  Span<float> intrusions;
  int stride, place, from, to;

  __device__ float operator[](int future) const { return intrusions[future * stride + place]; }

  __device__ float mmd() const {
    float first = 0;
    float second = 0;
    float third = 0;
#pragma unroll 1
    for (int future = from; future < to; future++) {
      float depth = (*this)[future];
      float term = futures[future].weight * depth;
      first += term;
      second += term * depth;
      third += term * depth * depth;
    }
    return sqrtf(3 * (first * first + second * second) + third * third);
  }

  __device__ float cvar(float tail) const {
    float least = LARGEST;
#pragma unroll 1
    for (int threshold = from; threshold <= to; threshold++) {
      float bar = threshold < to ? (*this)[threshold] : 0;
      float beyond = 0;
#pragma unroll 1
      for (int future = from; future < to; future++) {
        beyond += futures[future].weight * greater((*this)[future] - bar, 0.f);
      }
      least = lesser(least, bar + beyond / tail);
    }
    return least;
  }
};

// A thread for each constraint elite.
KERNEL(risk, BLOCK) {
  int place = globalThread();
  if (place >= setup->constraintElites) {
    return;
  }
  Outcomes one = {problem->futures(*setup), setup->intrusions.in<float>(work), setup->constraintElites, place, 0, 0};
  float sum = 0;
#pragma unroll 1
  while (one.to < problem->futureCount) {
    if (one.futures[one.to++].last != 0) {
      sum += problem->measure == CVAR ? one.cvar(problem->riskTail) : one.mmd();
      one.from = one.to;
    }
  }
  setup->mmds.in<float>(work)[place] = sum;
  setup->costs.in<float>(work)[place] =
      setup->analytic.in<float>(work)[place] + greater(problem->riskWeight * sum - NEGLIGIBLE, 0.f);
}

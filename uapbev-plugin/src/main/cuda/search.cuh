// Sampling, the Frenet planner, both selections and the distribution update.
#pragma once
#include "layout.cuh"

constexpr float TOLERANCE = 0.1f;
constexpr float BETA = 0.9f;
constexpr float ETA = 0.6f;
constexpr float VARIANCE_FLOOR = 1e-4f;

__device__ inline Word splitMix(Word key, Word counter) {
  Word bits = key + (counter + 1) * 0x9E3779B97F4A7C15ull;
  bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9ull;
  bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBull;
  return bits ^ (bits >> 31);
}

// A thread for each sample.
KERNEL(sampling, BLOCK) {
  int sample = globalThread();
  if (sample >= setup->samples) {
    return;
  }
  const Distribution &from = problem->distributions[sample % problem->modes];
  int own = sample / problem->modes;
  float normal[SET_POINTS];
#pragma unroll
  for (int i = 0; i < SET_POINTS; i++) {
    Word bits = splitMix(problem->key, (Word(iteration) << 32) + 2 * sample + i / 4);
    normal[i] = setup->tables.quantiles[(bits >> (16 * (i % 4))) & (QUANTILES - 1)];
    float value = from.mean[i];
#pragma unroll
    for (int j = 0; j <= i; j++) {
      value += from.root[i][j] * normal[j];
    }
    setup->setPoints.in<float>(work)[i * setup->samples + sample] =
        own < from.seedCount ? from.seeds[own][i] : value;
  }
}

// A thread for each sample.
KERNEL(frenet, BLOCK) {
  int sample = globalThread();
  if (sample >= setup->samples) {
    return;
  }
  Span<float> setPoints = setup->setPoints.in<float>(work);
#pragma unroll 1
  for (int i = 0; i < 2 * SPANS; i++) {
    float sum = i < SPANS ? problem->distributions[sample % problem->modes].base[i] : problem->nominal[i];
    for (int quarter = 0; quarter < QUARTERS; quarter++) {
      sum += setup->tables.response[i][quarter] * setPoints[(i / SPANS * QUARTERS + quarter) * setup->samples + sample];
    }
    setup->coefficients.in<float>(work)[i * setup->samples + sample] = sum;
  }
}

__device__ inline Word rankKey(Span<float> values, int index, float floor) {
  if (index >= values.size) {
    return ~0ull;
  }
  return Word(__float_as_int(greater(values[index], floor)) & 0x7fffffff) << 32 | index;
}

// A thread for each value counts the values before it, which gives its place without a sort.
__device__ inline void selectLeast(Span<float> values, float floor, Span<int> chosen) {
  __shared__ Word tile[BLOCK];
  int index = globalThread();
  Word own = rankKey(values, index, floor);
  int place = 0;
  for (int first = 0; first < values.size; first += BLOCK) {
    tile[threadIdx.x] = rankKey(values, first + threadIdx.x, floor);
    __syncthreads();
#pragma unroll 4
    for (int i = 0; i < BLOCK; i++) {
      place += tile[i] < own;
    }
    __syncthreads();
  }
  if (index < values.size && place < chosen.size) {
    chosen[place] = index;
  }
}

KERNEL(constraint_elites, BLOCK) {
  selectLeast(setup->residuals.in<float>(work), TOLERANCE, setup->feasible.in<int>(work));
}

KERNEL(elites, BLOCK) { selectLeast(setup->costs.in<float>(work), 0, setup->chosen.in<int>(work)); }

__device__ inline int eliteSample(const Setup *setup, char *work, int elite) {
  return setup->feasible.in<int>(work)[setup->chosen.in<int>(work)[elite]];
}

__device__ inline float eliteSetPoint(const Setup *setup, char *work, int elite, int setPoint) {
  return setup->setPoints.in<float>(work)[setPoint * setup->samples + eliteSample(setup, work, elite)];
}

__device__ inline void factor(Distribution &of) {
#pragma unroll 1
  for (int i = 0; i < SET_POINTS; i++) {
#pragma unroll 1
    for (int j = 0; j <= i; j++) {
      float rest = of.covariance[i][j];
#pragma unroll 1
      for (int k = 0; k < j; k++) {
        rest -= of.root[i][k] * of.root[j][k];
      }
      of.root[i][j] = i == j ? sqrtf(greater(rest, 0.f) + VARIANCE_FLOOR) : rest / of.root[j][j];
    }
  }
}

__device__ inline void keepBest(const Setup *setup, const Problem *problem, char *work) {
  Solution &best = setup->solution.in<Solution>(work)[0];
  int place = setup->chosen.in<int>(work)[0];
  int sample = setup->feasible.in<int>(work)[place];
  int thread = threadIdx.x;
  if (thread < 2 * SPANS) {
    best.coefficients[thread] = setup->coefficients.in<float>(work)[thread * setup->samples + sample];
  }
  if (thread < SET_POINTS) {
    best.setPoints[thread] = eliteSetPoint(setup, work, 0, thread);
  }
  if (thread == 0) {
    best.cost = setup->costs.in<float>(work)[place];
    best.mmd = setup->mmds.in<float>(work)[place];
    best.residual = setup->residuals.in<float>(work)[sample];
    float least = LARGEST;
    for (int group = 0; group < GROUPS && problem->measure == PAPER; group++) {
      least = lesser(least, setup->clearances.in<float>(work)[place * GROUPS + group]);
    }
    best.clearance = least;
  }
}

// A block for each mode, with a thread for each entry of the covariance.
KERNEL(update, BLOCK) {
  int mode = blockIdx.x;
  if (mode == 0) {
    keepBest(setup, problem, work);
  }
  int best = 0;
  while (best < setup->elites && eliteSample(setup, work, best) % problem->modes != mode) {
    best++;
  }
  if (best == setup->elites) {
    return;
  }
  Distribution &next = problem->distributions[mode];
  Span<float> weights = {&setup->weights.in<float>(work)[mode * setup->elites], setup->elites};
  Span<float> costs = setup->costs.in<float>(work);
  Span<int> chosen = setup->chosen.in<int>(work);
  int thread = threadIdx.x;
  for (int e = thread; e < weights.size; e += BLOCK) {
    bool own = eliteSample(setup, work, e) % problem->modes == mode;
    weights[e] = own ? seriesExp((costs[chosen[best]] - costs[chosen[e]]) / BETA) : 0;
  }
  __syncthreads();
  float total = 0;
  for (int e = 0; e < weights.size; e++) {
    total += weights[e];
  }
  if (thread < SET_POINTS) {
    float sum = 0;
#pragma unroll 1
    for (int e = 0; e < weights.size; e++) {
      sum += weights[e] * eliteSetPoint(setup, work, e, thread);
    }
    next.mean[thread] = (1 - ETA) * next.mean[thread] + ETA * sum / total;
    next.seeds[0][thread] = eliteSetPoint(setup, work, best, thread);
    next.seeds[1][thread] = next.mean[thread];
  }
  __syncthreads();
  if (thread < SET_POINTS * SET_POINTS) {
    int i = thread / SET_POINTS;
    int j = thread % SET_POINTS;
    float sum = 0;
#pragma unroll 1
    for (int e = 0; e < weights.size; e++) {
      sum += weights[e] *
             ((eliteSetPoint(setup, work, e, i) - next.mean[i]) * (eliteSetPoint(setup, work, e, j) - next.mean[j]));
    }
    next.covariance[i][j] = (1 - ETA) * next.covariance[i][j] + ETA * sum / total;
  }
  __syncthreads();
  if (thread == 0) {
    next.seedCount = 2;
    factor(next);
  }
}

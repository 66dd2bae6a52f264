// The exact Euclidean distance transform, up to the grid's reach.
#pragma once
#include "layout.cuh"

constexpr int MOST_REACH = 127;

// Columns from one to the nearest occupied cell of a row, or the reach if that is less.
__device__ inline int apart(Span<Word> cells, int row, int words, int column, int reach) {
  int least = reach;
  for (int at = column; at < words * 64 && at - column < least; at = (at | 63) + 1) {
    Word bits = cells[row * words + at / 64] >> (at % 64);
    if (bits != 0) {
      least = lesser(least, at - column + __ffsll(bits) - 1);
    }
  }
  for (int at = column; at >= 0 && column - at < least; at = (at & ~63) - 1) {
    Word bits = cells[row * words + at / 64] << (63 - at % 64);
    if (bits != 0) {
      least = lesser(least, column - at + __clzll(bits));
    }
  }
  return least;
}

// A block for each row of each frame. It first notes which rows within reach hold anything.
KERNEL(distances, BLOCK) {
  __shared__ bool occupied[2 * MOST_REACH];
  Span<Word> cells = problem->cells(*setup);
  Span<short> squares = setup->squares.in<short>(work);
  int words = (setup->columns + 63) / 64;
  int reach = setup->reach;
  int own = blockIdx.x;
  int row = own % setup->rows;
  int first = own - lesser(row, reach - 1);
  int count = own + lesser(setup->rows - row, reach) - first;
  for (int i = threadIdx.x; i < count; i += BLOCK) {
    Word any = 0;
    for (int word = 0; word < words; word++) {
      any |= cells[(first + i) * words + word];
    }
    occupied[i] = any != 0;
  }
  __syncthreads();
  for (int column = threadIdx.x; column < setup->columns; column += BLOCK) {
    int least = reach * reach;
#pragma unroll 1
    for (int i = 0; i < count; i++) {
      if (occupied[i]) {
        int along = apart(cells, first + i, words, column, reach);
        least = lesser(least, along * along + (first + i - own) * (first + i - own));
      }
    }
    squares[own * setup->columns + column] = short(least);
  }
}

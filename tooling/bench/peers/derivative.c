/* A seven-point derivative along each axis of an n^3 array, away from its ends. Prints the best seconds for each axis. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { N = 256, REACH = 3, REPEATS = 5 };

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static void differentiate(double *restrict result, const double *restrict u, long stride) {
  static const double w[] = {-1.0 / 40, 1.0 / 5, -7.0 / 8, 1.0 / 6, 5.0 / 8, -1.0 / 10, 1.0 / 120};
  for (long first = 0; first < (long)N * N * N; first += N * stride) {
    for (long i = first + REACH * stride; i < first + (N - REACH) * stride; i++) {
      result[i] = w[0] * u[i - 3 * stride] + w[1] * u[i - 2 * stride] + w[2] * u[i - stride] + w[3] * u[i] +
                  w[4] * u[i + stride] + w[5] * u[i + 2 * stride] + w[6] * u[i + 3 * stride];
    }
  }
}

int main(void) {
  const long size = (long)N * N * N;
  double *u = malloc(size * sizeof *u), *result = calloc(size, sizeof *result);
  for (long i = 0; i < size; i++) u[i] = (double)(i % 1009);
  for (long stride = 1; stride < size; stride *= N) {
    double best = 1e9;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      const double start = now();
      differentiate(result, u, stride);
      const double seconds = now() - start;
      if (seconds < best) best = seconds;
    }
    printf("%s{\"seconds\": %g, \"sample\": %.17g}", stride == 1 ? "[" : ", ", best, result[100 * (1 + N + N * N)]);
  }
  puts("]");
  return 0;
}

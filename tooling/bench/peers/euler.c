// The fifth-order inviscid right side on a curved grid: split fluxes, closures, stored metrics.
// Usage: euler REPEATS. It prints the best time and a sum of the rates as JSON.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define GAMMA 1.4
// The fluxes along the body are kept for this many stations.
#define RING 7
enum { AX, AY, AT, AL, BX, BY, BT, BL, JACOBIAN, GROWTH, METRICS };

static const double INNER[7] = {-1.5 / 60, 12. / 60, -52.5 / 60, 10. / 60, 37.5 / 60, -6. / 60, .5 / 60};
static const double CLOSURE[3][5] = {{-25. / 12, 4, -3, 4. / 3, -.25},
                                     {-.25, -5. / 6, 1.5, -.5, 1. / 12},
                                     {1. / 12, -2. / 3, 0, 2. / 3, -1. / 12}};

// A line is planes of `stride` values, an odd number of cache lines, so that planes share no sets.
// The sizes are given to the compiler, as -DSTATIONS= and -DNODES=.
enum { stations = STATIONS, nodes = NODES, stride = ((nodes + 7) / 8 | 1) * 8 };

static double *planes(int count) {
  double *values = aligned_alloc(64, sizeof(double) * (count * stride + 16));
  for (int k = 0; k < count * stride + 16; k++) values[k] = 0;
  return values;
}

// Twice the two halves of the flux through the faces `m`.
static inline void split(double *restrict f, const double *restrict m, const double *restrict q,
                         int s, double u, double v, double p, double c) {
  double flow = m[0] * u + m[s] * v, relative = flow + m[2 * s], acoustic = c * m[3 * s];
  double speed = sqrt(relative * relative + 0.09 * acoustic * acoustic) + acoustic;
  double terms[4] = {0, p * m[0], p * m[s], p * flow};
  for (int k = 0; k < 4; k++) {
    f[k * s] = (relative + speed) * q[k * s] + terms[k];
    f[(k + 4) * s] = (relative - speed) * q[k * s] + terms[k];
  }
}

static void fluxes(double *restrict along, double *restrict across, const double *restrict q,
                   const double *restrict m) {
  const int s = stride;
#pragma GCC ivdep
  for (int j = 0; j < s; j++) {
    double volume = 1 / q[j], u = q[s + j] * volume, v = q[2 * s + j] * volume;
    double p = (GAMMA - 1) * (q[3 * s + j] - 0.5 * (q[s + j] * u + q[2 * s + j] * v));
    double c = sqrt(GAMMA * p * volume);
    split(along + j, m + AX * s + j, q + j, s, u, v, p, c);
    split(across + j, m + BX * s + j, q + j, s, u, v, p, c);
  }
}

static inline double inner(const double *restrict f, const double *restrict b, int step) {
  double sum = 0;
#pragma GCC unroll 7
  for (int k = -3; k <= 3; k++) sum += INNER[k + 3] * (f[k * step] - b[-k * step]);
  return sum;
}

// Row `row` from the end at `f` and `b`. At the far end, the step and the result change sign.
static inline double closure(const double *restrict f, const double *restrict b, int step, int row) {
  double sum = 0;
#pragma GCC unroll 5
  for (int k = 0; k < 5; k++) sum += CLOSURE[row][k] * (f[k * step] + b[k * step]);
  return sum;
}

static void differentiate_across(double *restrict rate, const double *restrict flux) {
  const int s = stride, last = nodes - 1;
  const double scale = last / 2.;
  for (int k = 0; k < 4; k++) {
    const double *f = flux + k * s, *b = f + 4 * s;
#pragma GCC ivdep
    for (int j = 0; j < s; j++) rate[k * s + j] = scale * inner(f + j, b + j, 1);
#pragma GCC unroll 3
    for (int row = 0; row < 3; row++) {
      rate[k * s + row] = scale * closure(f, b, 1, row);
      rate[k * s + last - row] = -scale * closure(f + last, b + last, -1, row);
    }
  }
}

static void finish(double *restrict rate, const double *restrict flux, const double *restrict q,
                   const double *restrict m, int i) {
  const int s = stride, last = stations - 1, row = i < 3 ? i : last - i;
  const int sign = i > last - 3 ? -1 : 1, first = row >= 3 ? i - 3 : i < 3 ? 0 : last;
  const double scale = sign * last / 2., *jacobian = m + JACOBIAN * s, *growth = m + GROWTH * s;
  const double *f[7];
  for (int n = 0; n < 7; n++) f[n] = flux + 8 * s * ((first + sign * n + RING) % RING);
  for (int k = 0; k < 4 * s; k += s) {
    if (row >= 3) {
#pragma GCC ivdep
      for (int j = 0; j < s; j++) {
        double sum = 0;
#pragma GCC unroll 7
        for (int n = 0; n < 7; n++) sum += INNER[n] * (f[n][k + j] - f[6 - n][k + j + 4 * s]);
        rate[k + j] = -jacobian[j] * (rate[k + j] + scale * sum) - growth[j] * q[k + j];
      }
    } else {
#pragma GCC ivdep
      for (int j = 0; j < s; j++) {
        double sum = 0;
#pragma GCC unroll 5
        for (int n = 0; n < 5; n++) sum += CLOSURE[row][n] * (f[n][k + j] + f[n][k + j + 4 * s]);
        rate[k + j] = -jacobian[j] * (rate[k + j] + scale * sum) - growth[j] * q[k + j];
      }
    }
  }
}

// Each station is finished as soon as its neighbours' fluxes are known.
static void evaluate(double *rate, double *along, double *across, const double *q, const double *m) {
  const int s = stride;
  for (int i = 0, done = 0; i < stations; i++) {
    fluxes(along + 8 * s * (i % RING), across, q + 4 * s * i, m + METRICS * s * i);
    differentiate_across(rate + 4 * s * i, across);
    for (; i >= 4 && done <= (i == stations - 1 ? i : i - 3); done++)
      finish(rate + 4 * s * done, along, q + 4 * s * done, m + METRICS * s * done, done);
  }
}

// The grid x = ξ + 0.1·sin 2η, y = η + 0.1·sin 2ξ, with a smooth flow on it.
static void fill(double *q, double *m, double xi, double eta) {
  const int s = stride;
  double x = xi + 0.1 * sin(2 * eta), y = eta + 0.1 * sin(2 * xi);
  double x_eta = 0.2 * cos(2 * eta), y_xi = 0.2 * cos(2 * xi);
  double metrics[METRICS] = {1, -x_eta, 0, hypot(1, x_eta), -y_xi, 1, 0, hypot(1, y_xi),
                             1 / (1 - x_eta * y_xi), 0};
  for (int k = 0; k < METRICS; k++) m[k * s] = metrics[k];
  double density = 1 + 0.2 * sin(3 * x + y), u = 1 + 0.1 * cos(2 * y), v = 0.2 * sin(x - y);
  q[0] = density;
  q[s] = density * u;
  q[2 * s] = density * v;
  q[3 * s] = (1 + 0.1 * cos(x + 2 * y)) / (GAMMA - 1) + density * (u * u + v * v) / 2;
}

int main(int count, char **words) {
  if (count != 2) return 2;
  double *q = planes(4 * stations), *rate = planes(4 * stations), *m = planes(METRICS * stations);
  double *along = planes(8 * RING), *across = planes(8) + 8;
  for (int i = 0; i < stations; i++) {
    for (int j = 0; j < stride; j++)
      fill(q + 4 * stride * i + j, m + METRICS * stride * i + j, i / (stations - 1.), j / (nodes - 1.));
  }
  double best = INFINITY, sum = 0;
  for (int repeat = atoi(words[1]); repeat > 0; repeat--) {
    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    evaluate(rate, along, across, q, m);
    clock_gettime(CLOCK_MONOTONIC, &end);
    best = fmin(best, end.tv_sec - start.tv_sec + 1e-9 * (end.tv_nsec - start.tv_nsec));
  }
  for (int plane = 0; plane < 4 * stations; plane++) {
    for (int j = 0; j < nodes; j++) sum += fabs(rate[plane * stride + j]);
  }
  printf("{\"seconds\": %.9g, \"sum\": %.15g}\n", best, sum);
}

/* hypre's PFMG on the nine-point Poisson system of the unit square, for u = w(7, x)·w(9, y) with
   w(k, s) = s(1 − s)·sin ks. Usage: pfmg CELLS. It prints JSON; the seconds cover set-up and solve. */
#include <HYPRE_struct_ls.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static double wave(double k, double s) { return s * (1 - s) * sin(k * s); }

static double wave_curvature(double k, double s) {
  return (2 - 4 * s) * k * cos(k * s) - (2 + k * k * s * (1 - s)) * sin(k * s);
}

static double minus_laplacian(double x, double y) {
  return -wave_curvature(7, x) * wave(9, y) - wave(7, x) * wave_curvature(9, y);
}

static HYPRE_StructMatrix nine_point_matrix(HYPRE_StructGrid grid, int cells) {
  const double weights[9] = {-1, -4, -1, -4, 20, -4, -1, -4, -1};
  HYPRE_StructStencil stencil;
  HYPRE_StructStencilCreate(2, 9, &stencil);
  for (int slot = 0; slot < 9; slot++)
    HYPRE_StructStencilSetElement(stencil, slot, (int[]){slot % 3 - 1, slot / 3 - 1});

  HYPRE_StructMatrix matrix;
  HYPRE_StructMatrixCreate(MPI_COMM_WORLD, grid, stencil, &matrix);
  HYPRE_StructMatrixInitialize(matrix);
  double *column = malloc(sizeof(double) * cells * cells);
  for (int slot = 0; slot < 9; slot++) {
    double *entry = column;
    for (int j = slot / 3; j < slot / 3 + cells - 1; j++)
      for (int i = slot % 3; i < slot % 3 + cells - 1; i++)
        *entry++ = i % cells == 0 || j % cells == 0 ? 0 : weights[slot];
    HYPRE_StructMatrixSetBoxValues(matrix, (int[]){1, 1}, (int[]){cells - 1, cells - 1}, 1, &slot, column);
  }
  free(column);
  HYPRE_StructMatrixAssemble(matrix);
  return matrix;
}

static HYPRE_StructVector vector_of(HYPRE_StructGrid grid, int cells, double *values) {
  HYPRE_StructVector vector;
  HYPRE_StructVectorCreate(MPI_COMM_WORLD, grid, &vector);
  HYPRE_StructVectorInitialize(vector);
  HYPRE_StructVectorSetBoxValues(vector, (int[]){1, 1}, (int[]){cells - 1, cells - 1}, values);
  HYPRE_StructVectorAssemble(vector);
  return vector;
}

int main(int count, char **words) {
  MPI_Init(&count, &words);
  HYPRE_Init();
  const int cells = atoi(words[1]), inner = cells - 1;
  const double h = 1.0 / cells;
  HYPRE_StructGrid grid;
  HYPRE_StructGridCreate(MPI_COMM_WORLD, 2, &grid);
  HYPRE_StructGridSetExtents(grid, (int[]){1, 1}, (int[]){inner, inner});
  HYPRE_StructGridAssemble(grid);

  double *values = calloc(inner * inner, sizeof(double));
  HYPRE_StructVector solution = vector_of(grid, cells, values);
  for (int node = 0; node < inner * inner; node++) {
    const double x = h * (1 + node % inner), y = h * (1 + node / inner);
    const double around = minus_laplacian(x - h, y) + minus_laplacian(x + h, y) +
                          minus_laplacian(x, y - h) + minus_laplacian(x, y + h);
    values[node] = h * h * (4 * minus_laplacian(x, y) + around / 2);
  }
  HYPRE_StructVector right_side = vector_of(grid, cells, values);
  HYPRE_StructMatrix matrix = nine_point_matrix(grid, cells);

  const double start = MPI_Wtime();
  HYPRE_StructSolver solver;
  HYPRE_StructPFMGCreate(MPI_COMM_WORLD, &solver);
  HYPRE_StructPFMGSetTol(solver, 1e-10);
  HYPRE_StructPFMGSetup(solver, matrix, right_side, solution);
  HYPRE_StructPFMGSolve(solver, matrix, right_side, solution);
  const double seconds = MPI_Wtime() - start;

  HYPRE_StructVectorGetBoxValues(solution, (int[]){1, 1}, (int[]){inner, inner}, values);
  double error = 0;
  for (int node = 0; node < inner * inner; node++) {
    const double exact = wave(7, h * (1 + node % inner)) * wave(9, h * (1 + node / inner));
    error = fmax(error, fabs(values[node] - exact));
  }
  printf("{\"seconds\": %g, \"error\": %g}\n", seconds, error);
  MPI_Finalize();
  return 0;
}

// Preloaded into boxwood-mpi, it plays an MPI that was built without threads.

#include <mpi.h>

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int MPI_Init_thread(int* argc, char*** argv, int /*required*/, int* provided) {
  return PMPI_Init_thread(argc, argv, MPI_THREAD_SINGLE, provided);
}

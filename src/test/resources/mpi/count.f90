program count
  use mpi
  implicit none
  integer :: rank, error, hits
  call MPI_Init(error)
  call MPI_Comm_rank(MPI_COMM_WORLD, rank, error)
  hits = 0
  !$omp parallel num_threads(2)
  if (rank == 1) hits = hits + 1
  !$omp end parallel
  call MPI_Finalize(error)
end program

! Two races. The second is between iterations that one thread runs, which only a plugin can show.
program trial
  implicit none
  integer, save :: between_threads, between_iterations, cells(8)
  integer :: i
  !$omp parallel num_threads(2)
  between_threads = 1
  !$omp do schedule(static)
  do i = 1, 8
    if (i <= 2) between_iterations = i
  end do
  ! A runtime that is too old does not say that this loop is dynamic, and earns a warning.
  !$omp do schedule(dynamic)
  do i = 1, 8
    cells(i) = i
  end do
  !$omp end parallel
end program

! The update moves nothing on the host, but it links the two regions' dependences.
program depend_through_update
  implicit none
  integer :: first, second
  first = 0
  second = 0
  !$omp parallel
  !$omp single
  !$omp target data map(tofrom: first, second)
  !$omp target nowait map(tofrom: first) depend(out: first)
  first = 1
  !$omp end target
  !$omp target update from(first) nowait depend(in: first) depend(out: second)
  !$omp target map(tofrom: first, second) depend(inout: second)
  second = first + 1
  !$omp end target
  !$omp end target data
  !$omp end single
  !$omp end parallel
  if (second /= 2) call abort
end program

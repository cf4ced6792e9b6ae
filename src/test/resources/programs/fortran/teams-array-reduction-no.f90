! The teams combine their copies of the array one at a time.
program teams_array_reduction
  implicit none
  integer :: counts(4), i
  counts = 0
  !$omp target teams distribute parallel do map(tofrom: counts) reduction(+: counts)
  do i = 1, 40
    counts(mod(i, 4) + 1) = counts(mod(i, 4) + 1) + 1
  end do
  if (any(counts /= 10)) call abort
end program

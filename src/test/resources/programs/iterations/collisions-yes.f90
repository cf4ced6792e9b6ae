! Restriction to a coarser grid, and a scatter with one repeated index.
program collisions
  implicit none
  integer, parameter :: n = 1680
  real :: fine(n), coarse(n / 2), load(n)
  integer :: node(n), i
  fine = 1
  coarse = 0
  load = 0
  node = [(i, i = 1, n)]
  node(12) = 10
  !$omp parallel do
  do i = 1, n
    coarse((i + 1) / 2) = coarse((i + 1) / 2) + fine(i) ! race: coarse
  end do
  !$omp parallel do schedule(static)
  do i = 1, n
    load(node(i)) = load(node(i)) + fine(i) ! race: load
  end do
  print *, coarse(1), load(10)
end program

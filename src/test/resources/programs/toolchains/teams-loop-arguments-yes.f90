! Of the dummy arguments that the teams share, only the one that the loop assigns to races.
program arguments
  implicit none
  real :: grid(6, 6), factor, last
  grid = 1; factor = 2
  call scale(grid, 6, factor, last)
contains
  subroutine scale(grid, n, factor, last)
    integer :: n, i, j
    real :: grid(n, n), factor, last
    !$omp target teams distribute parallel do collapse(2) map(tofrom: grid, factor, n)
    do j = 1, n
      do i = 1, n
        grid(i, j) = factor * grid(i, j)
      end do
    end do
    !$omp target teams distribute parallel do map(tofrom: last)
    do j = 1, n
      last = grid(1, j) ! race: last
    end do
  end subroutine
end program

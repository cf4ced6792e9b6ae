! Arrays with lower bounds, of a derived type, and allocatable.
module state
  type cell
    integer :: id
    real(8) :: load
  end type
  type(cell) :: mesh(4, 0:5)
  real(8), allocatable :: field(:, :)
end module

program names
  use state
  integer :: a(8, 6), j, first, second
  common /both/ first, second
  real, allocatable :: h(:)
  allocate(field(-1:6, 5), h(16))
  !$omp parallel do schedule(static, 1) num_threads(4)
  do j = 1, 4
    a(3, j + 1) = j
    mesh(j, 2)%load = j
    field(0, j) = j
    h(j) = j
    if (j == 2) second = j
  end do
  if (a(3, 2) + h(1) < 0) stop 1
end program

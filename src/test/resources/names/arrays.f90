! Each line that races says what the report must call its memory.
module fields
  type cell
    real :: area
    integer :: load(0:2); real, allocatable :: flux(:)
  end type
  type(cell) :: mesh(-1:4, 3); type(cell), allocatable :: patches(:)
  real, allocatable :: u(:, :)
  real, target :: weights(4) = 1
contains
  subroutine weigh()
    real, pointer :: chosen => null()
    integer, save :: calls = 0
    integer :: first(2), last = 0
    chosen => weights(2) ! on chosen, a variable of weigh that is saved because it has an initialiser
    calls = calls + 1 ! on calls, a saved variable of weigh
    first = 0
    last = first(1) ! on last, a variable of weigh that is saved because it has an initialiser
  end subroutine

  subroutine relax(a, n)
    integer :: n
    real :: a(n, n)
    integer :: k = 0
    !$omp parallel
    a(2, 3) = 1 ! on x(2,3), in a heap block allocated at arrays.f90:38
    k = k + 1 ! on k, a variable of relax that is saved because it has an initialiser
    !$omp end parallel
  end subroutine
end module

program arrays
  use fields
  real :: w2(6, 6), w3(36)
  real, allocatable :: x(:, :)
  integer :: c1, c2(4)
  common /counts/ c1, c2
  allocate(u(0:4, -2:2), x(4, 4), patches(3)); allocate(patches(2)%flux(5:9))
  w3 = 0
  !$omp parallel
  w2(1, 1) = w3(1) ! on w2(1,1), an element of w2, a local variable of arrays
  mesh(2, 3)%load(1) = 4 ! on mesh(2,3)%load(1), part of mesh, a variable of the module fields
  u(3, -1) = 1 ! on u(3,-1), in a heap block allocated at arrays.f90:38
  c2(3) = &
    1 ! on c2(3), an element of c2, a variable in the common block counts
  patches(2)%flux(7) = 1 ! on patches(2)%flux(7), in a heap block allocated at arrays.f90:38
  call weigh()
  !$omp end parallel
  call relax(x, 4)
  print *, w2(1, 1)
end program

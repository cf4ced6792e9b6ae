! Work arrays of each kind that a Fortran thread can own.
module scratch
  implicit none
  real, allocatable :: kept(:)
  !$omp threadprivate(kept)
contains
  real function spread_of(i, n)
    integer, intent(in) :: i, n
    real :: automatic(n)
    integer :: k
    do k = 1, n
      automatic(k) = i + k
    end do
    spread_of = maxval(automatic) - minval(automatic)
  end function
end module

program private_work
  use omp_lib
  use scratch
  implicit none
  integer, parameter :: n = 200
  real :: out(n), fixed(8), columns(8, 0:63)
  real, allocatable :: work(:)
  integer :: i, me
  allocate (work(8))
  !$omp parallel private(work, fixed, me)
  me = omp_get_thread_num()
  allocate (kept(8))
  !$omp do
  do i = 1, n
    work = i
    fixed = work + 1
    kept = fixed * 2
    columns(:, me) = kept
    out(i) = sum(columns(:, me)) + spread_of(i, 5)
  end do
  !$omp end parallel
  print *, out(n)
end program

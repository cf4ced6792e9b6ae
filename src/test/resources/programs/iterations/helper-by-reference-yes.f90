! The helper gets the iteration by reference, in a loop that also has a column for each thread.
module assembly
contains
  subroutine add(cells, i, amount)
    real :: cells(*), amount
    integer :: i
    cells((i + 1) / 2) = cells((i + 1) / 2) + amount ! race: coarse
  end subroutine

  subroutine clear(cells, i)
    real :: cells(*)
    integer :: i
    cells(i) = 0
  end subroutine
end module

program main
  use assembly
  use omp_lib
  real, save :: coarse(840), work(64)
  integer :: i, me
  !$omp parallel do private(me)
  do i = 1, 1680
    me = omp_get_thread_num() + 1
    call clear(work, me)
    call add(coarse, i, 1.0)
  end do
  print *, coarse(1)
end program

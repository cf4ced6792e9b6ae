! Double-checked locking, at which the threads queue.
module m
  integer :: ready = 0
  real(8) :: tab(200000)
contains
  real(8) function look(k)
    integer :: k, r, j
    !$omp atomic read acquire
    r = ready
    if (r == 0) then
      !$omp critical
      !$omp atomic read
      r = ready
      if (r == 0) then
        do j = 1, size(tab)
          tab(j) = sin(dble(j))
        end do
        !$omp atomic write release
        ready = 1
      end if
      !$omp end critical
    end if
    look = tab(k)
  end function
end module
program p
  use m
  real(8) :: s = 0
  !$omp parallel do reduction(+:s)
  do i = 1, 40
    s = s + look(i)
  end do
  print *, s
end

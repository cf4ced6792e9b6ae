! Each iteration has its own rows, columns and strings, though they lie between those of others.
program own_sections
  implicit none
  real(8) :: rows(16, 40), a(40, 40), products(40, 40, 16), logs(16)
  character(len=12) :: names(16), tag
  integer :: i, number
  a = 1
  !$omp parallel do private(tag, number) schedule(dynamic)
  do i = 1, 16
    call random_number(rows(i, :))
    call scale(rows(i, :))
    products(:, :, i) = matmul(a, cshift(a, i))
    write (tag, '(i4)') i
    read (tag, *) number
    write (names(i), '(a,a)') 'part', trim(adjustl(tag))
    logs(i) = log_gamma(real(number, 8)) + sin(rows(i, 1)) * cos(rows(i, 1))
    write (*, '(a,40f4.1)') names(i), rows(i, :)
  end do
contains
  subroutine scale(row)
    real(8) :: row(40)
    row = 2 * row
  end subroutine
end program

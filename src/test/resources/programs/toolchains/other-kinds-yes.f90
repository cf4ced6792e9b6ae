! The library has a function for each kind, and for each kind of character.
program kinds
  implicit none
  integer(2) :: short(4, 4), shifted(4, 4)
  integer(1) :: tiny(3, 3), products(3, 3)
  real(10) :: wide(4)
  complex(10) :: pair
  character(4) :: words(4), rolled(4)
  character(8) :: text = '(1,2)'
  character(6, kind=4) :: runes
  integer :: used(2), i
  short = 1; tiny = 1; words = 'abcd'; runes = 4_'ab'
  !$omp parallel do private(used)
  do i = 1, 4
    shifted = cshift(short, i) ! race: shifted
    rolled = eoshift(words, 1) ! race: rolled
    call random_number(wide) ! race: wide
    read (text, *) pair ! race: pair
    if (i == 1) runes(6:6) = 4_'z' ! race: runes
    if (i == 4) used(1) = len_trim(runes) ! race: runes
  end do
end

! Variables that should have been private, and that only libgfortran writes.
program shared_work
  use omp_lib
  implicit none
  real(8) :: noise(50), draw, parsed(3), grid(30, 30), turned(30, 30), sums(30), shown(4), began
  character(len=24) :: text, padded
  integer :: status, unit
  text = '1 2 3'
  grid = 1
  shown = 0
  !$omp parallel num_threads(2)
  block
    character(len=64) :: own
    integer :: number
    call random_number(noise) ! race: noise
    call random_number(draw) ! race: draw
    read (text, *) parsed ! race: parsed
    read (text, *, iostat=status) number ! race: status
    turned = cshift(grid, 1) ! race: turned
    sums = sum(grid, dim=1) ! race: sums
    padded = adjustr(text) ! race: padded
    call cpu_time(began) ! race: began
    open (newunit=unit, status='scratch') ! race: unit
    if (omp_get_thread_num() == 0) then
      write (own, '(4f6.2)') shown ! race: shown
    else
      shown(3) = 1 ! race: shown
    end if
  end block
  !$omp end parallel
end program

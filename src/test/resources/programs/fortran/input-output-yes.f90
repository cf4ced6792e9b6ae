! Only the library that carries out these statements touches the variable.
program input_output
  use omp_lib
  implicit none
  character(4) :: text = '12.5'
  real :: level
  level = 0
  !$omp parallel num_threads(2)
  if (omp_get_thread_num() == 0) then
    read (text, *) level ! race: level
  else
    print *, 'level', level ! race: level
  end if
  !$omp end parallel
end program

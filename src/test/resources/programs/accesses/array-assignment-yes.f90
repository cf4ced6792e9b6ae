! Two sections assign to overlapping parts of one array. A third keeps to its own row.
program array_assignment
  implicit none
  real(8) :: field(8, 6), source(8, 6)
  source = 1
  !$omp parallel sections
  !$omp section
  field(1:4, 1:3) = source(1:4, 4:6) ! race: field
  !$omp section
  field(4:7, 3:5) = source(1:4, 1:3) ! race: field
  !$omp section
  field(8, :) = source(1, :)
  !$omp end parallel sections
  print *, field(8, 1)
end program

! Every team writes the same cell.
program teams_shared_cell
  use omp_lib
  implicit none
  integer :: last
  !$omp target teams num_teams(2) map(from: last)
  last = omp_get_team_num() ! race: last
  !$omp end target teams
  print *, last
end program

! The same for Fortran, with integers of kind 8.
program devices
  use omp_lib
  implicit none
  integer(8) :: places(4096)
  call omp_set_num_teams(3_8)
  call omp_set_teams_thread_limit(2_8)
  print *, omp_get_max_teams(), omp_get_teams_thread_limit()
  !$omp parallel num_threads(2)
  call omp_set_num_threads(1_8)
  !$omp end parallel
  call omp_get_partition_place_nums(places)
#if __GNUC__ >= 15
  print *, omp_get_uid_from_device(omp_get_initial_device())
  print *, omp_get_device_from_uid(omp_get_uid_from_device(0_8))
#endif
end

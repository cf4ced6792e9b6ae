! The routines of omp_lib that libomp lacks, or whose arguments it takes in another way.
program routines
  use omp_lib
  implicit none
  integer(omp_allocator_handle_kind) :: pool
  integer(omp_sched_kind) :: schedule
  type(omp_alloctrait) :: traits(1)
  integer(8) :: chunk
  integer :: sizes(0:2)
  traits(1) = omp_alloctrait(omp_atk_alignment, 64)
  pool = omp_init_allocator(omp_default_mem_space, 1_8, traits)
  call omp_set_default_allocator(pool)
  print *, omp_get_default_allocator() == pool
  call omp_set_default_allocator(omp_default_mem_alloc)
  call omp_destroy_allocator(pool)
  call omp_set_num_threads(3_8)
  call omp_set_schedule(omp_sched_dynamic, 5_8)
  call omp_get_schedule(schedule, chunk)
  !$omp parallel
  sizes(omp_get_ancestor_thread_num(1_8)) = omp_get_team_size(1_8)
  !$omp end parallel
  print *, schedule, chunk, sizes, omp_pause_resource_all(omp_pause_soft)
end program

! Calls the racy C function of plugin.c through a module.
module plugin
  interface
    subroutine plugin_work() bind(c)
    end subroutine
  end interface
end module

program mixed
  use plugin
  call plugin_work()
end program

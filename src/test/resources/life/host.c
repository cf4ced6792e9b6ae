/* Loads the library that it is given, calls it and unloads it. */
#include <dlfcn.h>

int main(int argc, char **argv) {
  void *library = dlopen(argv[argc - 1], RTLD_NOW | RTLD_LOCAL);
  if (!library)
    return 1;
  ((void (*)(void))dlsym(library, "plugin_work"))();
  return dlclose(library);
}

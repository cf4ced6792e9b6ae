# A release build, with options that Offspan has to overrule.
CFLAGS = -O2 -g0 -flto -fPIC -D_FORTIFY_SOURCE=2 -Wall -Werror -MMD -Iinclude

program: main.o libarchive.a liblibrary.so
	$(CC) -s -flto -fopenmp -o $@ main.o -L. -larchive -llibrary -lgomp -Wl,-rpath,'$$ORIGIN'

libarchive.a: archive.o
	$(AR) rcs $@ $^

liblibrary.so: library.o
	$(CC) -shared -Wl,--no-undefined -o $@ $^

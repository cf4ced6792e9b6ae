extern int from_archive, from_library;

void count_in_archive(void);
void count_in_library(void);

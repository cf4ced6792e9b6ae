// Strings and streams that should have been private.
#include <fstream>
#include <omp.h>
#include <sstream>
#include <string>

int main() {
  std::string appended, line, title = "a title that does not fit in the string itself";
  std::ostringstream text;
  std::istringstream numbers("1 2 3 4");
  std::ofstream file("/dev/null");
  double parsed = 0;
  appended.reserve(100);
#pragma omp parallel num_threads(2)
  {
    std::istringstream own("first\n2.5");
    int number = 0;
    appended += "x";          // race: appended
    text << 1.5;              // race: text
    numbers >> number;        // race: numbers
    std::getline(own, line);  // race: line
    own >> parsed;            // race: parsed
    if (omp_get_thread_num() == 0) {
      file << title;          // race: title file
    } else {
      title[3] = 'T';         // race: title
      file << std::endl;      // race: file
    }
  }
}

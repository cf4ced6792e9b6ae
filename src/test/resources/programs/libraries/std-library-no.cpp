// What libstdc++ lets threads share, and what it synchronises inside its own library.
#include <atomic>
#include <exception>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <map>
#include <memory>
#include <random>
#include <sstream>
#include <stdexcept>
#include <string>

struct Failure : std::runtime_error {
  std::string detail = std::string(40, 'x');
  using std::runtime_error::runtime_error;
};

int main() {
  const std::string prefix = "a prefix that does not fit in the string itself";
  std::ofstream log("/dev/null");
  std::exception_ptr latest;
  auto current = std::make_shared<std::string>("first");
  double sum = 0;
#pragma omp parallel for schedule(dynamic) reduction(+ : sum)
  for (int i = 0; i < 32; i++) {
    std::ostringstream name;
    name << prefix << std::setw(4) << std::setfill('0') << i << ' ' << 0.5 * i;
    std::map<std::string, double> values{{name.str(), std::stod(std::to_string(i))}};
    std::mt19937 engine(i);
    sum += values.begin()->second + std::poisson_distribution<int>(50)(engine);
    std::cout << std::setw(0) << std::fixed << std::setprecision(2) << "" << std::flush;
    std::atomic_store(&current, std::make_shared<std::string>(name.str()));
    sum += std::atomic_load(&current)->size();
    try {
      throw Failure(name.str());
    } catch (const Failure &failure) {
#pragma omp critical
      {
        log << name.str() << std::endl;
        latest = std::current_exception();
      }
      sum += failure.detail.size();
    }
  }
  return sum < 0;
}

// A loader, a promise, a queue of jobs and a shared mutex, each used rightly beside a team.
#include <condition_variable>
#include <deque>
#include <functional>
#include <future>
#include <mutex>
#include <shared_mutex>
#include <thread>
#include <vector>

class Pool {
  std::mutex mutex;
  std::condition_variable wake;
  std::deque<std::packaged_task<double()>> jobs;
  bool closing = false;
  std::vector<std::thread> workers;

  void serve() {
    for (;;) {
      std::unique_lock<std::mutex> lock(mutex);
      wake.wait(lock, [this] { return closing || !jobs.empty(); });
      if (jobs.empty())
        return;
      auto job = std::move(jobs.front());
      jobs.pop_front();
      lock.unlock();
      job();
    }
  }

public:
  Pool() {
    for (int i = 0; i < 3; i++)
      workers.emplace_back([this] { serve(); });
  }
  ~Pool() {
    (std::lock_guard<std::mutex>(mutex), closing = true);
    wake.notify_all();
    for (auto &worker : workers)
      worker.join();
  }
  std::future<double> submit(std::function<double()> work) {
    std::lock_guard<std::mutex> lock(mutex);
    jobs.emplace_back(std::move(work));
    wake.notify_one();
    return jobs.back().get_future();
  }
};

static std::vector<double> load(int step) {
  std::vector<double> data(200);
#pragma omp parallel for num_threads(2) schedule(dynamic, 16)
  for (int i = 0; i < 200; i++)
    data[i] = step + i;
  return data;
}

int main() {
  Pool pool;
  std::shared_mutex guard;
  std::vector<double> table(1);
  double total = 0;
  auto next = std::async(std::launch::async, load, 0);
  for (int step = 1; step <= 3; step++) {
    std::vector<double> data = next.get();
    next = std::async(std::launch::async, load, step);
    std::promise<void> go;
    std::thread grower([&, ready = go.get_future()] {
      ready.wait();
      std::unique_lock<std::shared_mutex> lock(guard);
      table.push_back(total);
    });
    total += step;
    go.set_value();
#pragma omp parallel for schedule(dynamic, 16)
    for (int i = 0; i < 200; i++) {
      std::shared_lock<std::shared_mutex> lock(guard);
      data[i] += table.back();
    }
    grower.join();
    total += pool.submit([&] { return data[7] *= 2; }).get();
    total += data[7];
  }
  return total < 0;
}

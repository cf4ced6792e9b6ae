// What is promised for the end of a thread follows all that the thread did.
#include <condition_variable>
#include <cstdio>
#include <future>
#include <thread>
#include <vector>
int late, told;
bool done;
std::mutex gate;
std::condition_variable changed;
int main() {
  std::promise<std::vector<int>> promise;
  std::future<std::vector<int>> answer = promise.get_future();
  std::thread([own = std::move(promise)]() mutable {
    own.set_value_at_thread_exit({1, 2, 3});
    late = 4;
  }).detach();
  int third = answer.get()[2];
  std::printf("%d\n", third + late);

  std::packaged_task<int()> task([] { return 5; });
  std::shared_future<int> result = task.get_future();
  std::thread worker([&] { task.make_ready_at_thread_exit(); });
  std::printf("%d\n", result.get());
  worker.join();

  std::unique_lock<std::mutex> waiting(gate);
  std::thread([] {
    told = 6;
    std::unique_lock<std::mutex> lock(gate);
    done = true;
    std::notify_all_at_thread_exit(changed, std::move(lock));
  }).detach();
  changed.wait(waiting, [] { return done; });
  waiting.unlock();
  std::printf("%d\n", told);
}

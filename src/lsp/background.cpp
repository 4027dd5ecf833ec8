#include "lsp/background.hpp"

#include <chrono>
#include <utility>

#include "support/parallel.hpp"

namespace assay::lsp {

Background::~Background() { everything_.request(); }

Stop Background::start(std::function<void(const Stop&)> job) {
  std::erase_if(running_, [](const std::future<void>& earlier) {
    return earlier.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
  });
  Stop stop = everything_.child();
  running_.push_back(std::async(std::launch::async, [stop, work = std::move(job)] {
    if (!stop.requested()) withDeepStack([&] { work(stop); });
  }));
  return stop;
}

}  // namespace assay::lsp

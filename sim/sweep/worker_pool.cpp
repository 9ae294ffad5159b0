#include "sim/sweep/worker_pool.h"

#include <fmt/core.h>

#include <algorithm>
#include <list>
#include <thread>
#include <utility>

#include "sim/sweep/case_run.h"

namespace lvdsim {
namespace {

void draw_progress(std::ostream& terminal, const CaseResults& results, std::size_t total,
                   bool strict) {
  constexpr std::size_t kWidth = 30;
  const std::size_t filled = kWidth * results.size() / total;
  const auto unexpected = std::count_if(results.begin(), results.end(), [&](const auto& entry) {
    return !(strict ? made_strict(entry.second) : entry.second).value("as_expected", false);
  });
  terminal << fmt::format("\r\x1b[K[{:<{}}] {} of {} cases, {} unexpected",
                          std::string(filled, '#'), kWidth, results.size(), total, unexpected)
           << std::flush;
}

}  // namespace

CaseResults run_cases(const SweepPlan& plan, const std::vector<std::size_t>& indices,
                      const CaseResults& done, int jobs, std::chrono::milliseconds time_limit,
                      Journal& journal, Console& console) {
  CaseResults results;
  std::list<CaseRun> running;
  std::size_t drawn = indices.size() + 1;
  for (auto next = indices.begin(); next != indices.end() || !running.empty();) {
    for (; next != indices.end() && std::ssize(running) < jobs; ++next) {
      if (const auto earlier = done.find(*next + 1); earlier != done.end()) {
        results.insert(*earlier);
      } else {
        running.emplace_back(plan, *next, time_limit);
      }
    }
    if (console.shows_progress() && std::exchange(drawn, results.size()) != results.size()) {
      draw_progress(console.err, results, indices.size(), plan.strict);
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
    running.remove_if([&](CaseRun& run) {
      const std::optional<Json> result = run.poll();
      if (result) {
        journal.add(*result);
        results[(*result)["number"]] = *result;
      }
      return result.has_value();
    });
  }
  if (console.shows_progress()) {
    console.err << "\r\x1b[K" << std::flush;
  }
  return results;
}

}  // namespace lvdsim

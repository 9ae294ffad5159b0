#include "sim/io/progress_line.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "models/base/units.h"

namespace lvdsim {
namespace {

constexpr const char* kWipe = "\r\x1b[K";

}  // namespace

ProgressLine::ProgressLine(std::ostream& terminal, const Scenario& scenario)
    : terminal_(terminal), scenario_(scenario) {}

std::optional<double> ProgressLine::share_done(Femtoseconds now) const {
  if (scenario_.checks.to_the_end) {
    return scenario_.source->share_done(now);
  }
  const double height = std::max(1, scenario_.panel.height);
  return (static_cast<double>(place_.frame) +
          std::min(static_cast<double>(place_.line), height - 1) / height) /
         static_cast<double>(scenario_.checks.frames);
}

void ProgressLine::received_until(Femtoseconds time) {
  const Clock::time_point now = Clock::now();
  if (now - drawn_at_ < std::chrono::milliseconds(100)) {
    return;
  }
  drawn_at_ = now;
  drawn_ = true;
  const std::optional<double> share = share_done(time);
  const double spent_s = std::chrono::duration<double>(now - started_at_).count();
  terminal_ << fmt::format("{}{}frame {}{}, line {}, {}{}", kWipe,
                           share ? fmt::format("{:3} %  ", static_cast<int>(100 * *share)) : "",
                           place_.frame + 1,
                           scenario_.checks.to_the_end
                               ? ""
                               : fmt::format(" of {}", scenario_.checks.frames),
                           place_.line, format_time(time),
                           share > 0.01 && spent_s > 1
                               ? fmt::format("; about {:.0f} s to go", spent_s * (1 / *share - 1))
                               : "")
            << std::flush;
}

void ProgressLine::wipe() {
  if (std::exchange(drawn_, false)) {
    terminal_ << kWipe << std::flush;
  }
}

}  // namespace lvdsim

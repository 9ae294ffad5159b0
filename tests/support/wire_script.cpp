#include "tests/support/wire_script.h"

#include <utility>

namespace lvdsim::test {

WireScript::WireScript(Panel panel)
    : panel_(std::move(panel)),
      encoder_(panel_.mapping),
      noise_(make_pattern("noise", {.height = panel_.height})) {}

void WireScript::start_source_frame(std::int64_t frame) {
  frame_ = frame;
  y_ = 0;
}

WireScript& WireScript::line(int active, int total) {
  std::vector<Pixel> row(panel_.width);
  if (active > 0) {
    noise_->fill_row(frame_, y_++, row);
  } else if (y_ > 0 && total >= 48) {
    start_source_frame(frame_ + 1);
  }
  row.resize(static_cast<std::size_t>(total) * panel_.links);
  for (int x = 0; x < total * panel_.links; ++x) {
    const bool de = x / panel_.links < active;
    words_[x % panel_.links].push_back(encoder_.encode(de ? row[x] : 0, de ? kDe : 0));
  }
  return *this;
}

WireScript& WireScript::lines(int count, int active, int total) {
  for (int i = 0; i < count; ++i) {
    line(active, total);
  }
  return *this;
}

WordBatch WireScript::batch() const {
  return {.slots = TimeGrid(Ratio(kSlotFs)), .first = 0, .words = {words_[kOdd], words_[kEven]}};
}

std::vector<Edge> WireScript::edges() const {
  EdgeExpander expander;
  const EdgeBatch expanded = expander.expand(batch());
  return {expanded.edges.begin(), expanded.edges.end()};
}

Report WireScript::check(std::int64_t frames) { return check(line().edges(), frames); }

Report WireScript::check(const std::vector<Edge>& edges, std::int64_t frames) const {
  Display panel({panel_, {.frames = frames, .expected = noise_}, {}, false});
  panel.push(EdgeBatch{edges, edges.back().time + 1});
  return panel.finish().report;
}

Report WireScript::check_to_the_end() const {
  Display panel({panel_, {.expected = noise_, .to_the_end = true}, {}, false});
  panel.push(batch());
  return panel.finish().report;
}

Names rules_of(const Report& report, Severity severity) {
  Names names;
  for (const Finding& finding : report.findings) {
    if (finding.rule->severity == severity) {
      names.emplace(finding.rule->id);
    }
  }
  return names;
}

}  // namespace lvdsim::test

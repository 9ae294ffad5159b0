#include "sim/sweep/journal.h"

#include <cerrno>
#include <cstring>
#include <iostream>

#include "models/base/error.h"
#include "models/base/input_file.h"
#include "models/base/input_record.h"
#include "models/base/output_file.h"
#include "models/base/text.h"

namespace lvdsim {
namespace {

constexpr const char* kJournalKey = "lvdsim_journal";
/// Format 1 has neither warnings nor inputs.
constexpr int kJournalFormat = 2;

/// In ASCII, which comes back from any editor as it was.
std::string journal_line(const Json& json) {
  return json.dump(-1, ' ', true, Json::error_handler_t::replace) + "\n";
}

}  // namespace

Journal::Journal(const std::filesystem::path& file, const std::string& sweep, bool resume)
    : file_(file) {
  const bool is_other_input = InputRecord::has(file);
  std::error_code ignored;
  const std::string old(
      trim(std::filesystem::is_regular_file(file, ignored)
               ? decode_source(read_binary_file(file, std::size_t{2} << 30), file.string())
               : ""));
  const std::vector<std::string> lines = split(old, '\n');
  if (is_other_input || (!old.empty() && !parse_saved_json(lines.front()).contains(kJournalKey))) {
    throw InputError("{} is not a sweep's journal; it was left alone", file.string());
  }
  if (resume) {
    read_results(lines, sweep);
  }
  // Written anew, since an editor may have changed its encoding.
  OutputFile start("--journal", std::filesystem::path(".") / file, std::cout);
  start.write((resume && !old.empty() ? old + "\n" : "") +
              journal_line({{kJournalKey, kJournalFormat}, {"sweep", sweep}}));
  start.commit();
  InputRecord::add(file);
  stream_.open(file, std::ios::app);
}

void Journal::read_results(const std::vector<std::string>& lines, const std::string& sweep) {
  for (const std::string& line : lines) {
    Json json = parse_saved_json(line);
    if (json.contains(kJournalKey)) {
      const Json format = json[kJournalKey];
      if (format != 1 && format != kJournalFormat) {
        throw InputError("{} is damaged, or needs a later lvdsim: its format is {}", file_.string(),
                         format.dump());
      }
      // The id covers lvdsim's own models, so another release's may differ for the same sweep.
      was_outdated_ = json["sweep"] != sweep;
      if (was_outdated_ && format == kJournalFormat) {
        throw InputError(
            "{} is from another sweep, or its inputs have changed; start afresh without --resume",
            file_.string());
      }
    } else if (!damage_in(json).empty()) {
      // A kill can leave half a line.
      damaged_lines_ += trim(line).empty() ? 0 : 1;
    } else if (!was_outdated_ && json["verdict"] != "error") {
      // A worker that died deserves another try.
      earlier_[json["number"]] = json;
    }
  }
}

void Journal::add(const Json& result) {
  if (!(stream_ << journal_line(result) << std::flush)) {
    throw InputError("cannot write {}: {}", file_.string(), std::strerror(errno));
  }
}

}  // namespace lvdsim

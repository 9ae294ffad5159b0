#include "sim/sweep/journal.h"

#include <cerrno>
#include <cstring>

#include "models/base/error.h"

namespace lvdsim {

Journal::Journal(const std::filesystem::path& file, const std::string& sweep, bool resume)
    : file_(file) {
  const Json heading{{"lvdsim_journal", 1}, {"sweep", sweep}};
  std::ifstream old(file);
  std::string line;
  const bool has_heading = static_cast<bool>(std::getline(old, line));
  const Json old_heading = parse_json(line);
  if (has_heading && !old_heading.contains("lvdsim_journal")) {
    throw InputError("{} is not a sweep's journal; it was left alone", file.string());
  }
  if (has_heading && resume && old_heading != heading) {
    throw InputError(
        "{} is from another sweep, or its inputs have changed; start afresh without --resume",
        file.string());
  }
  while (resume && std::getline(old, line)) {
    // A kill can leave half a line, and a worker that died deserves another try.
    const Json result = parse_json(line);
    if (result.contains("command") && result["number"].is_number_unsigned() &&
        result["verdict"] != "error") {
      earlier_[result["number"]] = result;
    }
  }
  const bool continuing = has_heading && resume;
  stream_.open(file, continuing ? std::ios::app : std::ios::trunc);
  if (continuing) {
    stream_ << '\n';
  }
  write_line(heading);
}

void Journal::write_line(const Json& json) {
  if (!(stream_ << json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n"
                << std::flush)) {
    throw InputError("cannot write {}: {}", file_.string(), std::strerror(errno));
  }
}

void Journal::add(const Json& result) { write_line(result); }

}  // namespace lvdsim

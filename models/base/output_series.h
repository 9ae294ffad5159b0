#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/base/numbered_name.h"
#include "models/base/output_file.h"

namespace lvdsim {

/// Numbered files of which none appears before commit(). Their drafts share one folder, as there
/// may be thousands.
class OutputSeries {
 public:
  /// Throws InputError at once if the folder cannot be written. No file may be one of `others`.
  OutputSeries(std::string option, NumberedName name, const Outputs& others);

  /// Throws InputError.
  void write(std::int64_t number, std::string_view content);
  void commit();
  /// "f0.png to f7.png"; empty if nothing was written.
  std::string describe() const;

 private:
  std::filesystem::path draft_of(std::int64_t number) const;
  [[noreturn]] void fail(std::int64_t number, const std::string& cause) const;

  std::string option_;
  NumberedName name_;
  const Outputs& others_;
  std::optional<TemporaryPath> drafts_;
  std::vector<std::int64_t> numbers_;
};

}  // namespace lvdsim

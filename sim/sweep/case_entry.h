#pragma once

#include <map>
#include <string>
#include <vector>

#include "models/api/writers/json_values.h"

namespace lvdsim {

// A case's entry is its JSON in a report or a journal. See docs/sweeps.md.

/// Entries by their case's number.
using CaseResults = std::map<std::size_t, Json>;

/// Reads a report or a line of a journal. Tools write 48 as 48.0, which is taken as 48. If the text
/// is not JSON, the result is a string that says why.
Json parse_saved_json(std::string_view text);
/// What is wrong with an entry that was read from a file; empty if nothing is.
std::string damage_in(const Json& entry);

/// False for an entry from a release that kept only errors.
inline bool has_warning_record(const Json& entry) { return entry.contains("warnings"); }
/// Failing for another reason than the expected rules does not show that a limit bites.
bool is_as_expected(const Json& entry);
/// Whether the case should pass, and had no error.
bool is_meant_pass(const Json& entry);
/// Its warnings, less those that the sweep's own choice of timing raised.
std::vector<std::string> open_warnings(const Json& entry);
/// What it leaves open, in a few words for each kind.
std::vector<std::string> left_open_in(const Json& entry);

/// The entry under --strict. A case that must fail is left as it is: only an error can fail it.
Json made_strict(Json entry);

}  // namespace lvdsim

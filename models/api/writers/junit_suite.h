#pragma once

#include <pugixml.hpp>
#include <sstream>
#include <string>
#include <vector>

#include "models/base/text.h"

namespace lvdsim {

/// A JUnit file with one test suite. Any text may go in: what XML cannot hold is made printable.
class JunitSuite {
 public:
  explicit JunitSuite(const std::string& name) { set(suite_, "name", "lvdsim." + name); }

  pugi::xml_node add_test(const std::string& group, std::string_view name) {
    const pugi::xml_node test = suite_.append_child("testcase");
    set(test, "classname", "lvdsim." + group);
    set(test, "name", name);
    return test;
  }

  /// Some servers show only an element's attributes and others only its text, so both have the
  /// message.
  static pugi::xml_node add_result(pugi::xml_node test, const char* element,
                                   const std::string& message,
                                   std::vector<std::string> details = {}) {
    const pugi::xml_node result = test.append_child(element);
    set(result, "message", message);
    details.insert(details.begin(), message);
    result.text() = printable(join(details, "\n")).c_str();
    return result;
  }

  static void add_output(pugi::xml_node node, std::string_view text) {
    node.append_child("system-out").text() = printable(text).c_str();
  }

  /// Adds the suite's own output and its counts, and gives the file.
  std::string finish(std::string_view output) {
    add_output(suite_, output);
    for (pugi::xml_node node : {suite_.parent(), suite_}) {
      node.append_attribute("tests") = suite_.select_nodes("testcase").size();
      node.append_attribute("failures") = suite_.select_nodes("testcase/failure").size();
      node.append_attribute("errors") = suite_.select_nodes("testcase/error").size();
    }
    suite_.append_attribute("skipped") = suite_.select_nodes("testcase/skipped").size();
    std::ostringstream text;
    document_.save(text, "  ");
    return text.str();
  }

  static void set(pugi::xml_node node, const char* attribute, std::string_view value) {
    node.append_attribute(attribute) = printable(value).c_str();
  }

 private:
  pugi::xml_document document_;
  pugi::xml_node suite_ = document_.append_child("testsuites").append_child("testsuite");
};

}  // namespace lvdsim

#pragma once

#include <string>
#include <string_view>

namespace lvdsim {

/// Any text, made safe for an element's content or a quoted attribute.
std::string html_escaped(std::string_view text);
/// Empty if `text` is.
std::string paragraph(const std::string& text, const char* style = "");
/// `heading` is text and `body` is markup.
std::string card(std::string_view style, const std::string& heading, const std::string& body);
/// A data: address that holds a PNG file.
std::string png_address(const std::string& png);
/// A whole page with lvdsim's style and script. `title` is text and `body` is markup.
std::string html_page(std::string_view title, std::string_view body);

}  // namespace lvdsim

#include "models/api/page/markup.h"

#include <fmt/core.h>

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <span>

#include "models/base/embedded_file.h"
#include "models/base/text.h"

namespace lvdsim {

/// page.css and page.js, from the build.
std::span<const EmbeddedFile> page_files();

std::string html_escaped(std::string_view text) {
  std::string escaped;
  for (const char c : printable(text)) {
    const bool special = std::string_view("&<>\"'").find(c) != std::string_view::npos;
    escaped += special ? fmt::format("&#{};", static_cast<int>(c)) : std::string(1, c);
  }
  return escaped;
}

std::string paragraph(const std::string& text, const char* style) {
  return text.empty() ? "" : fmt::format("<p class=\"{}\">{}</p>\n", style, html_escaped(text));
}

std::string card(std::string_view style, const std::string& heading, const std::string& body) {
  return fmt::format("<div class=\"card {}\"><b>{}</b>\n{}</div>\n", style, html_escaped(heading),
                     body);
}

std::string png_address(const std::string& png) {
  namespace iterators = boost::archive::iterators;
  using Base64 =
      iterators::base64_from_binary<iterators::transform_width<std::string::const_iterator, 6, 8>>;
  return "data:image/png;base64," + std::string(Base64(png.begin()), Base64(png.end())) +
         std::string((3 - png.size() % 3) % 3, '=');
}

std::string html_page(std::string_view title, std::string_view body) {
  std::string style;
  std::string script;
  for (const EmbeddedFile& file : page_files()) {
    (file.path.ends_with(".css") ? style : script) += file.bytes;
  }
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{}</title>
<style>
{}</style>
</head>
<body>
<main>
{}</main>
<script>
{}</script>
</body>
</html>
)",
                     html_escaped(title), style, body, script);
}

}  // namespace lvdsim

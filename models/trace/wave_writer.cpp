#include "models/trace/wave_writer.h"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/trace/fst_writer.h"

namespace lvdsim {
namespace {

[[noreturn]] void throw_write_error() {
  throw InputError("cannot write the trace: {}", std::strerror(errno));
}

class VcdWriter final : public WaveWriter {
 public:
  VcdWriter(const std::filesystem::path& path, const std::string& version)
      : file_(path, std::ios::binary) {
    text_ = "$version " + version + " $end\n$timescale 1fs $end\n";
  }

  void advance_to(Femtoseconds time) override {
    if (text_.size() > 1 << 16) {
      flush();
    }
    fmt::format_to(std::back_inserter(text_), "#{}\n", time);
  }

  void write(std::size_t signal, const std::string& bits) override {
    if (bits.size() > 1) {
      text_.append("b").append(bits).append(" ");
    } else {
      text_ += bits[0];
    }
    text_ += codes_[signal];
    text_ += '\n';
  }

  void close() override {
    flush();
    file_.close();
    if (!file_) {
      throw_write_error();
    }
  }

 private:
  void enter_scope(const std::string& name) override {
    text_ += "$scope module " + name + " $end\n";
  }
  void leave_scope() override { text_ += "$upscope $end\n"; }
  void end_declarations() override { text_ += "$enddefinitions $end\n"; }

  void declare(const std::string& name, int width) override {
    constexpr std::size_t kLetters = '~' - '!' + 1;
    std::string code;
    for (std::size_t rest = codes_.size(); code.empty() || rest > 0; rest /= kLetters) {
      code += static_cast<char>('!' + rest % kLetters);
    }
    text_ += fmt::format("$var wire {} {} {} $end\n", width, code, name);
    codes_.push_back(code);
  }

  void flush() {
    if (!(file_ << text_)) {
      throw_write_error();
    }
    text_.clear();
  }

  std::ofstream file_;
  std::string text_;
  std::vector<std::string> codes_;
};

}  // namespace

std::string WaveSignal::range() const {
  return width == 1 && low_bit == 0 ? "" : fmt::format("[{}:{}]", low_bit + width - 1, low_bit);
}

std::unique_ptr<WaveWriter> WaveWriter::create(const WaveTarget& target,
                                               const std::vector<WaveSignal>& signals) {
  std::unique_ptr<WaveWriter> writer;
  if (target.format == WaveFormat::vcd) {
    writer = std::make_unique<VcdWriter>(target.file, target.version);
  } else {
    writer = make_fst_writer(target);
  }
  std::vector<std::string> open;
  const auto move_to = [&](const std::vector<std::string>& scopes) {
    while (open.size() > scopes.size() || !std::equal(open.begin(), open.end(), scopes.begin())) {
      writer->leave_scope();
      open.pop_back();
    }
    while (open.size() < scopes.size()) {
      writer->enter_scope(open.emplace_back(scopes[open.size()]));
    }
  };
  for (const WaveSignal& signal : signals) {
    std::vector<std::string> scopes = split(signal.path, '.');
    const std::string name = scopes.back();
    scopes.pop_back();
    move_to(scopes);
    writer->declare(signal.range().empty() ? name : name + " " + signal.range(), signal.width);
  }
  move_to({});
  writer->end_declarations();
  return writer;
}

}  // namespace lvdsim

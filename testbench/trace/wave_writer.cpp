#include "testbench/trace/wave_writer.h"

#include <fmt/format.h>
#include <fstapi.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <utility>

#include "models/base/error.h"
#include "models/base/text.h"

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

class FstWriter final : public WaveWriter {
 public:
  FstWriter(std::filesystem::path path, const std::string& version)
      : path_(std::move(path)), fst_(fstWriterCreate(path_.c_str(), 1), fstWriterClose) {
    if (!fst_) {
      throw_write_error();
    }
    fstWriterSetVersion(fst_.get(), version.c_str());
    fstWriterSetTimescale(fst_.get(), -15);
    fstWriterSetPackType(fst_.get(), FST_WR_PT_LZ4);
  }

  void advance_to(Femtoseconds time) override {
    // Left alone, the library buffers 128 MB and more before it writes.
    if (unflushed_ > 1 << 21) {
      fstWriterFlushContext(fst_.get());
      unflushed_ = 0;
    }
    fstWriterEmitTimeChange(fst_.get(), time);
    end_ = time;
  }

  void write(std::size_t signal, const std::string& bits) override {
    fstWriterEmitValueChange(fst_.get(), handles_[signal], bits.c_str());
    ++unflushed_;
  }

  // The library reports no write errors, so the file is read back.
  void close() override {
    fst_.reset();
    const Handle reader(fstReaderOpen(path_.c_str()), fstReaderClose);
    if (!reader || fstReaderGetEndTime(reader.get()) != static_cast<std::uint64_t>(end_)) {
      throw InputError(
          "cannot write the trace: the FST file does not read back; is the disk full?");
    }
  }

 private:
  using Handle = std::unique_ptr<void, void (*)(void*)>;

  void enter_scope(const std::string& name) override {
    fstWriterSetScope(fst_.get(), FST_ST_VCD_MODULE, name.c_str(), nullptr);
  }
  void leave_scope() override { fstWriterSetUpscope(fst_.get()); }
  void declare(const std::string& name, int width) override {
    handles_.push_back(
        fstWriterCreateVar(fst_.get(), FST_VT_VCD_WIRE, FST_VD_IMPLICIT, width, name.c_str(), 0));
  }

  std::filesystem::path path_;
  Handle fst_;
  std::vector<fstHandle> handles_;
  std::size_t unflushed_ = 0;
  Femtoseconds end_ = 0;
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
    writer = std::make_unique<FstWriter>(target.file, target.version);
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

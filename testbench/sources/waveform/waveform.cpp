#include "testbench/sources/waveform/waveform.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <utility>

#include "models/base/error.h"
#include "models/base/input_record.h"
#include "testbench/sources/waveform/fst_waveform.h"

namespace lvdsim {
namespace {

/// A file or a pipe, gzipped or not.
class Input {
 public:
  Input(int descriptor, std::string name)
      : name_(std::move(name)), file_(gzdopen(descriptor, "rb")) {
    struct stat status {};
    size_ = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) ? status.st_size : 0;
    gzbuffer(file_, 1 << 16);
  }
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;
  ~Input() { gzclose(file_); }

  std::size_t read(char* out, std::size_t room) {
    const int count = gzread(file_, out, static_cast<unsigned>(room));
    if (count < 0) {
      throw InputError(
          "cannot read {}: {}", name_,
          status() == Z_ERRNO ? std::strerror(errno) : "its compressed data is damaged");
    }
    return static_cast<std::size_t>(count);
  }

  std::string peek(std::size_t count) {
    std::string start(count, '\0');
    start.resize(read(start.data(), count));
    std::for_each(start.rbegin(), start.rend(), [&](unsigned char byte) { gzungetc(byte, file_); });
    return start;
  }
  bool is_plain_file() const { return size_ > 0 && gzdirect(file_) != 0; }
  bool cut_off() const { return status() == Z_BUF_ERROR; }
  std::optional<double> share_read() const {
    return size_ > 0
               ? std::optional(static_cast<double>(gzoffset(file_)) / static_cast<double>(size_))
               : std::nullopt;
  }

 private:
  int status() const {
    int code = Z_OK;
    gzerror(file_, &code);
    return code;
  }

  std::string name_;
  gzFile file_;
  off_t size_ = 0;
};

class VcdWaveform final : public Waveform {
 public:
  VcdWaveform(const std::shared_ptr<Input>& input, const std::string& name,
              std::optional<Femtoseconds> tick)
      : Waveform([input](char* out, std::size_t room) { return input->read(out, room); }, name,
                 tick),
        input_(input) {}

  WaveEnd read(const WaveValues& values, WaveListener& listener) override {
    WaveEnd end = Waveform::read(values, listener);
    end.cut_off |= end.reached && input_->cut_off();
    return end;
  }
  std::optional<double> share_read() const override { return input_->share_read(); }

 private:
  std::shared_ptr<Input> input_;
};

/// An FST starts with its header block or a gzip wrapper, each a type and a 64-bit length.
bool starts_like_fst(std::string_view start) {
  using namespace std::string_view_literals;
  return start == "\0\0\0\0"sv || start == "\xFE\0\0\0"sv;
}

}  // namespace

Waveform::Waveform(ByteStream text, const std::string& name, std::optional<Femtoseconds> tick)
    : words_(std::move(text), name), header_(read_vcd_header(words_)) {
  header_.tick = tick.value_or(header_.tick);
  if (header_.tick == 0) {
    throw InputError("{} has no $timescale; say what a unit of its time lasts with --timescale",
                     name);
  }
}

WaveEnd Waveform::read(const WaveValues& values, WaveListener& listener) {
  return read_vcd_changes(words_, header_, values, listener);
}

std::unique_ptr<Waveform> Waveform::open(const std::string& file,
                                         std::optional<Femtoseconds> tick) {
  const bool piped = file == "-";
  const std::string name = piped ? "standard input" : file;
  InputRecord::add(piped ? "/dev/stdin" : file);
  const int descriptor = piped ? dup(STDIN_FILENO) : ::open(file.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) {
    throw InputError("cannot read {}: {}", name, std::strerror(errno));
  }
  const auto input = std::make_shared<Input>(descriptor, name);
  if (!starts_like_fst(input->peek(4))) {
    return std::make_unique<VcdWaveform>(input, name, tick);
  }
  if (piped || !input->is_plain_file()) {
    throw InputError(
        "{} is an FST, which cannot be read gzipped or from a pipe; give the file itself", name);
  }
  return open_fst(file, tick);
}

}  // namespace lvdsim

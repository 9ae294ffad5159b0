// The FST library trusts its input: on a damaged file it exits, or worse. So it runs in a child
// process, which also puts it on a core of its own, and hands on what is wanted as VCD text.
#include "testbench/sources/waveform/fst_waveform.h"

#include <fcntl.h>
#include <fstapi.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <utility>

#include "models/base/error.h"
#include "models/base/input_record.h"
#include "testbench/system/forked_job.h"

namespace lvdsim {
namespace {

class FstChild {
 public:
  /// Writes VCD text from an open FST. False if that failed.
  using Job = std::function<bool(void* fst, std::FILE* out)>;

  FstChild(std::string file, const Job& job) : file_(std::move(file)) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) {
      throw InputError("cannot start reading {}: {}", file_, std::strerror(errno));
    }
    pipe_ = ends[0];
    fcntl(pipe_, F_SETPIPE_SZ, 1 << 20);
    // The child keeps no descriptor, so a name such as /dev/fd/5 would mean nothing to it.
    child_.emplace(ends[1], [&job, path = resolved_path(file_)](int pipe) {
      std::FILE* out = fdopen(pipe, "w");
      void* fst = fstReaderOpen(path.c_str());
      return fst != nullptr && job(fst, out) && std::fflush(out) == 0 &&
             fstReaderGetFseekFailed(fst) == 0;
    });
  }
  FstChild(const FstChild&) = delete;
  FstChild& operator=(const FstChild&) = delete;
  ~FstChild() { close(pipe_); }

  std::size_t read(char* out, std::size_t room) {
    const ssize_t count = TEMP_FAILURE_RETRY(::read(pipe_, out, room));
    if (count <= 0 && !child_->wait().ok) {
      // A damaged length can also ask for more than there is.
      const int shortage = child_->wait().shortage;
      throw InputError("{} is a damaged FST, or one that its simulator did not finish{}", file_,
                       shortage == ENOMEM ? ", or reading it ran out of memory"
                       : shortage != 0
                           ? fmt::format(", or cannot be unpacked: {}", std::strerror(shortage))
                           : "");
    }
    return static_cast<std::size_t>(std::max<ssize_t>(count, 0));
  }

 private:
  std::string file_;
  int pipe_ = -1;
  std::optional<ForkedJob> child_;
};

ByteStream text_from(const std::string& file, const FstChild::Job& job) {
  return [child = std::make_shared<FstChild>(file, job)](char* out, std::size_t room) {
    return child->read(out, room);
  };
}

class FstWaveform final : public Waveform {
 public:
  FstWaveform(const std::string& file, std::optional<Femtoseconds> tick)
      : Waveform(
            text_from(file, [](void* fst,
                               std::FILE* out) { return fstReaderProcessHier(fst, out) != 0; }),
            file, tick) {}

  WaveEnd read(const WaveValues& values, WaveListener& listener) override {
    const auto write_changes = [&](void* fst, std::FILE* out) {
      // Handles count from 1, in the order of first declarations.
      fstReaderClrFacProcessMaskAll(fst);
      for (std::size_t net = 0; net < header().nets.size(); ++net) {
        if (values.find(net) != nullptr) {
          fstReaderSetFacProcessMask(fst, static_cast<fstHandle>(net + 1));
        }
      }
      const bool fine = fstReaderIterBlocks(fst, nullptr, nullptr, out) != 0;
      std::fputs(fmt::format("#{}\n", fstReaderGetEndTime(fst)).c_str(), out);
      return fine;
    };
    VcdWords words(text_from(name(), write_changes), name());
    return read_vcd_changes(words, header(), values, listener);
  }
};

}  // namespace

std::unique_ptr<Waveform> open_fst(const std::string& file, std::optional<Femtoseconds> tick) {
  // The library takes the names from this file, if a simulator has left it.
  InputRecord::add(file + ".hier");
  return std::make_unique<FstWaveform>(file, tick);
}

}  // namespace lvdsim

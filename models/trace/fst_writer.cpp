// The FST library reports no write error: on a full disk it leaves a corrupt file, or crashes. So
// it runs in a child process, which reads back all that it wrote.
#include "models/trace/fst_writer.h"

#include <fstapi.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <optional>
#include <utility>

#include "models/base/error.h"
#include "testbench/system/forked_job.h"

namespace lvdsim {
namespace {

/// A scope to enter if `width` is 0, a scope's end if `name` is empty too, and else a signal.
struct FstDeclaration {
  std::string name;
  int width = 0;
};

/// What the child is sent. A value's bits follow it.
struct FstStep {
  enum Kind : std::uint32_t { time, value, end };

  Kind kind;
  std::uint32_t bit_count;
  /// The time, or the signal's index.
  std::uint64_t number;
};

/// A checksum of changes, in any order. Those of the first instant are left out, since the library
/// keeps only each signal's last.
struct FstChecksum {
  std::optional<std::uint64_t> start;
  std::uint64_t sum = 0;

  void add(std::uint64_t time, fstHandle signal, const char* bits) {
    std::uint64_t hash = time * 0x9E3779B97F4A7C15 + signal;
    for (; *bits != '\0'; ++bits) {
      hash = (hash ^ hash >> 29 ^ *bits) * 0xBF58476D1CE4E5B9;
    }
    sum += time > start ? hash : 0;
  }
};

/// The child's side. Its process ends with it, so it frees nothing.
class FstJob {
 public:
  FstJob(const WaveTarget& target, const std::vector<FstDeclaration>& declarations)
      : target_(target), declarations_(declarations) {}

  bool run(int channel) {
    // The library makes the file anew.
    struct stat before {};
    const bool existed = stat(target_.file.c_str(), &before) == 0;
    fst_ = fstWriterCreate(target_.file.c_str(), 1);
    if (fst_ == nullptr) {
      return false;
    }
    if (existed) {
      chmod(target_.file.c_str(), before.st_mode & ALLPERMS);
    }
    // It uses this one only through its handle, so nothing need be left to clean up.
    unlink((target_.file.string() + ".hier").c_str());
    declare();
    if (!copy_steps(fdopen(channel, "r"))) {
      return false;
    }
    fstWriterClose(fst_);
    return !is_shortage(errno) && reads_back();
  }

 private:
  void declare() {
    fstWriterSetVersion(fst_, target_.version.c_str());
    fstWriterSetTimescale(fst_, -15);
    fstWriterSetPackType(fst_, FST_WR_PT_LZ4);
    for (const auto& [name, width] : declarations_) {
      if (width > 0) {
        fstWriterCreateVar(fst_, FST_VT_VCD_WIRE, FST_VD_IMPLICIT, width, name.c_str(), 0);
      } else if (!name.empty()) {
        fstWriterSetScope(fst_, FST_ST_VCD_MODULE, name.c_str(), nullptr);
      } else {
        fstWriterSetUpscope(fst_);
      }
    }
  }

  bool copy_steps(std::FILE* in) {
    std::string bits;
    std::size_t unflushed = 0;
    for (FstStep step{}; !is_shortage(errno) && fread_unlocked(&step, sizeof step, 1, in) == 1;) {
      if (step.kind == FstStep::end) {
        return true;
      }
      if (step.kind == FstStep::time) {
        // Left alone, the library buffers 128 MB and more before it writes.
        if (unflushed > 1 << 21) {
          fstWriterFlushContext(fst_);
          unflushed = 0;
        }
        fstWriterEmitTimeChange(fst_, now_ = step.number);
        written_.start = written_.start.value_or(now_);
        continue;
      }
      bits.resize(step.bit_count);
      if (fread_unlocked(bits.data(), 1, bits.size(), in) == bits.size()) {
        // Handles count from 1.
        fstWriterEmitValueChange(fst_, step.number + 1, bits.c_str());
        written_.add(now_, step.number + 1, bits.c_str());
        ++unflushed;
      }
    }
    return false;
  }

  bool reads_back() const {
    void* reader = fstReaderOpen(target_.file.c_str());
    if (reader == nullptr || fstReaderGetEndTime(reader) != now_) {
      return false;
    }
    std::size_t declared = 0;
    while (fstReaderIterateHier(reader) != nullptr) {
      ++declared;
    }
    FstChecksum read{written_.start};
    fstReaderSetFacProcessMaskAll(reader);
    fstReaderIterBlocks(
        reader,
        [](void* checksum, std::uint64_t time, fstHandle signal, const unsigned char* bits) {
          static_cast<FstChecksum*>(checksum)->add(time, signal,
                                                   reinterpret_cast<const char*>(bits));
        },
        &read, nullptr);
    return declared == declarations_.size() && read.sum == written_.sum;
  }

  const WaveTarget& target_;
  const std::vector<FstDeclaration>& declarations_;
  void* fst_ = nullptr;
  std::uint64_t now_ = 0;
  FstChecksum written_;
};

class FstWriter final : public WaveWriter {
 public:
  explicit FstWriter(WaveTarget target) : target_(std::move(target)) {}
  FstWriter(const FstWriter&) = delete;
  FstWriter& operator=(const FstWriter&) = delete;
  ~FstWriter() override {
    job_.reset();
    ::close(channel_);
  }

  void advance_to(Femtoseconds time) override {
    if (steps_.size() > 1 << 16) {
      flush();
    }
    add({FstStep::time, 0, static_cast<std::uint64_t>(time)});
  }

  void write(std::size_t signal, const std::string& bits) override {
    add({FstStep::value, static_cast<std::uint32_t>(bits.size()), signal});
    steps_ += bits;
  }

  void close() override {
    add({FstStep::end, 0, 0});
    flush();
    if (!job_->wait().ok) {
      fail();
    }
  }

 private:
  void enter_scope(const std::string& name) override { declarations_.push_back({name}); }
  void leave_scope() override { declarations_.emplace_back(); }
  void declare(const std::string& name, int width) override {
    declarations_.push_back({name, width});
  }

  void add(const FstStep& step) {
    steps_.append(reinterpret_cast<const char*>(&step), sizeof step);
  }

  void start() {
    // Unlike a pipe, a socket can be written after the child's death without a SIGPIPE.
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
      throw InputError("cannot write the trace: {}", std::strerror(errno));
    }
    channel_ = ends[0];
    job_.emplace(ends[1], [&](int channel) { return FstJob(target_, declarations_).run(channel); });
  }

  void flush() {
    if (!job_) {
      start();
    }
    for (std::string_view rest = steps_; !rest.empty();) {
      const ssize_t sent =
          TEMP_FAILURE_RETRY(send(channel_, rest.data(), rest.size(), MSG_NOSIGNAL));
      if (sent < 0) {
        fail();
      }
      rest.remove_prefix(sent);
    }
    steps_.clear();
  }

  [[noreturn]] void fail() {
    shutdown(channel_, SHUT_WR);
    const int shortage = job_->wait().shortage;
    if (shortage == ENOMEM) {
      throw SimulationError("out of memory while writing the trace");
    }
    throw InputError(
        "cannot write the trace: {} (an FST also needs room in " P_tmpdir ")",
        shortage != 0 ? std::strerror(shortage) : "it does not read back; is the disk full?");
  }

  WaveTarget target_;
  std::vector<FstDeclaration> declarations_;
  std::string steps_;
  int channel_ = -1;
  std::optional<ForkedJob> job_;
};

}  // namespace

std::unique_ptr<WaveWriter> make_fst_writer(const WaveTarget& target) {
  return std::make_unique<FstWriter>(target);
}

}  // namespace lvdsim

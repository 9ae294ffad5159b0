#pragma once

#include <array>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>

#include "models/base/error.h"

namespace lvdsim {

/// Fills chunks on a thread of its own, a few ahead of whoever takes them. The filler must not
/// depend on what is done with them. It always gets as far ahead as it may, so its side effects are
/// the same in every run.
template <typename Chunk>
class RunAhead {
 public:
  /// Returns false once the chunk that it filled is the last.
  using Fill = std::function<bool(Chunk&)>;

  explicit RunAhead(Fill fill) {
    try {
      thread_ = std::thread([this, fill = std::move(fill)] { work(fill); });
    } catch (const std::system_error&) {
      throw SimulationError("cannot start a thread: out of memory, or too many processes");
    }
  }
  RunAhead(const RunAhead&) = delete;
  RunAhead& operator=(const RunAhead&) = delete;
  ~RunAhead() {
    change([&] { closing_ = true; });
    thread_.join();
  }

  /// Null after the last. A chunk lasts until the next call. Throws what the filler threw, once the
  /// chunks before that have been taken.
  const Chunk* next() {
    change([&] { released_ = taken_; });
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return taken_ < filled_ || ended_; });
    if (taken_ == filled_ && failure_) {
      std::rethrow_exception(failure_);
    }
    return taken_ < filled_ ? &chunks_[taken_++ % kChunks] : nullptr;
  }

 private:
  static constexpr std::size_t kChunks = 4;

  template <typename Change>
  void change(Change apply) {
    {
      const std::lock_guard lock(mutex_);
      apply();
    }
    changed_.notify_all();
  }

  bool wait_for_room() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return filled_ < released_ + kChunks || closing_; });
    return filled_ < released_ + kChunks;
  }

  void work(const Fill& fill) {
    std::exception_ptr failure;
    for (bool more = true; more && wait_for_room();) {
      try {
        more = fill(chunks_[filled_ % kChunks]);
      } catch (...) {
        // What it holds so far came before the failure.
        failure = std::current_exception();
        more = false;
      }
      change([&] { ++filled_; });
    }
    change([&] {
      failure_ = failure;
      ended_ = true;
    });
  }

  std::array<Chunk, kChunks> chunks_{};
  std::mutex mutex_;
  std::condition_variable changed_;
  std::size_t filled_ = 0;
  std::size_t taken_ = 0;
  std::size_t released_ = 0;
  bool closing_ = false;
  bool ended_ = false;
  std::exception_ptr failure_;
  std::thread thread_;
};

}  // namespace lvdsim

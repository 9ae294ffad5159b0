#include "testbench/sources/waveform/fst_waveform.h"

#include <utility>

#include "models/base/error.h"
#include "testbench/sources/waveform/fst_changes.h"

namespace lvdsim {
namespace {

template <typename Work>
auto refusing_damage(const std::string& file, Work work) {
  try {
    return work();
  } catch (const DamagedFst&) {
    throw InputError("{} is a damaged FST, or one that its simulator did not finish", file);
  }
}

/// Streams `text`, and then whatever `add_more` appends until it returns false.
ByteStream stream_of(std::string text, std::function<bool(std::string&)> add_more) {
  return [text = std::move(text), taken = std::size_t{0}, add_more = std::move(add_more)](
             char* out, std::size_t room) mutable {
    if (taken == text.size()) {
      text.clear();
      taken = 0;
      while (text.size() < room && add_more(text)) {
      }
    }
    const std::size_t count = text.copy(out, room, taken);
    taken += count;
    return count;
  };
}

class FstWaveform final : public Waveform {
 public:
  FstWaveform(FstFile fst, const std::string& file, std::optional<Femtoseconds> tick)
      : Waveform(
            stream_of(std::move(fst.declarations), [](std::string& /*text*/) { return false; }),
            file, tick),
        fst_(std::move(fst)) {}

  WaveEnd read(const WaveValues& values, WaveListener& listener) override {
    std::vector<std::size_t> nets;
    for (std::size_t net = 0; net < header().nets.size(); ++net) {
      if (values.find(net) != nullptr) {
        nets.push_back(net);
      }
    }
    return refusing_damage(name(), [&] {
      FstChanges changes(fst_, nets);
      VcdWords words(stream_of("", [&](std::string& text) { return changes.add_next(text); }),
                     name());
      WaveEnd end = read_vcd_changes(words, header(), values, listener);
      end.cut_off |= end.reached && !fst_.is_finished;
      return end;
    });
  }

 private:
  FstFile fst_;
};

}  // namespace

std::unique_ptr<Waveform> open_fst(const std::string& file, std::optional<Femtoseconds> tick) {
  return std::make_unique<FstWaveform>(refusing_damage(file, [&] { return FstFile(file); }), file,
                                       tick);
}

}  // namespace lvdsim

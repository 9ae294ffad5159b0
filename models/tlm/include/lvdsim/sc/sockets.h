#pragma once

// Base-protocol sockets that carry arrays of one type of item.

#include <lvdsim/link.h>
#include <lvdsim/sc/time.h>
#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/simple_target_socket.h>

#include <functional>
#include <tlm>
#include <type_traits>
#include <typeinfo>
#include <utility>

namespace lvdsim {
namespace detail {

template <typename Item>
using ViewOf = std::conditional_t<std::is_same_v<Item, VideoSample>, VideoView, LaneView>;

/// An ignorable extension that says which items a payload holds. Between two of lvdsim's modules
/// that are bound directly, it carries a view in place of the array. With any other module between
/// them the array is sent, so that module sees all, and its changes count.
struct Contents : tlm::tlm_extension<Contents> {
  const std::type_info* item = nullptr;
  const void* view = nullptr;
  /// Set by a target that needs no further view.
  bool enough = false;

  tlm::tlm_extension_base* clone() const override { return new Contents(*this); }
  void copy_from(const tlm::tlm_extension_base& other) override {
    *this = static_cast<const Contents&>(other);
  }
};

/// What two of these sockets learn of each other as they are bound.
struct SocketEnd {
  explicit SocketEnd(const std::type_info& item_type) : item(item_type) {}
  virtual ~SocketEnd() = default;

  static void join(sc_core::sc_object* output, sc_core::sc_object* input) {
    auto* from = dynamic_cast<SocketEnd*>(output);
    const auto* to = dynamic_cast<const SocketEnd*>(input);
    if (from == nullptr || to == nullptr) {
      return;
    }
    if (from->item != to->item) {
      SC_REPORT_ERROR("lvdsim", (std::string(output->name()) + " sends " + from->item_name() +
                                 ", but " + input->name() + " takes " + to->item_name())
                                    .c_str());
    }
    from->uses_views = to->uses_views;
  }

  const char* item_name() const {
    return item == typeid(VideoSample)   ? "VideoSample"
           : item == typeid(TimedPins)   ? "TimedPins"
           : item == typeid(TimedSignal) ? "TimedSignal"
                                         : item.name();
  }

  const std::type_info& item;
  bool uses_views = false;
};

}  // namespace detail

namespace sc {

/// An initiator socket that writes arrays. An error response is an SC_REPORT_ERROR.
template <typename Item>
class Output : public tlm_utils::simple_initiator_socket<Output<Item>>, public detail::SocketEnd {
  using Base = tlm_utils::simple_initiator_socket<Output>;

 public:
  Output() : SocketEnd(typeid(Item)) {}
  explicit Output(const char* name) : Base(name), SocketEnd(typeid(Item)) {}

  using Base::bind;
  void bind(tlm::tlm_base_target_socket_b<>& target) override {
    join(this, dynamic_cast<sc_core::sc_object*>(&target));
    Base::bind(target);
  }

  void write(std::vector<Item> items, sc_core::sc_time& delay) {
    if (!items.empty()) {
      transport(tlm::TLM_WRITE_COMMAND, items.data(), items.size(), nullptr, delay);
    }
  }

  Item read(sc_core::sc_time& delay) {
    Item answer;
    transport(tlm::TLM_READ_COMMAND, &answer, 1, nullptr, delay);
    return answer;
  }

  /// For lvdsim's own modules. False once the target needs no more.
  bool write_view(const detail::ViewOf<Item>& view, sc_core::sc_time& delay) {
    if (uses_views) {
      return transport(tlm::TLM_IGNORE_COMMAND, nullptr, 0, &view, delay);
    }
    write(detail::items_of(view), delay);
    return true;
  }

 private:
  bool transport(tlm::tlm_command command, Item* items, std::size_t count, const void* view,
                 sc_core::sc_time& delay) {
    detail::Contents contents;
    contents.item = &item;
    contents.view = view;
    // The payload would delete an extension that is still attached, also when an exception passes.
    struct Payload : tlm::tlm_generic_payload {
      ~Payload() override { clear_extension<detail::Contents>(); }
    } payload;
    payload.set_extension(&contents);
    payload.set_command(command);
    payload.set_data_ptr(reinterpret_cast<unsigned char*>(items));
    payload.set_data_length(static_cast<unsigned>(count * sizeof(Item)));
    payload.set_streaming_width(payload.get_data_length());
    (*this)->b_transport(payload, delay);
    if (payload.is_response_error()) {
      SC_REPORT_ERROR("lvdsim", (std::string(this->name()) + " sent " + item_name() + ", and got " +
                                 payload.get_response_string())
                                    .c_str());
    }
    return !contents.enough;
  }
};

/// A target socket that hands each array to a function. It has no addresses and no byte enables.
template <typename Item, bool kOptional = false>
class Input
    : public std::conditional_t<kOptional,
                                tlm_utils::simple_target_socket_optional<Input<Item, kOptional>>,
                                tlm_utils::simple_target_socket<Input<Item, kOptional>>>,
      public detail::SocketEnd {
  using Base = std::conditional_t<kOptional, tlm_utils::simple_target_socket_optional<Input>,
                                  tlm_utils::simple_target_socket<Input>>;

 public:
  using Handler = std::function<void(const Item*, std::size_t, sc_core::sc_time&)>;
  /// For lvdsim's own modules. It returns false once it needs no more.
  using ViewHandler = std::function<bool(const detail::ViewOf<Item>&, sc_core::sc_time&)>;

  Input(const char* name, Handler handler, ViewHandler view_handler = {})
      : Base(name),
        SocketEnd(typeid(Item)),
        handler_(std::move(handler)),
        view_handler_(std::move(view_handler)) {
    uses_views = static_cast<bool>(view_handler_);
    this->register_b_transport(this, &Input::transport);
  }

  using Base::bind;
  void bind(tlm::tlm_base_initiator_socket_b<>& initiator) override {
    join(dynamic_cast<sc_core::sc_object*>(&initiator), this);
    Base::bind(initiator);
  }

  /// Answers a read of one item. Without it, a read is a command error.
  std::function<Item()> on_read;

 private:
  void transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    payload.set_response_status(carry_out(payload, delay));
  }

  tlm::tlm_response_status carry_out(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    auto* contents = payload.get_extension<detail::Contents>();
    if (contents != nullptr && *contents->item != item) {
      return tlm::TLM_GENERIC_ERROR_RESPONSE;
    }
    if (payload.get_command() == tlm::TLM_IGNORE_COMMAND) {
      if (contents != nullptr && contents->view != nullptr) {
        contents->enough =
            !view_handler_(*static_cast<const detail::ViewOf<Item>*>(contents->view), delay);
      }
      return tlm::TLM_OK_RESPONSE;
    }
    if (payload.is_read() && !on_read) {
      return tlm::TLM_COMMAND_ERROR_RESPONSE;
    }
    if (payload.get_byte_enable_ptr() != nullptr) {
      return tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE;
    }
    const std::size_t length = payload.get_data_length();
    if (length == 0 || length % sizeof(Item) != 0 || (payload.is_read() && length > sizeof(Item))) {
      return tlm::TLM_BURST_ERROR_RESPONSE;
    }
    auto* items = reinterpret_cast<Item*>(payload.get_data_ptr());
    if (payload.is_read()) {
      *items = on_read();
    } else {
      handler_(items, length / sizeof(Item), delay);
    }
    return tlm::TLM_OK_RESPONSE;
  }

  Handler handler_;
  ViewHandler view_handler_;
};

}  // namespace sc
}  // namespace lvdsim

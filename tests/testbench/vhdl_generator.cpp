#include "tests/testbench/vhdl_generator.h"

#include <fmt/core.h>

#include <random>
#include <vector>

namespace lvdsim::test {
namespace {

/// An unsigned signal, variable, field or element.
struct VhdlVector {
  std::string name;
  int width = 1;
  int lowest = 0;
  bool ascending = false;
  bool is_variable = false;

  std::string range(int from, int count) const {
    return ascending ? fmt::format("({} to {})", lowest + from, lowest + from + count - 1)
                     : fmt::format("({} downto {})", lowest + from + count - 1, lowest + from);
  }
  std::string type() const { return "unsigned" + range(0, width); }
  const char* arrow() const { return is_variable ? " := " : " <= "; }
};

using VhdlVectors = std::vector<VhdlVector>;

/// Each piece of text is made in a statement of its own, or from a template: the order in which a
/// compiler evaluates arguments must not decide the program.
class VhdlGenerator {
 public:
  explicit VhdlGenerator(unsigned seed) : random_(seed), seed_(seed) {}

  std::string entity() {
    std::vector<VhdlVectors> registers(2);
    for (VhdlVectors& group : registers) {
      group = {add_signal(), add_signal()};
    }
    add_composites(registers[0]);
    add_function();
    std::string body = logic_process();
    for (const VhdlVectors& group : registers) {
      body += clocked_process(group);
    }
    body += fill(
        "process (clk) begin if rising_edge(clk) then\n"
        "if $c then ram(to_integer($3)) <= $e; end if;\n"
        "if $c then n <= to_integer(signed($4)) / 2; elsif n < 5 then n <= n + 1; end if;\n"
        "case state is when idle => if $c then state <= busy; end if; when busy => state <= done;\n"
        "when done => if $c then state <= idle; end if; end case;\nend if; end process;\n",
        element_width_);
    std::string sum = "fold(ram(to_integer(a(2 downto 0)))) + unsigned(to_signed(n, 64))";
    for (const VhdlVector& one : readable_) {
      sum = fmt::format("rotate_left({}, 7) + fold({})", sum, one.name);
    }
    return fmt::format(
        "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;\n"
        "entity program_{0} is port (clk, rst : in std_logic; a, b : in unsigned(31 downto 0);\n"
        "q : out unsigned(63 downto 0)); end;\narchitecture rtl of program_{0} is\n"
        "function fold(x : unsigned) return unsigned is\n"
        "constant wide : natural := x'length + 64; begin\n"
        "return resize(x, 64) xor resize(shift_right(resize(x, wide), 64), 64); end;\n"
        "{1}begin\n{2}q <= {3};\nend;\n",
        seed_, declarations_, body, sum);
  }

 private:
  int below(int count) { return static_cast<int>(random_() % count); }
  template <typename Item>
  const Item& one_of(const std::vector<Item>& items) {
    return items[below(static_cast<int>(items.size()))];
  }
  int any_width() { return one_of<int>({1, 2, 3, 5, 7, 7, 8, 12, 16, 31, 32, 33, 40, 64, 65, 96}); }

  /// $e is an expression of `width` bits, $k a constant of that width, $w the width, $c a
  /// condition, $3 or $4 an expression of that many bits, and $i a small integer.
  std::string fill(std::string_view form, int width) {
    std::string text;
    ++depth_;
    for (std::size_t at = 0; at < form.size(); ++at) {
      const char code = form[at] == '$' ? form[++at] : '\0';
      text += code == '\0'  ? std::string(1, form[at])
              : code == 'e' ? expression(width)
              : code == 'k' ? constant(width)
              : code == 'w' ? std::to_string(width)
              : code == 'c' ? condition()
              : code == 'i' ? std::to_string(below(1 << std::min(width - 1, 9)))
                            : expression(code - '0');
    }
    --depth_;
    return text;
  }

  std::string constant(int width) {
    std::string bits;
    for (int i = 0; i < width; ++i) {
      bits += below(2) == 0 ? '0' : '1';
    }
    return '"' + bits + '"';
  }

  std::string operand(int width) {
    const VhdlVector& source = one_of(readable_);
    if (source.width < width) {
      return fmt::format(
          fmt::runtime(below(2) == 0 ? "resize({}, {})" : "unsigned(resize(signed({}), {}))"),
          source.name, width);
    }
    return source.name + source.range(below(source.width - width + 1), width);
  }

  std::string expression(int width) {
    static const std::vector<const char*> forms{
        "($e + $e)",
        "($e - unsigned'($k))",
        "($e + $i)",
        "($e xor $e)",
        "($e and unsigned'($k))",
        "($e nor $e)",
        "(not $e)",
        "resize($e * $4, $w)",
        "unsigned(resize(signed($e) * signed($4), $w))",
        "($e / ($4 or \"0001\"))",
        "resize($e mod ($3 or \"010\"), $w)",
        "unsigned(signed($e) / signed($4 or \"0010\"))",
        "unsigned(resize(signed($e) mod signed($4 or \"0001\"), $w))",
        "unsigned(resize(signed($e) rem signed($4 or \"0001\"), $w))",
        "unsigned(signed($e) + (-$i))",
        "unsigned(abs signed($e))",
        "unsigned(-signed($e))",
        "shift_left($e, to_integer($3))",
        "shift_right($e, to_integer($4))",
        "shift_right($e, $i)",
        "unsigned(shift_right(signed($e), to_integer($3)))",
        "resize(rotate_left($e & $3, 2), $w)",
        "minimum($e, $e)",
        "unsigned(maximum(signed($e), signed($e)))",
        "resize($4 & $e & $3, $w)",
        "resize(ram(to_integer($3)), $w)",
        "resize(rom(to_integer($3)), $w)",
        "resize(patched($4), $w)",
        "resize(unsigned(to_signed(n * 3 - to_integer($4) mod 5, 9)), $w)"};
    return depth_ > 2 || below(3) == 0 ? operand(width) : fill(one_of(forms), width);
  }

  std::string condition() {
    static const std::vector<const char*> forms{"$e < $e",
                                                "$e >= $i",
                                                "signed($e) > signed($e)",
                                                "signed($e) <= -$i",
                                                "$3 = $3",
                                                "$e /= $k",
                                                "$1 = \"1\"",
                                                "(xor $e) = '1'",
                                                "state = busy",
                                                "n < -1",
                                                "($c and $c)",
                                                "($c or not ($c))",
                                                "b(to_integer($4)) = '0'"};
    return depth_ > 2 ? fill("$1 = \"1\"", 1) : fill(one_of(forms), any_width());
  }

  std::string assignment(const VhdlVector& target) {
    const int count = 1 + below(target.width);
    const int from = below(target.width - count + 1);
    switch (below(7)) {
      case 0:
      case 1:
        return fill(target.name + target.arrow() + "$k;\n", target.width);
      case 2:
        return fill(target.name + target.arrow() + "$e;\n", target.width);
      case 3:
        return fill(target.name + target.range(from, count) + target.arrow() + "$k;\n", count);
      case 4:
        return fill(
            fmt::format("{}({}){}xor $3;\n", target.name, target.lowest + from, target.arrow()), 1);
      default:
        return fill(target.name + target.range(from, count) + target.arrow() + "$e;\n", count);
    }
  }

  std::string statements(const VhdlVectors& targets, int nesting) {
    std::string text;
    for (int count = nesting > 1 ? 1 : 1 + below(2); count > 0; --count) {
      const int kind = nesting == 0 ? 9 : below(6);
      const std::vector<const char*> parts =
          kind == 0   ? std::vector{"if $c then\n", "end if;\n"}
          : kind <= 2 ? std::vector{"if $c then\n", "elsif $c then\n", "else\n", "end if;\n"}
          : kind == 3 ? std::vector{"case to_integer($3) is when 0 =>\n", "when 2 | 5 =>\n",
                                    "when others =>\n", "end case;\n"}
                      : std::vector<const char*>{};
      for (std::size_t i = 0; i < parts.size(); ++i) {
        text += fill(parts[i], 1);
        text += i + 1 < parts.size() ? statements(targets, nesting - 1) : "";
      }
      text += parts.empty() ? assignment(one_of(targets)) : "";
    }
    return text;
  }

  VhdlVector any_vector(const char* prefix) {
    VhdlVector made{fmt::format("{}{}", prefix, names_++), any_width()};
    made.lowest = below(3);
    made.ascending = below(4) == 0;
    return made;
  }

  VhdlVector add_signal() {
    VhdlVector made = any_vector("s");
    declarations_ +=
        fill(fmt::format("signal {} : {} := $k;\n", made.name, made.type()), made.width);
    readable_.push_back(made);
    return made;
  }

  void add_composites(VhdlVectors& registers) {
    element_width_ = any_width();
    const char* direction = below(2) == 0 ? "0 to 7" : "7 downto 0";
    declarations_ +=
        fill(fmt::format(
                 "type table is array ({}) of unsigned($w - 1 downto 0);\n"
                 "constant rom : table := ($k, $k, $k, $k, $k, $k, $k, $k);\n"
                 "signal ram : table := (1 => $k, 6 => $k, others => $k);\n"
                 "type states is (idle, busy, done); signal state : states := busy;\n"
                 "signal n : integer range -4 to 5 := -2;\n"
                 "type pair is record x : unsigned(4 downto 0); y : unsigned(0 to 8); end record;\n"
                 "constant fresh : pair := (\"10010\", \"110100001\"); signal r : pair := fresh;\n",
                 direction),
             element_width_);
    for (const VhdlVector& field : {VhdlVector{"r.x", 5}, VhdlVector{"r.y", 9, 0, true}}) {
      registers.push_back(field);
      readable_.push_back(field);
    }
  }

  void add_function() {
    declarations_ += fill(
        "function patched(x : unsigned(3 downto 0)) return unsigned is\n"
        "variable v : unsigned($w - 1 downto 0) := $k; begin\n"
        "for i in 0 to 2 loop if x(i) = '1' then v(i + 1) := x(3); end if; end loop;\n"
        "return v; end;\n",
        5 + below(8));
  }

  std::string logic_process() {
    const VhdlVector made = add_signal();
    readable_.pop_back();
    std::string text = fill("process (all) begin\n" + made.name + " <= $k;\n", made.width);
    text += statements({made}, 1) + "end process;\n";
    readable_.push_back(made);
    return text;
  }

  std::string clocked_process(VhdlVectors targets) {
    VhdlVector variable = any_vector("v");
    variable.is_variable = true;
    std::string text = fill(fmt::format("process (clk, rst) variable {} : {} := $k; begin\n",
                                        variable.name, variable.type()),
                            variable.width);
    if (below(2) == 0) {
      text += fill("if rst = '1' then " + targets[0].name + " <= $k;\nels", targets[0].width);
    }
    text += below(4) == 0 ? "if falling_edge(clk) then\n" : "if rising_edge(clk) then\n";
    text += targets.size() > 2 ? fill("if $c then r <= fresh; end if;\n", 1) : "";
    // With a reset but no clocked assignment, it would be a latch.
    text += fill("if $c then " + targets[0].name + " <= $e; end if;\n", targets[0].width);
    targets.push_back(variable);
    readable_.push_back(variable);
    text += statements(targets, 1 + below(2));
    const VhdlVector& indexed = targets[1];
    if (indexed.width >= 8) {
      text += fill(fmt::format("if $c then {}({} + to_integer($3)) <= a(0); end if;\n",
                               indexed.name, indexed.lowest),
                   1);
    }
    readable_.pop_back();
    return text + "end if; end process;\n";
  }

  std::mt19937 random_;
  unsigned seed_;
  int names_ = 0;
  int depth_ = 0;
  int element_width_ = 1;
  std::string declarations_;
  VhdlVectors readable_{{"a", 32}, {"b", 32}};
};

}  // namespace

std::string random_vhdl_entity(unsigned seed) { return VhdlGenerator(seed).entity(); }

}  // namespace lvdsim::test

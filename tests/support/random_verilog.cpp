#include "tests/support/random_verilog.h"

#include <fmt/core.h>

#include <algorithm>
#include <random>
#include <vector>

namespace lvdsim::test {
namespace {

// NOLINTBEGIN(bugprone-suspicious-missing-comma): a long part is several literals
/// Each part is a module from two bytes to one. A `$` in a template stands for a random piece:
/// $v a value, $c a condition, $l a literal with Z in it, $z a value with Z in it, $p a pattern for
/// casez, $n a digit.
const std::vector<std::string> kParts{
    "assign y = $v;",
    "reg [7:0] q = $n; always @(posedge clk) if ($c) q <= $v; else if ($c) q <= q + $v; assign y = "
    "q;",
    "reg [7:0] q = 0; assign y = q; always @(posedge clk)\n"
    "if ($c) casez (a[3:0]) $p: q <= $v; $p: q <= $v; default: q <= $v; endcase",
    "reg [7:0] q; assign y = q; always @* begin q = $v; if ($c) casez (b[3:0]) $p: q = $v; endcase "
    "end",
    "tri1 [7:0] w; assign w = $c ? $v : $z; assign y = w;",
    "tri1 [7:0] w; wire s = $c; assign w = s ? $v : 8'bz; assign w = s ? 8'bz : $z; assign y = w;",
    "reg [7:0] q = $l; tri1 [7:0] w; assign w = q; assign y = w;\n"
    "always @(posedge clk) if ($c) q <= $z; else if ($c) q[5:2] <= $c ? 4'bz : a[3:0]; else q <= "
    "$v;",
    "reg [0:7] q = 0; tri1 [7:0] w; assign w = q; assign y = w;\n"
    "always @(posedge clk) case (a[1:0]) 0: q <= {q[1:7], 1'bz}; 1: q <= $z; default: q <= $v; "
    "endcase",
    "reg [7:0] q; tri1 [7:0] w; assign w = q; assign y = w;\n"
    "always @* begin q = $v; if ($c) q = $z; if ($c) q[3] = 1'bz; end",
    "reg [7:0] q = 0; tri0 [7:0] w; reg s = 0; assign w = q; gate u (s, a, w); assign y = w;\n"
    "always @(posedge clk) begin s <= a[0]; q <= a[0] ? 8'bz : $v; end",
    "generate case ($n % 3) 0: leaf #($n) u (a, y); 1, 5: cased u (.i(b), .o(y));\n"
    "default: cased u (a, y); endcase endgenerate",
    "generate if ($n > 3) other u (b, y); else begin : named leaf #($n) u (a, y); end endgenerate",
    "half u [1:0] (a, b[3:0], y);",
    "localparam L = $n; wire [L:L+7] up = $v; assign y = {up[L+4:L+7], up[L +: 3], up[L+3]};",
    "wire [1:0] o; pulled u (0, a[0], o[0]); pulled v (.down(), .up(1), .o(o[1])); assign y = "
    "{a[5:0], o};",
    "wire [1:0] o; open u (a[0], , o[0]); open v (.down(b[0]), .up(a[1]), .o(o[1])); assign y = "
    "{b[5:0], o};",
    "reg [7:0] q = 0, t; integer i; assign y = q; always @(posedge clk) begin\n"
    "t = $v; for (i = 0; i <= $n; i = i + 1) t = t ^ (a >> i); q <= t; end",
    "reg [7:0] m [0:3]; integer i; initial for (i = 0; i <= 3; i = i + 1) m[i] = i;\n"
    "always @(posedge clk) if ($c) m[a[1:0]] <= $v; assign y = m[b[1:0]];",
    "reg [7:0] q = 0; assign y = q; always @(posedge clk) begin\n"
    "if ($c) assert (a <= 255) q <= $v; else q <= 0; else q <= $v; assert (b + 1 > b); end",
    "function [7:0] f (input [7:0] v); f = v <= $n ? v + b : v ^ $v; endfunction\n"
    "reg [7:0] q; assign y = q; always @(a or b) q = f(a);",
};
// NOLINTEND(bugprone-suspicious-missing-comma)

constexpr const char* kLeaves = R"(
module leaf #(parameter N = 0) (input [7:0] i, output [7:0] o); assign o = i + N; endmodule
module cased (input [7:0] i, output [7:0] o); assign o = -i; endmodule
module other (input [7:0] i, output [7:0] o); assign o = ~i; endmodule
module gate (input on, input [7:0] i, output [7:0] o); assign o = on ? i : 8'hzz; endmodule
module half (input [3:0] i, j, output [3:0] o); assign o = i - j; endmodule
module pulled (down, up, o); input down, up; output o; tri0 down; tri1 up; assign o = down ^ up; endmodule
module open (down, up, o); input down, up; output o; tri0 down; tri1 up; assign o = down ^ up; endmodule
)";

class Generator {
 public:
  explicit Generator(std::uint32_t seed) : random_(seed) {}

  std::string design() {
    std::string modules = kLeaves;
    std::string body = "wire [7:0] y0 = n * 8'd37, y1 = n * n ^ (n >> 2);\n";
    std::string all = "y0";
    const std::size_t count = 2 * kParts.size();
    for (std::size_t i = 0; i < count; ++i) {
      modules += fmt::format(
          "module part{} (input clk, input [7:0] a, b, output [7:0] y);\n{}\nendmodule\n", i,
          expand(kParts[i % kParts.size()], 0));
      const std::uint32_t a = below(i + 2);
      body += fmt::format("wire [7:0] y{0}; part{1} u{1} (clk, y{2}, y{3}, y{0});\n", i + 2, i, a,
                          below(2));
      all += fmt::format(", y{}", i + 2);
    }
    return fmt::format(
        "{0}module top (input clk, output lvds_clk, output [2:0] lvds_d);\n"
        "reg [7:0] n = 0; always @(posedge clk) n <= n + (n < 65);\n{1}"
        "always @(negedge clk) if (n > 0 && n <= 64) $display(\"= %h\", {{{2}}});\n"
        "assign lvds_clk = clk; assign lvds_d = ^{{{2}}};\nendmodule\n",
        modules, body, all);
  }

 private:
  std::uint32_t below(std::size_t count) { return random_() % count; }
  std::string one_of(const std::vector<std::string>& choices) {
    return choices[below(choices.size())];
  }
  std::string digits(int count, const std::string& alphabet) {
    std::string text;
    std::generate_n(std::back_inserter(text), count,
                    [&] { return alphabet[below(alphabet.size())]; });
    return text;
  }

  std::string piece(char kind, int depth) {
    switch (kind) {
      case 'n':
        return std::to_string(below(8));
      case 'p':
        return "4'b" + digits(4, "01zZ?");
      case 'l':
        return one_of({"8'b" + digits(8, "01z?"), "8'h" + digits(2, "5Az"), "8'bz", "8'bz1", "8'dz",
                       "8'o" + digits(2, "27Z"), "8 'h Z3"});
      case 'z':
        return one_of({"$l", "$l", "$l", "{4'bz, a[3:0]}"});
      case 'c':
        return one_of({"($v <= $v)", "$v <= 8'd99", "$v > $v", "a[$n]", "$v != $v", "^$v"});
      default:
        return depth > 2 ? one_of({"a", "b", "8'd$n"})
                         : one_of({"a", "b", "($v + $v)", "($v ^ $v)", "($v - $v)", "($v * $v)",
                                   "($v >> $n)", "(~$v)", "($c ? $v : $v)", "{a[2:0], b[7:3]}"});
    }
  }

  std::string expand(const std::string& text, int depth) {
    std::string expanded;
    for (std::size_t i = 0; i < text.size(); ++i) {
      expanded += text[i] == '$' ? expand(piece(text[++i], depth), depth + 1) : text.substr(i, 1);
    }
    return expanded;
  }

  std::mt19937 random_;
};

}  // namespace

std::string random_verilog(std::uint32_t seed) { return Generator(seed).design(); }

}  // namespace lvdsim::test

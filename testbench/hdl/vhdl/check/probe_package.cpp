#include "testbench/hdl/vhdl/check/probe_package.h"

#include <fmt/core.h>

namespace lvdsim {
namespace {

/// Each run is a child process, forked before the design is elaborated. So it gets initial values
/// of its own without a new compilation, and a range error ends only that run.
constexpr const char* kProbePackage = R"(
library ieee; use ieee.std_logic_1164.all; use std.textio.all;
package lvdsim_probe is
  impure function fork return integer;
  attribute foreign of fork : function is "VHPIDIRECT libc.so.6 fork";
  -- A time of 0 is a null pointer.
  procedure waitpid(child : integer; status : time; options : integer);
  attribute foreign of waitpid : procedure is "VHPIDIRECT libc.so.6 waitpid";
  procedure fflush(stream : time);
  attribute foreign of fflush : procedure is "VHPIDIRECT libc.so.6 fflush";
  procedure putchar(code : integer);
  attribute foreign of putchar : procedure is "VHPIDIRECT libc.so.6 putchar";
  procedure alarm(seconds : integer);
  attribute foreign of alarm : procedure is "VHPIDIRECT libc.so.6 alarm";
  procedure leave(status : integer);
  attribute foreign of leave : procedure is "VHPIDIRECT libc.so.6 _exit";

  signal drive, pulse, sample, edge : boolean := false;
  procedure run_steps(signal drive, pulse, sample, edge : inout boolean);
  impure function rose(clock : std_ulogic) return boolean;
  impure function rose(clock : bit) return boolean;
  impure function rose(clock : boolean) return boolean;
  impure function fell(clock : std_ulogic) return boolean;
  impure function fell(clock : bit) return boolean;
  impure function fell(clock : boolean) return boolean;

  impure function elaborated return boolean;
  impure function scope(position : natural; path : string) return boolean;
  impure function declared(source : natural; path : string) return natural;
  -- These give an object, scalar by scalar, what the run has for it.
  procedure start_load(object : natural; else_zero : boolean);
  impure function loaded(old : std_ulogic) return std_ulogic;
  impure function loaded(old, low, high : integer) return integer;
  -- Whether the object last loaded is cheap enough to print whenever it changes.
  impure function was_small return boolean;
  procedure start_show(object : natural);
  procedure show(value : std_ulogic);
  procedure show(value, low, high : integer);
  procedure finish;
end;

package body lvdsim_probe is
  impure function fork return integer is begin return -1; end;
  procedure waitpid(child : integer; status : time; options : integer) is begin end;
  procedure fflush(stream : time) is begin end;
  procedure putchar(code : integer) is begin end;
  procedure alarm(seconds : integer) is begin end;
  procedure leave(status : integer) is begin end;

  constant folder : string := {0};
  type lines is array (natural range <>) of line;
  type lines_access is access lines;
  file stimulus : text;
  shared variable values : lines_access;
  shared variable current : line;
  shared variable steps, objects, cursor, scalars : natural := 0;
  shared variable zeroing : boolean;

  procedure put(text : string) is begin
    for i in text'range loop putchar(character'pos(text(i))); end loop;
  end;
  procedure finish is begin putchar(10); end;

  impure function read_number return natural is
    variable text : line;
    variable number : natural;
  begin
    readline(stimulus, text);
    read(text, number);
    return number;
  end;

  procedure read_values is
    variable text : line;
    variable object : natural;
    variable space : character;
  begin
    loop
      readline(stimulus, text);
      exit when text'length = 0;
      read(text, object);
      read(text, space);
      deallocate(values(object));
      values(object) := new string'(text.all);
    end loop;
  end;

  impure function start_run return boolean is
    variable runs, child : integer;
  begin
    file_open(stimulus, folder & "0", read_mode);
    runs := read_number;
    file_close(stimulus);
    -- The alarms end a design that loops for ever.
    alarm(120);
    if runs = 0 then return true; end if;
    for run in 1 to runs loop
      put(LF & "@R" & LF);
      fflush(0 fs);
      child := fork;
      if child = 0 then
        alarm(30);
        file_open(stimulus, folder & integer'image(run), read_mode);
        values := new lines(0 to read_number);
        steps := read_number;
        read_values;
        return false;
      end if;
      exit when child < 0;
      waitpid(child, 0 fs, 0);
    end loop;
    leave(0);
    return false;
  end;
  constant surveying : boolean := start_run;

  procedure run_steps(signal drive, pulse, sample, edge : inout boolean) is begin
    for step in 1 to steps loop
      read_values;
      edge <= false;
      drive <= not drive;
      wait for 1 ns;
      for i in 1 to {1} loop pulse <= not pulse; wait for 1 ns; end loop;
      sample <= not sample;
      wait for 1 ns;
      put(LF & "@S" & LF);
      edge <= true;
      pulse <= not pulse;
      wait for 1 ns;
    end loop;
    fflush(0 fs);
    leave(0);
  end;

  impure function rose(clock : std_ulogic) return boolean is begin return edge and clock = '1'; end;
  impure function rose(clock : bit) return boolean is begin return edge and clock = '1'; end;
  impure function rose(clock : boolean) return boolean is begin return edge and clock; end;
  impure function fell(clock : std_ulogic) return boolean is begin return edge and clock = '0'; end;
  impure function fell(clock : bit) return boolean is begin return edge and clock = '0'; end;
  impure function fell(clock : boolean) return boolean is begin return edge and not clock; end;

  impure function elaborated return boolean is begin
    if surveying then put(LF & "@A" & LF); end if;
    return true;
  end;

  impure function scope(position : natural; path : string) return boolean is begin
    if surveying then put(LF & "@I " & integer'image(position) & " " & path & LF); end if;
    return true;
  end;

  impure function declared(source : natural; path : string) return natural is begin
    if surveying then put(LF & "@D " & integer'image(source) & " " & path & LF); end if;
    objects := objects + 1;
    return objects - 1;
  end;

  -- As many bits as synthesis gives the range.
  function width(low, high : integer) return natural is
    variable rest : integer := high;
    variable bits : natural := 0;
  begin
    if low < 0 then
      bits := 1;
      if -(low + 1) > high then rest := -(low + 1); end if;
    end if;
    while rest > 0 loop bits := bits + 1; rest := rest / 2; end loop;
    return bits;
  end;

  procedure start_show(object : natural) is begin put(LF & "@V " & integer'image(object) & " "); end;

  procedure show(value : std_ulogic) is
    constant letters : string := "UX01ZWLH-";
  begin
    putchar(character'pos(letters(std_ulogic'pos(value) + 1)));
  end;

  procedure show(value, low, high : integer) is
    variable bits : string(1 to width(low, high));
    variable rest : integer := value;
  begin
    for i in bits'reverse_range loop
      bits(i) := character'val(48 + rest mod 2);
      rest := (rest - rest mod 2) / 2;
    end loop;
    put(bits);
  end;

  procedure start_load(object : natural; else_zero : boolean) is begin
    zeroing := else_zero;
    scalars := 0;
    if surveying then put(LF & "@B " & integer'image(object) & " "); else current := values(object); end if;
    if current /= null then cursor := current'left; end if;
  end;

  impure function was_small return boolean is begin return scalars <= {2}; end;

  impure function next_bit return natural is begin
    cursor := cursor + 1;
    return character'pos(current(cursor - 1)) - 48;
  end;

  impure function loaded(old : std_ulogic) return std_ulogic is
    variable value : std_ulogic := old;
  begin
    scalars := scalars + 1;
    if current /= null then value := std_ulogic'val(2 + next_bit);
    elsif zeroing then value := '0';
    end if;
    if surveying then show(value); end if;
    return value;
  end;

  impure function loaded(old, low, high : integer) return integer is
    variable value : integer := 0;
  begin
    scalars := scalars + 1;
    if current /= null then
      for i in 1 to width(low, high) loop
        if i = 1 and low < 0 then value := -next_bit; else value := value * 2 + next_bit; end if;
      end loop;
    elsif not zeroing then
      value := old;
    end if;
    if value < low or value > high then value := old; end if;
    if surveying then
      put("[" & integer'image(low) & ":" & integer'image(high) & ":");
      show(value, low, high);
      put("]");
    end if;
    return value;
  end;
end;
)";

}  // namespace

std::string probe_package(const std::filesystem::path& folder) {
  // A path may hold bytes that a VHDL string may not.
  std::string path = "\"\"";
  for (const unsigned char byte : (folder / "").string()) {
    path += fmt::format(" & character'val({})", byte);
  }
  return fmt::format(kProbePackage, path, kPulsesWithoutEdge, kMostScalarsShown);
}

}  // namespace lvdsim

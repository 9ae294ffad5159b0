-- A memory too large for GHDL's simulator, for the examples in docs/rules.md.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity frame_store is
  port (clk : in std_logic; de : out std_logic; r, g, b : out std_logic_vector(5 downto 0));
end;

architecture rtl of frame_store is
  type pixels is array (0 to 2 ** 17 - 1) of std_logic_vector(17 downto 0);
  signal store : pixels;
  signal address : unsigned(16 downto 0) := (others => '0');
  signal pixel : std_logic_vector(17 downto 0);
begin
  process (clk) begin
    if rising_edge(clk) then
      address <= address + 1;
      store(to_integer(address)) <= '0' & std_logic_vector(address);
      pixel <= store(to_integer(not address));
    end if;
  end process;
  de <= address(6);
  r <= pixel(17 downto 12);
  g <= pixel(11 downto 6);
  b <= pixel(5 downto 0);
end;

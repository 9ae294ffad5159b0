library ieee; use ieee.std_logic_1164.all; use work.kit.all;
package kit is subtype word is std_logic_vector(6 downto 0); type bus_t is array (0 to 3) of std_logic; end;
entity top is
  generic (N : integer := 8'h1f; NAME : string := "a;b"; F : real := 1.5e3; V : std_logic_vector(3 downto 0) := 5);
  port (clk : in std_logic := '0'; q, r : out word); -- a comment
end entity;
architecture rtl of top is
  component pll generic (M : natural); port (i : in bit; o : out bit); end component;
begin
  u : pll generic map (M => 7) port map (clk, open);
  \v w\ : entity work.other(rtl) port map (a => q'length); /* block */
end;

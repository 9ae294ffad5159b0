#include <gmock/gmock.h>

#include <algorithm>
#include <regex>

#include "models/api/writers/panel_json.h"
#include "models/base/error.h"
#include "models/base/input_file.h"
#include "models/base/random.h"
#include "models/base/text.h"
#include "models/panel/files/catalogue.h"
#include "models/panel/files/export.h"
#include "models/panel/files/import.h"
#include "models/panel/panel_edid.h"
#include "tests/support/mode_lines.h"
#include "tests/support/workspace.h"

namespace lvdsim::test {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;
using ::testing::ThrowsMessage;

using PanelFormats = Workspace;

/// What every sample describes; `cvt -r 1280 800` gives the same figures.
constexpr const char* kSampleMode = "71.00 1280/48/32/80+ 800/3/6/14-";
constexpr const char* kModeline = "Modeline \"a\" 71 1280 1328 1360 1440 800 803 809 823";

std::string sample(const std::string& name) {
  return read_binary_file(source_file("vectors/samples/panels/" + name), kMaxImportBytes);
}

Strings sample_names() {
  Strings names;
  for (const auto& entry :
       std::filesystem::directory_iterator(source_file("vectors/samples/panels"))) {
    names.push_back(entry.path().filename());
  }
  std::sort(names.begin(), names.end());
  return names;
}

std::string replaced(const std::string& text, const std::string& pattern, const std::string& by) {
  return std::regex_replace(text, std::regex(pattern), by);
}

std::string repeated(const std::string& text, std::size_t bytes) {
  std::string all;
  while (all.size() < bytes) {
    all += text;
  }
  return all;
}

auto is_refused_with(const std::string& text) { return ThrowsMessage<InputError>(HasSubstr(text)); }

TEST(PanelSamples, EveryFormGivesTheSameMode) {
  ASSERT_EQ(sample_names().size(), 15);
  for (const std::string& name : sample_names()) {
    const Panel panel = read_panel(sample(name), "no-telling-name");
    EXPECT_EQ(mode_lines(panel).at(0), kSampleMode) << name;
    EXPECT_THAT(panel.warnings, IsEmpty()) << name;
    if (!panel.edid.empty() && name != "edid-extensions.bin") {
      EXPECT_EQ(panel.edid, sample("edid.bin")) << name;
    }
  }
}

TEST(PanelSamples, EncodingSpacingAndCaseChangeNothing) {
  for (const std::string& name : sample_names()) {
    if (name.ends_with(".bin") || name.ends_with(".dtb")) {
      continue;
    }
    const std::string text = decode_text(sample(name), name);
    std::string upper = text;
    std::transform(text.begin(), text.end(), upper.begin(), [](char c) { return std::toupper(c); });
    std::string utf16 = "\xFF\xFE";
    for (const char c : text) {
      utf16 += {c, '\0'};
    }
    const Panel plain = read_panel(text, name);
    for (const std::string& variant :
         {"\xEF\xBB\xBF" + text, utf16, upper, replaced(text, "\n", " \r\n\r\n "),
          replaced(text, " ", " \t")}) {
      const Panel panel = read_panel(replaced(variant, R"(\\ \r\n\r\n)", "\\\r\n"), name);
      EXPECT_EQ(mode_lines(panel), mode_lines(plain)) << variant;
      EXPECT_EQ(panel.edid, plain.edid) << variant;
      EXPECT_EQ(panel.mapping.description(), plain.mapping.description()) << variant;
      EXPECT_EQ(panel.links, plain.links) << variant;
    }
  }
}

TEST(PanelSamples, AnImportLoadsBackTheSameEvenFromDamagedFiles) {
  Random random(1);
  for (const std::string& name : sample_names()) {
    const std::string original = sample(name);
    for (int round = 0; round < 200 && name != "panel.toml"; ++round) {
      std::string bytes = original;
      for (int change = 0; change < std::min(round, 1 + round % 3); ++change) {
        bytes[random.next() % bytes.size()] = original[random.next() % bytes.size()];
      }
      Panel panel;
      try {
        panel = import_panel(bytes, "é \"x\"\\\n.y");
      } catch (const InputError& error) {
        EXPECT_GT(round, 0) << error.what();
        continue;
      }
      const Panel loaded = read_panel(imported_panel_file(panel), "other.toml");
      ASSERT_EQ(panel_json(loaded), panel_json(panel)) << name << " " << round;
      ASSERT_EQ(loaded.edid, panel.edid);
    }
  }
}

TEST(EdidImport, TimingsInCtaAndDisplayIdBlocksCount) {
  // The clocks are as edid-decode prints them.
  const Panel panel = read_panel(sample("edid-extensions.bin") + std::string(512, '\xFF'), "e");
  EXPECT_THAT(mode_lines(panel),
              ElementsAre(kSampleMode, "59.17 1280/48/32/80+ 800/3/6/14-",
                          "53.33 1280/48/32/80+ 800/3/6/14-", "47.41 1280/48/32/80+ 800/3/6/14-"));
  EXPECT_EQ(panel.edid.size(), 512);
  EXPECT_THAT(read_panel(sample("edid-extensions.bin").substr(0, 128), "e").warnings,
              ElementsAre(HasSubstr("announces 3 extension blocks")));
}

TEST(EdidImport, ABadChecksumWarns) {
  std::string edid = sample("edid.bin");
  ++edid[0x0C];
  EXPECT_THAT(read_panel(edid, "e").warnings, ElementsAre(HasSubstr("checksum")));
}

TEST(EdidImport, RangeLimitsHoldOnlyIfTheyAllowTheModes) {
  std::string edid = sample("edid.bin");
  edid.replace(0x5D, 7, "\xFD\0\x32\x3C\x1E\x40\x08", 7);
  const Limit rate = read_panel(edid, "e").frame_rate_hz();
  EXPECT_EQ(rate.min, 49.5);
  EXPECT_EQ(rate.max, 60.5);
  EXPECT_EQ(rate.assumed, "");
  edid[0x60] = 55;
  EXPECT_NE(read_panel(edid, "e").frame_rate_hz().assumed, "");
}

TEST(EdidImport, TheCataloguesEdidsAssumeNothingThatTheirDatasheetsForbid) {
  for (const std::string& name : catalogue_names()) {
    const Panel listed = load_panel(name);
    const Panel panel = read_panel(listed.edid, name);
    EXPECT_EQ(panel.links, listed.links) << name;
    EXPECT_EQ(panel.links_assumed.empty(), name != "BT156GW01-V2") << name;
    EXPECT_EQ(panel.mapping.name(), listed.mapping.name()) << name;
    for (const auto limit : {&Panel::link_clock_hz, &Panel::h_total_clocks, &Panel::v_total_lines,
                             &Panel::frame_rate_hz}) {
      const Limit assumed = (panel.*limit)();
      EXPECT_TRUE((listed.*limit)().allows(assumed.min.value_or(0))) << name;
      EXPECT_TRUE((listed.*limit)().allows(assumed.max.value_or(1e12))) << name;
    }
  }
}

TEST_F(PanelFormats, DumpsAndArraysOfOtherStylesReadTheSame) {
  const std::string edid = sample("edid-extensions.bin");
  write("e.bin", edid);
  for (const char* command :
       {"od -Ax -tx1z e.bin", "od -An -v -tu1 e.bin", "od -An -v -tx1 e.bin | tr -d ' \n'"}) {
    EXPECT_EQ(read_edid(shell(command).out, "e"), edid) << command;
  }
  EXPECT_EQ(read_edid(replaced(sample("edid-array.txt"), "0x53, 0x61", "'S', 97"), "e"),
            sample("edid.bin"));
}

TEST(PanelImport, AssumedLimitsAreMarkedAndPerLink) {
  const Panel panel = read_panel("Modeline \"a\" 140 1920 1968 2068 2144 1080 1083 1084 1088", "m");
  EXPECT_EQ(panel.links, 2);
  EXPECT_EQ(panel.link_clock_hz().min, 66.5e6);
  EXPECT_EQ(panel.link_clock_hz().max, 73.5e6);
  EXPECT_EQ(panel.h_total_clocks().typ, 1072);
  // B156HW03's datasheet allows no fewer lines than its mode has.
  EXPECT_EQ(panel.v_total_lines().min, 1088);
  for (const Limit& limit : {panel.link_clock_hz(), panel.h_total_clocks(), panel.v_total_lines(),
                             panel.frame_rate_hz(), panel.link_count()}) {
    EXPECT_NE(limit.assumed, "");
  }
  EXPECT_THAT(panel.notes,
              ElementsAre(HasSubstr("--links"), HasSubstr("--mapping"), HasSubstr("--tolerance")));
}

TEST_F(PanelFormats, ExtendsOverridesWhatWasAssumed) {
  write("a é/file.edid", sample("xrandr.txt"));
  write("a é/p.toml", "extends = 'file.edid'\nlinks = 2\nmapping = 'vesa-24'\n");
  Panel panel = load_panel("a é/p.toml");
  EXPECT_EQ(panel.link_clock_hz().typ, 35.5e6);
  EXPECT_EQ(panel.h_total_clocks().typ, 720);
  EXPECT_THAT(panel.notes, ElementsAre(HasSubstr("--tolerance")));

  write("q.toml", "extends = 'a é/p.toml'\n[timing]\nlink_clock_mhz = { max = 50 }\n");
  panel = load_panel("q.toml");
  EXPECT_EQ(panel.link_clock_hz().max, 50e6);
  EXPECT_EQ(panel.link_clock_hz().assumed, "");

  write("r.toml", "links = 1\nmapping = 'vesa-24'\nwidth = 1280\nheight = 800\nedid = 'w.reg'\n");
  write("w.reg", sample("windows.reg"));
  EXPECT_THAT(mode_lines(load_panel("r.toml")), ElementsAre(kSampleMode));
}

TEST(DeviceTree, StatedRangesAndTheLinkAreNotAssumed) {
  for (const char* name : {"panel-lvds.dts", "panel-lvds.dtb"}) {
    const Panel panel = read_panel(sample(name), name);
    EXPECT_EQ(panel.links, 2);
    EXPECT_EQ(panel.mapping.description(), "jeida-24, mirrored");
    EXPECT_EQ(panel.link_clock_hz().min, 30e6);
    EXPECT_EQ(panel.link_clock_hz().assumed, "");
    // 1373 to 1612 pixels.
    EXPECT_EQ(panel.h_total_clocks().min, 687);
    EXPECT_EQ(panel.h_total_clocks().max, 806);
    EXPECT_FALSE(panel.frame_rate_hz().has_limit());
    EXPECT_THAT(panel.notes, ElementsAre(HasSubstr("limits assumed (frame)")));
  }
}

TEST(DeviceTree, LaterLinesAndLinkedNodesCount) {
  const std::string board = sample("board.dtsi");
  EXPECT_EQ(read_panel(board, "b").mapping.name(), "vesa-24");
  EXPECT_EQ(read_panel(replaced(board, "<24>", "<18>"), "b").mapping.name(), "jeida-18");
  EXPECT_EQ(read_panel(board + "&ldb { fsl,dual-channel; };", "b").links, 2);
  EXPECT_EQ(read_panel(board + "&wide { vactive = <768>; };", "b").height, 768);
  EXPECT_EQ(read_panel(board + "#if 0\n&wide { vactive = <768>; };\n#endif", "b").height, 800);
  EXPECT_EQ(read_panel(board + "/delete-node/ &wide;", "b").height, 480);
  EXPECT_THAT(read_panel(board + "&wide { de-active = <0>; };", "b").warnings,
              ElementsAre(HasSubstr("de-active")));
  const std::string wired =
      replaced(sample("panel-lvds.dts"), "data-mapping.*", "port { in: endpoint {}; };") +
      "&ldb { ch { fsl,data-mapping = \"jeida\"; fsl,data-width = <30>;"
      "  port@4 { endpoint { remote-endpoint = <&in>; }; }; }; };";
  EXPECT_EQ(read_panel(wired, "b").mapping.name(), "jeida-30");
}

TEST(PanelImport, SeveralPanelsAreListedAndCanBePicked) {
  const auto picked = [](const std::string& text, const char* pick) {
    return import_panel(text, "f", {.links = {}, .mapping = "", .name = "", .pick = pick});
  };
  const std::string outputs =
      sample("xrandr.txt") +
      replaced(replaced(sample("xrandr.txt"), "LVDS-1", "DP-2"), "bc1b", "bd1b");
  EXPECT_THAT([&] { picked(outputs, ""); },
              AllOf(is_refused_with("1  LVDS-1: 1280x800"), is_refused_with("2  DP-2: 1280x800")));
  EXPECT_THAT([&] { picked(sample("xrandr.txt") + "LVDS-2 connected (normal)", ""); },
              is_refused_with("2  LVDS-2: f:19: this output shows no EDID"));
  EXPECT_EQ(picked(outputs, "lvds-1").edid, sample("edid.bin"));
  EXPECT_NE(picked(outputs, "2").edid, sample("edid.bin"));
  EXPECT_THAT([&] { picked(outputs, "1280x800"); }, is_refused_with("names 2 panels"));
  EXPECT_THAT([&] { picked(sample("edid.bin") + sample("edid-extensions.bin"), ""); },
              is_refused_with("describes 2 panels"));

  EXPECT_THAT(picked(sample("board.dtsi"), "").notes, Contains(HasSubstr("left out: 1 of 2")));
  EXPECT_EQ(picked(sample("board.dtsi"), "small").width, 800);
  EXPECT_THAT([&] { picked(replaced(sample("board.dtsi"), "native-mode.*", ""), ""); },
              is_refused_with("800x480 (small)"));
  EXPECT_THAT(mode_lines(picked(sample("xorg.conf"), "slow")), ElementsAre(HasSubstr("59.17")));
}

TEST(Modelines, AreFoundInCommandsAndLogs) {
  for (const char* text :
       {"$ xrandr --newmode wxga 71,00 1280 1328 1360 1440 \\\n 800 803 809 823 +hsync -vsync && :",
        "[ 9.1] (II) fb(0): Modeline \"a b\"x59.9 71.00 1280 1328 1360 1440 800 803 809 823 +hsync "
        "(49.3 kHz eP)",
        "\x1B[1;31m\"bare\"\x1B[m 71 1280 1328 1360 1440 800 803 809 823 +HSync # a comment"}) {
    EXPECT_THAT(mode_lines(read_panel(text, "m")), ElementsAre(kSampleMode)) << text;
  }
}

TEST(PanelImport, EachMistakeIsNamedWithItsLine) {
  const std::vector<std::array<std::string, 4>> mistakes{
      {"modeline.txt", "1328", "13x8", "f:2: the horizontal timing: '13x8'"},
      {"modeline.txt", "71.00", "71000", "f:2: mode \"1280x800R\": a pixel clock of"},
      {"modeline.txt", "1440", "1280", "leaves no blanking"},
      {"modeline.txt", "-vsync", "-vsinc", "f:2: '-vsinc' is not a modeline flag"},
      {"modeline.txt", "-vsync", "-hsync", "given twice"},
      {"modeline.txt", "-vsync", "Interlace", "f:2: \"1280x800R\" is interlaced"},
      {"modeline.txt", "Modeline", "#", "lvdsim reads a panel file (TOML); an EDID"},
      {"fb.modes", "14085", "0", "f:4: the pixel period is 0"},
      {"fb.modes", " 32 6", " 32", "f:4: timings needs 7 numbers"},
      {"fb.modes", "endmode", "", "f:1: mode \"1280x800-60\" has no endmode"},
      {"i2cdump.txt", "\n30: .*", "", "f:6: the EDID that starts on line 3 ends after 48 bytes"},
      {"i2cdump.txt", "\n30: 01", "\n30: XX", "f:6: the EDID that starts on line 3 ends after 48"},
      {"edid-array.txt", "0x53", "NAME", "at 'name'"},
      {"edid-array.txt", "0x53", "0x53, 0x53", "ends after 129 bytes"},
      {"board.dtsi", "#define PANEL_WIDTH.*", "",
       "f:37: hactive of &ldb/lvds-channel@0/display-timings/wxga: cannot work out 'panel_width'"},
      {"board.dtsi", "(hsync-active.*)", "#ifdef X\n$1\n#endif", "it depends on an #if"},
      {"board.dtsi", "vsync-len = <6>;", "", "included files are not read"},
      {"panel-lvds.dts", "<20 48 100>", "<20 48>", "f:12: hfront-porch of /panel/panel-timing"},
      {"panel-lvds.dts", "<32>;", "<32>", "f:13: hsync-len has no semicolon"},
      {"panel-lvds.dts", "data-mirror;", "data-mirror", "data-mirror of /panel: a semicolon"},
      {"panel-lvds.dts", "jeida-24", "jeida24", "f:6: data-mapping: 'jeida24' is unknown"},
      {"panel-lvds.dts", "hsync-active = <1>", "interlaced", "f:19: interlaced"},
      {"panel-lvds.dts", "\n\\};", "", "f:3: the brace of / is never closed"},
      {"panel-lvds.dts", "hactive|panel-timing", "x", "no panel-timing or display-timings"},
      {"panel.toml", "h_sync_px.*", "", "f:11: this mode cannot be used: it lacks h_sync_px"},
      {"panel.toml", "links", "extends = 'x'\nlinks", "other files cannot be read"}};
  for (const auto& [name, right, wrong, message] : mistakes) {
    const std::string text = replaced(sample(name), right, wrong);
    EXPECT_THAT([&] { read_panel(text, "f"); }, is_refused_with(message));
  }
  EXPECT_THAT([] { read_panel(sample("edid.bin").substr(0, 100), "f"); },
              is_refused_with("ends after 100 bytes"));
  EXPECT_THAT([] { read_panel(sample("panel-lvds.dtb").substr(0, 100), "f"); },
              is_refused_with("damaged"));
}

TEST(PanelImport, HugeAndDeepFilesAreRefused) {
  for (const auto& [head, part] :
       std::vector<std::pair<std::string, std::string>>{{"/dts-v1/;", "a{"},
                                                        {"links = 1\n", "a."},
                                                        {"/dts-v1/;/{a=<", "("},
                                                        {"/dts-v1/;/{", "#if x\n"},
                                                        {"/dts-v1/;/{", "&{"},
                                                        {"", "00ffffffffffff00 "},
                                                        {"", "modeline "},
                                                        {"", "\\\n"},
                                                        {"", "\"\""},
                                                        {"", kModeline + std::string("\n")}}) {
    EXPECT_THROW(read_panel(head + repeated(part, 1'000'000) + "a = 1", "f"), InputError) << part;
  }
  EXPECT_THAT([] { read_panel(std::string(kMaxImportBytes + 1, ' '), "f"); },
              is_refused_with("4 MiB"));
}

TEST(PanelEdid, IsThePanelsOwnOrMadeOrEmpty) {
  Panel panel = load_panel("BT156GW01-V1");
  EXPECT_EQ(panel_edid(panel), read_binary_file(source_file("vectors/edid/BT156GW01-V1.bin"), 128));
  panel.width = 1360;
  EXPECT_THAT(mode_lines(read_panel(panel_edid(panel), "e")),
              ElementsAre(HasSubstr("75.00 1360/")));
  EXPECT_THAT(panel_edid(read_panel(kModeline, "m")), Not(IsEmpty()));
  EXPECT_THAT(panel_edid(read_panel(replaced(kModeline, "803 809 823", "864 870 880"), "m")),
              IsEmpty());
  EXPECT_THAT(panel_edid(Panel()), IsEmpty());
}

}  // namespace
}  // namespace lvdsim::test

#include "tests/support/workspace.h"

namespace lvdsim::test {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

class ReleasedFiles : public Workspace {
 protected:
  void SetUp() override {
    Workspace::SetUp();
    std::filesystem::copy(source_file("tests/released/9cd5108"), ".");
  }

  static constexpr const char* kModelSweep = "sweep --panel panel.toml --plan plan.toml ";
  static constexpr const char* kDesignSweep =
      "sweep --project project.toml --axis reset-delay=0..1 ";
};

TEST_F(ReleasedFiles, PanelAndProjectFilesOpenAndAReportKeepsItsFields) {
  EXPECT_EQ(lvdsim("panels show imported.toml --json -").json()["modes"][0]["h_total_px"], 2144);
  const nlohmann::json stored = nlohmann::json::parse(read("run.json"));
  const Ran ran = lvdsim("run --project project.toml --json -");
  ASSERT_THAT(ran, Exits(0));
  const nlohmann::json report = ran.json();
  for (const auto& [key, value] : stored.items()) {
    EXPECT_EQ(report.at(key).type(), value.type()) << key;
  }
  EXPECT_EQ(report["measured"]["h_total_px"], stored["measured"]["h_total_px"]);
  for (const nlohmann::json& check : stored["checks"]) {
    const nlohmann::json now = ran.check(check["rule"]);
    for (const char* key : {"status", "min", "max", "unit"}) {
      EXPECT_EQ(now[key], check[key]) << check["rule"] << key;
    }
  }
}

TEST_F(ReleasedFiles, ShardsMergeWholeAndSayWhatTheyLack) {
  for (const char* sweep : {"model", "design"}) {
    const std::string merge = fmt::format("merge {0}-1.json {0}-2.json ", sweep);
    const Ran ran = lvdsim(merge + "--json r.json --junit r.xml --html r.html --csv r.csv");
    EXPECT_THAT(ran, Exits(0));
    EXPECT_THAT(ran.out,
                AllOf(HasSubstr("an earlier lvdsim"), HasSubstr("; warnings not recorded\n")));
    EXPECT_EQ(nlohmann::json::parse(read("r.json"))["cases"][1],
              nlohmann::json::parse(read(fmt::format("{}-2.json", sweep)))["cases"][0]);
    EXPECT_THAT(lvdsim(merge + "--strict"), Exits(1));
  }
}

TEST_F(ReleasedFiles, AJournalKeepsItsResultsOnlyWhereTheyCannotBeStale) {
  const std::string resume = std::string(kModelSweep) + "--resume --journal model.journal ";
  const Ran kept = program(resume);
  EXPECT_THAT(kept, Exits(0));
  EXPECT_THAT(kept.err, HasSubstr("3 of 3 cases are done"));
  EXPECT_THAT(kept.out, HasSubstr("warnings not recorded"));
  const Ran strict = program(resume + "--strict");
  EXPECT_THAT(strict, Exits(0));
  EXPECT_THAT(strict.err, HasSubstr("Running 3 cases again"));

  // A line of 63 clocks is too long.
  write("last.hex", "3e\n");
  const Ran design = program(std::string(kDesignSweep) + "--resume --journal design.journal");
  EXPECT_THAT(design, Exits(1));
  EXPECT_THAT(design.err, AllOf(HasSubstr("earlier lvdsim"), HasSubstr("0 of 2 cases are done")));
}

TEST_F(ReleasedFiles, ADesignsJournalIsNotTrustedEvenIfItsSourcesAreTheSame) {
  const std::string stored = read("design.journal");
  const std::string resume = std::string(kDesignSweep) + "--resume --journal design.journal";
  const Ran ran = program(resume);
  EXPECT_THAT(ran, Exits(0));
  EXPECT_THAT(ran.err, AllOf(HasSubstr("earlier lvdsim"), HasSubstr("0 of 2 cases are done")));
  EXPECT_TRUE(read("design.journal").starts_with(stored));
  EXPECT_EQ(program(resume).err, "Resuming: 2 of 2 cases are done.\n");
}

}  // namespace
}  // namespace lvdsim::test

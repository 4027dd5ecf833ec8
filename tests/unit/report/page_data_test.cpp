#include "report/page_data.hpp"

#include <gtest/gtest.h>

#include "driver/driver.hpp"

namespace assay {
namespace {

TEST(PageData, MarksAPairThatReadsLikeAnEarlierOne) {
  Result result = execute({.task = Task::Locate,
                           .path = "m.als",
                           .overlays = {{"m.als", "sig A { f: set A } check { no f }"}}});
  std::vector<Pair>& pairs = result.localization.diagnoses.at(0).pairs;
  pairs.push_back(Pair(pairs.at(0)));
  const Json exhibits = livePageData(result).at("commands").at(0).at("exhibits");
  EXPECT_EQ(exhibits.front().at("repeated"), false);
  EXPECT_EQ(exhibits.back().at("repeated"), true);
}

}  // namespace
}  // namespace assay

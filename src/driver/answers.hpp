#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "driver/result.hpp"

namespace assay {

enum class Reply : std::uint8_t { Yes, No, DontKnow };

/// The answers of one dialogue, as the text of a file for `Request::answers`.
class Answers {
 public:
  /// `earlier` is what the file held already.
  explicit Answers(std::string earlier = {});

  void add(const Question& question, Reply reply);
  /// Takes back the last one that was added. Returns false if there is none.
  bool takeBack();
  [[nodiscard]] std::string text() const;

 private:
  std::string earlier_;
  std::vector<std::string> added_;
};

/// Where the answers seem to come from that are in no file.
inline constexpr const char* kGivenAnswersPath = "<answers>";

/// Adds commands to the request's answers, which must not be those of a file.
void addAnswers(Request& request, const std::string& commands);

/// The edit that puts the result's answers at the end of its model, as trusted tests. It has no
/// edits if there is no answer to put there.
Fix answersAsTests(const Result& result);
/// The fix and that edit as one.
Fix withAnswersAsTests(const Result& result, Fix fix);

}  // namespace assay

#include "lint/allowed.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include "resolve/directives.hpp"
#include "resolve/suggestions.hpp"

namespace assay {
namespace {

Diagnostic unknownWarning(const Directive::Word& word) {
  std::vector<std::string_view> names;
  for (const CodeEntry& entry : codes()) {
    if (entry.isWarning) names.push_back(entry.name);
  }
  const std::string closest = suggestSpelling(word.text, names);
  return warning(
      Code::BadDirective, word.span, fmt::format("there is no warning `{}`", word.text),
      closest.empty() ? "`assay explain` lists them; a reason goes after `--`" : closest);
}

}  // namespace

AllowedInPlace::AllowedInPlace(const Model& model) {
  Directives directives = readDirectives(model);
  warnings_ = std::move(directives.warnings);
  for (Directive& directive : directives.found) {
    std::vector<Directive::Word>& words = directive.arguments;
    words.erase(std::ranges::find(words, "--", &Directive::Word::text), words.end());
    if (directive.verb != Directive::Verb::Allow) {
      if (!words.empty()) {
        warnings_.push_back(warning(Code::BadDirective, words.front().span,
                                    "this directive takes no argument, so the word has no effect",
                                    "write a remark after ` -- `"));
      }
      continue;
    }
    if (words.empty()) {
      warnings_.push_back(warning(Code::BadDirective, directive.span,
                                  "this directive names no warning, so it has no effect",
                                  "write the code that stands in brackets after the warning"));
    }
    for (const Directive::Word& word : words) {
      const std::optional<Code> code = codeNamed(word.text);
      if (code && entryOf(*code).isWarning) {
        allow(model, *code, *directive.paragraph);
      } else {
        warnings_.push_back(unknownWarning(word));
      }
    }
  }
}

/// An assertion and the commands that check it count as one place.
void AllowedInPlace::allow(const Model& model, Code code, const Paragraph& paragraph) {
  allowed_.emplace_back(code, paragraph.span);
  for (const Command& command : model.commands) {
    if (command.kind != CommandKind::Check || command.target == nullptr) continue;
    if (command.target == &paragraph) allowed_.emplace_back(code, command.span);
    if (paragraph.span.overlaps(command.span)) allowed_.emplace_back(code, command.target->span);
  }
}

bool AllowedInPlace::covers(Code code, Span span) const {
  return std::ranges::any_of(
      allowed_, [&](const auto& each) { return each.first == code && each.second.contains(span); });
}

void AllowedInPlace::removeFrom(std::vector<Diagnostic>& diagnostics) const {
  std::erase_if(diagnostics,
                [this](const Diagnostic& each) { return covers(each.code, each.span); });
}

}  // namespace assay

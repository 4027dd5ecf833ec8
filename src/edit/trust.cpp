#include "edit/trust.hpp"

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <map>
#include <vector>

#include "edit/glob.hpp"
#include "resolve/directives.hpp"
#include "resolve/file_finder.hpp"
#include "source/diagnostic.hpp"

namespace assay {
namespace {

using Names = std::multimap<std::string, const Paragraph*>;

/// What the user's paragraphs can be called. A command's label names its inline body.
Names namesOf(const Model& model) {
  Names names;
  for (const Paragraph* paragraph : model.paragraphs) {
    if (paragraph->bundled || paragraph->name.empty()) continue;
    if (paragraph->kind == ParagraphKind::Command && paragraph->body == nullptr) continue;
    names.emplace(paragraph->name, paragraph);
  }
  for (const Command& command : model.commands) {
    if (command.target != nullptr && command.target->kind == ParagraphKind::Command) {
      names.emplace(command.label, command.target);
    }
  }
  return names;
}

std::string listing(const Names& names) {
  if (names.empty()) return "the model has no named paragraph";
  std::string list;
  for (auto name = names.begin(); name != names.end(); name = names.upper_bound(name->first)) {
    list += (list.empty() ? "" : ", ") + name->first;
  }
  return "the paragraphs are: " + list;
}

/// The path of the paragraph's file as `open` writes it; empty for the main file.
std::string moduleOf(const Model& model, const Paragraph& paragraph) {
  if (paragraph.bundled || !paragraph.span.valid() || paragraph.span.file == FileId{0}) return "";
  const std::filesystem::path main = absolutePath(model.sources->files().front().path());
  const std::filesystem::path own = absolutePath(model.sources->file(paragraph.span.file).path());
  return own.lexically_relative(main.parent_path()).replace_extension().generic_string();
}

/// By span, since each instantiation of a module has paragraphs of its own.
std::set<Span> matching(const Model& model, std::span<const std::string> globs,
                        const std::string& flag) {
  std::set<Span> spans;
  const Names names = globs.empty() ? Names{} : namesOf(model);
  for (const std::string& glob : globs) {
    std::set<Span> own;
    for (const auto& [name, paragraph] : names) {
      if (matchesGlob(glob, name)) own.insert(paragraph->span);
    }
    // A glob without a slash that names paragraphs is not also taken for a module.
    const bool mayBeModule = own.empty() || glob.find('/') != std::string::npos;
    for (const Paragraph* paragraph : model.paragraphs) {
      const std::string module = mayBeModule ? moduleOf(model, *paragraph) : "";
      if (!module.empty() &&
          (matchesGlob(glob, module) || matchesGlob(glob, module + "/" + paragraph->name)))
        own.insert(paragraph->span);
    }
    if (own.empty())
      throw ModelError(Code::BadSelection, {}, flag + " `" + glob + "` matches nothing",
                       listing(names));
    spans.merge(own);
  }
  return spans;
}

std::set<Span> commandsMatching(const Model& model, std::span<const std::string> globs) {
  std::set<Span> spans;
  for (const std::string& glob : globs) {
    const auto matches = [&](const Command& command) { return matchesGlob(glob, command.label); };
    if (std::ranges::none_of(model.commands, matches))
      throw ModelError(Code::BadSelection, {}, "--keep-scope `" + glob + "` matches no command");
    for (const Command& command : model.commands) {
      if (matches(command)) spans.insert(command.span);
    }
  }
  return spans;
}

bool statesIntent(const Model& model, const Paragraph& paragraph) {
  if (paragraph.kind == ParagraphKind::Assertion) return true;
  if (paragraph.kind != ParagraphKind::Command) return false;
  return std::ranges::none_of(model.commands, [&](const Command& command) {
    return command.target == &paragraph && command.kind == CommandKind::Run;
  });
}

}  // namespace

Trust::Trust(const Model& model, std::span<const std::string> trust,
             std::span<const std::string> suspect) {
  settle(model, matching(model, trust, "--trust"), matching(model, suspect, "--suspect"));
}

Trust::Trust(const Model& model, const Intent& intent)
    : guesses_(matching(model, intent.guesses, "--guess")),
      keptScopes_(commandsMatching(model, intent.keptScopes)) {
  std::set<Span> trusted = matching(model, intent.trust, "--trust");
  std::set<Span> suspected = matching(model, intent.suspect, "--suspect");
  const std::map<Directive::Verb, std::set<Span>*> sets{{Directive::Verb::Trust, &trusted},
                                                        {Directive::Verb::Suspect, &suspected},
                                                        {Directive::Verb::Guess, &guesses_},
                                                        {Directive::Verb::KeepScope, &keptScopes_}};
  for (const Directive& directive : readDirectives(model).found) {
    if (!sets.contains(directive.verb)) continue;
    std::set<Span>& spans = *sets.at(directive.verb);
    spans.insert(directive.paragraph->span);
    // Before `check Safe`, it is about the assertion, as `--trust Safe` is.
    for (const Command& command : model.commands) {
      if (directive.verb != Directive::Verb::KeepScope &&
          directive.paragraph->span.contains(command.span) && command.target != nullptr)
        spans.insert(command.target->span);
    }
  }
  for (const Command& command : model.commands) {
    const bool isOwnText =
        command.target != nullptr && command.target->kind == ParagraphKind::Command;
    if (command.isAnswer || (isOwnText && command.expect && trusted.contains(command.target->span)))
      keptScopes_.insert(command.span);
  }
  settle(model, trusted, suspected);
}

void Trust::settle(const Model& model, const std::set<Span>& trusted,
                   const std::set<Span>& suspected) {
  restricted_ = !suspected.empty();
  for (const Paragraph* paragraph : model.paragraphs) {
    const Span span = paragraph->span;
    if (paragraph->bundled || !span.valid() || span.file == model.answersFile ||
        trusted.contains(span))
      continue;
    if (restricted_ ? suspected.contains(span) : !statesIntent(model, *paragraph)) {
      editable_.insert(span);
    } else if (!restricted_) {
      doubtable_.insert(span);
    }
  }
}

bool Trust::isGuess(const Command& command) const {
  return command.target != nullptr && guesses_.contains(command.target->span);
}

bool Trust::keepsScope(const Command& command) const {
  return std::ranges::any_of(keptScopes_, [&](Span kept) { return kept.overlaps(command.span); });
}

Trust Trust::doubting(const Paragraph& paragraph) const {
  Trust wider = *this;
  wider.editable_.insert(paragraph.span);
  return wider;
}

bool Trust::mayDoubt(const Paragraph& paragraph) const {
  return !trusts(paragraph) || doubtable_.contains(paragraph.span);
}

bool Trust::trusts(const Paragraph& paragraph) const { return !editable_.contains(paragraph.span); }

bool Trust::editable(Span span) const {
  auto after = editable_.upper_bound({span.file, span.begin, UINT32_MAX});
  return after != editable_.begin() && (--after)->contains(span);
}

}  // namespace assay

#include "edit/trust.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <vector>

#include "edit/glob.hpp"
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

/// By span, since each instantiation of a module has paragraphs of its own.
std::set<Span> matching(const Names& names, std::span<const std::string> globs,
                        const std::string& flag) {
  std::set<Span> spans;
  for (const std::string& glob : globs) {
    bool matched = false;
    for (const auto& [name, paragraph] : names) {
      if (!matchesGlob(glob, name)) continue;
      spans.insert(paragraph->span);
      matched = true;
    }
    if (!matched)
      throw ModelError(Code::BadSelection, {}, flag + " `" + glob + "` matches nothing",
                       listing(names));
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
             std::span<const std::string> suspect)
    : restricted_(!suspect.empty()) {
  const Names names = namesOf(model);
  const std::set<Span> trusted = matching(names, trust, "--trust");
  const std::set<Span> suspected = matching(names, suspect, "--suspect");
  for (const Paragraph* paragraph : model.paragraphs) {
    const Span span = paragraph->span;
    if (paragraph->bundled || !span.valid() || trusted.contains(span)) continue;
    if (suspect.empty() ? !statesIntent(model, *paragraph) : suspected.contains(span)) {
      editable_.insert(span);
    } else if (suspect.empty()) {
      doubtable_.insert(span);
    }
  }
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

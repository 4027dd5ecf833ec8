// A few slips lie outside the paragraph in which they show: a library module that is not opened, an
// `open` that comes too late, and a name that is misspelt where it is declared.

#include "amend/distant_edits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "resolve/library.hpp"
#include "syntax/parser.hpp"

namespace assay::amend {
namespace {

using enum syntax::TokenKind;

class DistantEditor {
 public:
  DistantEditor(const TokenList& file, const Region& region, const TokenList& paragraph)
      : file_(file), region_(region), paragraph_(paragraph) {}

  void moveImport() {
    Correction& moved =
        add(slips::kMisplaced, Slip::Misplaced, importOf(paragraph_.text(0, paragraph_.size())),
            "an `open` can name sigs that are declared after it");
    moved.revision =
        moved.revision.after(std::vector<TextEdit>{{{{}, 0, region_.span.size()}, ""}});
  }

  void openLibrary(std::string_view name, std::span<const Choice> names) {
    for (const std::string_view path : bundledModuleNames()) {
      if (bundledModule(path)->find(name) == std::string_view::npos) continue;
      std::vector<Diagnostic> ignored;
      const syntax::ModuleTree tree = syntax::parseModule(
          SourceFile("", std::string(*bundledModule(path))), {}, Dialect::Alloy6, ignored);
      const auto declares = [&](const syntax::ParagraphDecl& decl) {
        return decl.name.text == name && !decl.isPrivate;
      };
      if (std::ranges::none_of(tree.sigs, declares) &&
          std::ranges::none_of(tree.functions, declares))
        continue;
      const bool isCommon = path == "util/ordering" || path == "util/boolean";
      const Cost cost = slips::kMissingImport + (isCommon ? 0 : slips::kRareImport);
      constexpr std::string_view kLesson = "this name comes with a library module";
      if (tree.parameters.empty())
        add(cost, Slip::Missing, importOf(fmt::format("open {}", path)), kLesson);
      for (const Choice& sig : names) {
        if (sig.isSig && tree.parameters.size() == 1)
          add(cost + sig.cost, Slip::Missing, importOf(fmt::format("open {}[{}]", path, sig.name)),
              kLesson);
      }
    }
  }

  /// A spelling that several paragraphs use is more to be trusted than one that is written once.
  void respellDeclaration(std::string_view name, std::span<const Choice> lookalikes) {
    const auto isOutside = [&](std::size_t at) { return !touch(file_[at].span, region_.span); };
    if (std::ranges::none_of(file_.placesOf(name), isOutside)) return;
    for (const Choice& lookalike : lookalikes) {
      const std::vector<std::size_t> places = file_.placesOf(lookalike.name);
      if (places.size() != 1 || !file_.is(places.front(), Name)) continue;
      const Span declared{region_.span.file, file_[places.front()].span.begin,
                          file_[places.front()].span.end};
      if (!touch(declared, region_.span))
        add(lookalike.cost + slips::kDeclaredLookalike, Slip::WrongWord,
            {declared, std::string(name)}, {});
    }
  }

  std::vector<Correction> release() && { return std::move(found_); }

 private:
  Correction& add(Cost cost, Slip slip, TextEdit edit, std::string_view lesson) {
    return found_.emplace_back(Correction{.revision = Revision(paragraph_.text()),
                                          .elsewhere = {std::move(edit)},
                                          .steps = {{slip, lesson}},
                                          .slips = cost});
  }

  /// A line after the module's header, or else before the first token.
  [[nodiscard]] TextEdit importOf(std::string_view line) const {
    if (!file_.is(0, Module)) {
      const std::uint32_t start = regionsOf(file_, region_.span.file).front().span.begin;
      return {{region_.span.file, start, start}, fmt::format("{}\n", line)};
    }
    std::size_t next = 2;
    while (file_.is(next, Slash) && next + 1 < file_.size()) next += 2;
    if (file_.is(next, LeftBracket)) next = file_.partner(next).value_or(next) + 1;
    next = std::min(next, file_.size());
    const std::size_t rest = file_.startsLine(next) ? file_.gapBefore(next).find('\n') : 0;
    const bool endsInComment =
        file_.gapBefore(next).substr(0, rest).find("/*") != std::string_view::npos;
    const auto at = static_cast<std::uint32_t>(
        file_[next - 1].span.end + (rest == std::string_view::npos || endsInComment ? 0 : rest));
    return {{region_.span.file, at, at}, fmt::format("\n{}", line)};
  }

  const TokenList& file_;
  const Region& region_;
  const TokenList& paragraph_;
  std::vector<Correction> found_;
};

}  // namespace

std::vector<Correction> distantCorrections(const TokenList& file, const Region& region,
                                           const Fault& fault, const Vocabulary& vocabulary,
                                           const TokenList& paragraph) {
  DistantEditor editor(file, region, paragraph);
  if (paragraph.is(0, Open) && fault.stage == Fault::Stage::Meaning &&
      fault.code == Code::SyntaxError)
    editor.moveImport();
  const std::size_t blamed = paragraph.tokenAt(fault.span.begin);
  if (fault.code == Code::UnknownName && paragraph.is(blamed, Name)) {
    const std::string_view name = paragraph[blamed].text;
    editor.openLibrary(name, vocabulary.nearest(paragraph));
    editor.respellDeclaration(name, vocabulary.resembling(name));
  }
  return std::move(editor).release();
}

}  // namespace assay::amend

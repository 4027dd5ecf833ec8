// A check that passes proves an answer right only if the answer is the student's own, and the rest
// of the model is the teacher's: one more fact can make any check pass.

#include "driver/handout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>
#include <string_view>

#include "edit/mutation.hpp"
#include "explain/statements.hpp"
#include "model/written.hpp"
#include "prose/phrases.hpp"
#include "syntax/lexer.hpp"

namespace assay {
namespace {

/// The tokens of the user's files, less those between the last braces of each suspect paragraph.
std::vector<Span> fixedTokensOf(const Model& model, const Trust& trust) {
  std::vector<Span> fixed;
  std::uint32_t number = 0;
  for (const SourceFile& file : model.sources->files()) {
    const auto id = static_cast<FileId>(number++);
    if (file.bundled() || file.path() == kAddedCommandsPath) continue;
    for (const syntax::Token& token : syntax::tokenize(file, id, model.dialect).tokens)
      fixed.push_back(token.span);
  }
  const auto is = [&](Span token, std::string_view text) {
    return model.sources->text(token) == text;
  };
  for (const Paragraph* paragraph : model.paragraphs) {
    if (trust.trusts(*paragraph)) continue;
    const auto close = std::find_if(fixed.rbegin(), fixed.rend(), [&](Span token) {
      return paragraph->span.contains(token) && is(token, "}");
    });
    int depth = 0;
    const auto open = std::find_if(close, fixed.rend(), [&](Span token) {
      depth += is(token, "}") ? 1 : is(token, "{") ? -1 : 0;
      return depth == 0;
    });
    if (open != fixed.rend()) fixed.erase(open.base(), close.base() - 1);
  }
  return fixed;
}

std::optional<Diagnostic> firstDeparture(const Model& submission, const Model& handout,
                                         const Request& request) {
  const std::vector<Span> own =
      fixedTokensOf(submission, Trust(submission, request.trust, request.suspect));
  const std::vector<Span> given =
      fixedTokensOf(handout, Trust(handout, request.trust, request.suspect));
  const auto [ours, theirs] = std::ranges::mismatch(own, given, [&](Span left, Span right) {
    return submission.sources->text(left) == handout.sources->text(right);
  });
  if (ours == own.end() && theirs == given.end()) return std::nullopt;
  Diagnostic told{Code::TemplateMismatch, Severity::Error, ours != own.end() ? *ours : own.back(),
                  "this differs from the handout, outside the paragraphs that are to be filled in"};
  if (theirs == given.end() || theirs->size() == 0) {
    told.help = "the handout ends here";
  } else {
    const SourceFile& file = handout.sources->file(theirs->file);
    told.help =
        fmt::format("the handout goes on with {}, on its line {}",
                    quotedCode(handout.sources->text(*theirs)), file.position(theirs->begin).line);
  }
  return told;
}

/// A node of a reserved paragraph that the expression leads to, by a call or a macro; or null.
const Paragraph* reservedBehind(const Model& model, const Expr& expr, const Trust& unreserved) {
  const Paragraph* reserved = nullptr;
  forEachReached(expr, [&](const Expr& node) {
    const Paragraph* own =
        reserved == nullptr ? explain::paragraphAround(model, node.span) : nullptr;
    const bool defines = own != nullptr && (own->kind == ParagraphKind::Predicate ||
                                            own->kind == ParagraphKind::Function ||
                                            own->kind == ParagraphKind::Macro);
    if (defines && !own->bundled && unreserved.trusts(*own)) reserved = own;
  });
  return reserved;
}

/// The innermost expression of the paragraph's own text that leads to reserved text.
void findBorrowing(const Model& model, const Paragraph& answer, const Expr& node,
                   const Trust& unreserved, std::vector<Diagnostic>& errors) {
  const Paragraph* reserved = reservedBehind(model, node, unreserved);
  if (reserved == nullptr) return;
  const std::size_t known = errors.size();
  forEachChild(node, [&](const Expr& child) {
    if (answer.span.contains(child.span)) findBorrowing(model, answer, child, unreserved, errors);
  });
  if (errors.size() > known) return;
  errors.push_back({Code::TemplateMismatch, Severity::Error,
                    answer.span.contains(node.span) ? node.span : answer.nameSpan,
                    fmt::format("this uses {}, which is trusted, so the answer is not its own",
                                nameOf(model, *reserved)),
                    "an answer may call only the library and what is not trusted"});
}

}  // namespace

std::vector<Diagnostic> departuresFromHandout(const Model& submission, const Request& request,
                                              const Stop& stop) {
  const LoadResult handout = loadModel(*request.handout, {request.dialect, request.overlays, stop});
  if (!handout.model) {
    throw ModelError(Code::UnreadableFile, {},
                     fmt::format("the handout `{}` cannot be used: {}", *request.handout,
                                 handout.diagnostics.front().message));
  }
  if (std::optional<Diagnostic> departure = firstDeparture(submission, *handout.model, request))
    return {std::move(*departure)};
  const Trust answers(submission, request.trust, request.suspect);
  // Where `--trust` names the teacher's solutions, the handout's other functions are there to be
  // used.
  const Trust unreserved = request.trust.empty() ? answers : Trust(submission, request.trust, {});
  std::vector<Diagnostic> errors;
  for (const Paragraph* paragraph : submission.paragraphs) {
    if (answers.trusts(*paragraph)) continue;
    for (const Expr* root : writtenExpressions(submission)) {
      if (root == paragraph->body || paragraph->span.contains(root->span))
        findBorrowing(submission, *paragraph, *root, unreserved, errors);
    }
  }
  return tidied(std::move(errors));
}

}  // namespace assay

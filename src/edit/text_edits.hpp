#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "source/source_file.hpp"

namespace assay {

std::size_t lineStart(const std::string& text, std::size_t at);
std::string indentationAt(const std::string& text, std::size_t at);

/// `span` with the pairs of parentheses that stand directly around it. `code` is the text of its
/// file without comments.
Span withParentheses(const std::string& code, Span span);
/// `span` with the blanks before it, and with its lines if nothing else is on them.
Span withLeadingSpace(const SourceFile& file, Span span);
/// Whether the text fills the space between brackets or commas.
bool isArgument(const std::string& code, Span span);
/// Adds `statement` to a block, laid out like its `last` one, which is invalid in an empty block.
TextEdit appendStatement(const SourceFile& file, Span block, Span last,
                         const std::string& statement);

/// `text`, which starts at `offset` in its file, after edits that lie within it.
std::string applied(std::string_view text, std::uint32_t offset, std::vector<TextEdit> edits);
/// The tokens to insert, delete or replace to get from one text to the other. Brackets are free.
std::size_t tokenDistance(std::string_view before, std::string_view after);

}  // namespace assay

#include "source/source_file.hpp"

#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <vector>

#include "source/diagnostic.hpp"
#include "source/utf8.hpp"

namespace assay {
namespace {

std::string utf16(std::u16string_view text, bool big) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big ? unit >> 8U : unit);
    bytes += static_cast<char>(big ? unit : unit >> 8U);
  }
  return bytes;
}

TextEdit replacing(const SourceFile& file, std::string_view old, std::string text) {
  const auto begin = static_cast<std::uint32_t>(file.text().find(old));
  return {{FileId{}, begin, begin + static_cast<std::uint32_t>(old.size())}, std::move(text)};
}

struct Saved {
  Encoding encoding;
  std::string before;
  std::string after;  ///< with `no` replaced by `some` and a line end
};

std::vector<Saved> savedForms() {
  return {
      {Encoding::Utf8, "é’\nno A\n", "é’\nsome\n A\n"},
      {Encoding::Utf8, "é’\r\nno A\r\n", "é’\r\nsome\r\n A\r\n"},
      {Encoding::Utf8, "é’\rno A\r", "é’\rsome\r A\r"},
      {Encoding::Utf8, "é’\r\nno A\n", "é’\r\nsome\r\n A\n"},
      {Encoding::Utf8WithMark, "\uFEFFé’\nno A\n", "\uFEFFé’\nsome\n A\n"},
      {Encoding::Windows1252, "\xE9\x92\r\nno A\r\n", "\xE9\x92\r\nsome\r\n A\r\n"},
      {Encoding::Utf16Little, utf16(u"\uFEFFé’\r\nno A\r\n", false),
       utf16(u"\uFEFFé’\r\nsome\r\n A\r\n", false)},
      {Encoding::Utf16Big, utf16(u"\uFEFFé’\nno A\n", true), utf16(u"\uFEFFé’\nsome\n A\n", true)},
      {Encoding::Utf16Little, utf16(u"é’\nno A\n", false), utf16(u"é’\nsome\n A\n", false)},
      {Encoding::Utf16Big, utf16(u"é’\nno A\n", true), utf16(u"é’\nsome\n A\n", true)},
  };
}

TEST(SourceFile, ReadsEverySavedFormAsTheSameText) {
  for (const Saved& saved : savedForms()) {
    const SourceFile file("m.als", saved.before);
    EXPECT_EQ(file.encoding(), saved.encoding);
    EXPECT_EQ(file.text(), "é’\nno A\n");
  }
}

TEST(SourceFile, EditsKeepTheEncodingAndTheLineEnds) {
  for (const Saved& saved : savedForms()) {
    const SourceFile file("m.als", saved.before);
    const std::vector edits{replacing(file, "no", "some\n")};
    EXPECT_EQ(file.editedBytes(edits), saved.after);
    EXPECT_EQ(file.editedText(edits), "é’\nsome\n A\n");
    EXPECT_EQ(file.editedBytes({}), saved.before);
  }
}

TEST(SourceFile, EditsKeepBytesThatAreNotCharacters) {
  const SourceFile file("m.als", "\xEF\xBB\xBF-- \xFF\xC3\nno A");
  EXPECT_EQ(file.editedBytes(std::vector{replacing(file, "A", "B")}),
            "\xEF\xBB\xBF-- \xFF\xC3\nno B");
}

TEST(SourceFile, TakesAStrayByteForDamageToUtf8) {
  EXPECT_EQ(SourceFile("m.als", "nœud, é -- \xE9").text(), "nœud, é -- \uFFFD");
  EXPECT_EQ(SourceFile("m.als", "\xC9\x92 \xE9").text(), "É’ é");
}

TEST(SourceFile, ReadsAndWritesSurrogatePairs) {
  const SourceFile file("m.als", utf16(u"\uFEFF\U0001D538 x", false));
  EXPECT_EQ(file.text(), "\U0001D538 x");
  EXPECT_EQ(file.editedBytes(std::vector{replacing(file, "x", "\U0001D539")}),
            utf16(u"\uFEFF\U0001D538 \U0001D539", false));
}

TEST(SourceFile, AppliesEditsInAnyOrderButRefusesOverlaps) {
  const SourceFile file("m.als", "a b c");
  EXPECT_EQ(file.editedText(std::vector{replacing(file, "c", "z"), replacing(file, "a", "")}),
            " b z");
  const std::vector overlapping{replacing(file, "a b", "x"), replacing(file, "b c", "y")};
  EXPECT_THROW(static_cast<void>(file.editedText(overlapping)), InternalError);
}

TEST(SourceFile, RefusesACharacterThatItsEncodingLacks) {
  const SourceFile file("m.als", "\xE9 x");
  EXPECT_THROW(static_cast<void>(file.editedBytes(std::vector{replacing(file, "x", "名")})),
               ModelError);
}

TEST(SourceFile, RefusesWhatIsNotText) {
  EXPECT_THROW(SourceFile("m.als", std::string("PK\3\4\0\0 zipped text", 18)), ModelError);
}

TEST(SourceFile, CountsColumnsInCodePoints) {
  const SourceFile file("m.als", "a\n\té名x");
  EXPECT_EQ(file.position(8), (Position{2, 4}));
  EXPECT_EQ(file.offset({2, 4}), 8U);
  EXPECT_EQ(file.line(2), "\té名x");
  EXPECT_EQ(file.lineCount(), 2U);
  EXPECT_EQ(SourceFile("m.als", "名名名名名é12345x").position(22), (Position{1, 12}));
  EXPECT_EQ(file.offset({1, 99}), 1U);
  EXPECT_EQ(file.offset({99, 1}), 9U);
}

TEST(SourceFile, CountsColumnsAlongALongLine) {
  std::string text = "é\n";
  for (int i = 0; i < 255; ++i) text += "名";
  const SourceFile file("m.als", text);
  for (std::uint32_t i = 0; i <= 255; ++i)
    EXPECT_EQ(file.position(3 + 3 * i), (Position{2, i + 1}));
}

TEST(Utf8, DecodesWhatItEncodes) {
  for (const char32_t code : {0x7F, 0x80, 0x7FF, 0x800, 0xFFFF, 0x10000, 0x10FFFF}) {
    std::string text;
    appendUtf8(text, code);
    const Decoded decoded = decodeUtf8(text, 0);
    EXPECT_TRUE(decoded.valid && decoded.code == code && decoded.length == text.size());
  }
  for (const char* malformed :
       {"\x80", "\xC0\x80", "\xE2\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80"}) {
    EXPECT_FALSE(decodeUtf8(malformed, 0).valid);
  }
}

}  // namespace
}  // namespace assay

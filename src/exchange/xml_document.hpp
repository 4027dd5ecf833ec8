#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>

#include "source/source_file.hpp"

namespace assay {

/// A parsed XML file whose errors point into it. Members throw `ModelError`.
class XmlDocument {
 public:
  XmlDocument(const Sources& sources, FileId file);

  [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }
  [[noreturn]] void refuse(pugi::xml_node node, const std::string& message,
                           std::string help = {}) const;

  /// An attribute that must be there, without surrounding blanks.
  [[nodiscard]] std::string text(pugi::xml_node node, const char* name) const;
  [[nodiscard]] int number(pugi::xml_node node, const char* name, int least, int most) const;

 private:
  FileId file_;
  pugi::xml_document document_;
};

}  // namespace assay

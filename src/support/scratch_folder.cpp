#include "support/scratch_folder.hpp"

#include <string>

#include <cstdlib>
#include <system_error>

namespace assay {

ScratchFolder::ScratchFolder() {
  std::error_code failure;
  std::string pattern = std::filesystem::temp_directory_path(failure) / "assay-XXXXXX";
  if (!failure && mkdtemp(pattern.data()) != nullptr) path_ = pattern;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  if (!path_.empty()) std::filesystem::remove_all(path_, ignored);
}

}  // namespace assay

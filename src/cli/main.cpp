#include <string>
#include <vector>

#include "cli/program.hpp"

int main(int count, char** words) {
  return assay::runProgram(std::vector<std::string>(words + (count > 0 ? 1 : 0), words + count));
}

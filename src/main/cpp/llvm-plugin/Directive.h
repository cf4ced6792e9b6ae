// An OpenMP directive as the source spells it, for the clauses that leave no trace in the IR.
#pragma once

#include "llvm/IR/DebugLoc.h"

#include <string>
#include <vector>

namespace offspan {

class Directive {
public:
  // The directive that starts on this line, or so many below it. It has no words if the source
  // cannot be read, or if the line holds something else, such as a macro.
  static Directive at(const llvm::DebugLoc &Location, int Below = 0);

  // Whether this is the directive's name, or that of a clause.
  [[nodiscard]] bool has(llvm::StringRef Word) const;

  // Whether a regular expression matches some part of its text, in lower case.
  [[nodiscard]] bool matches(llvm::StringRef Pattern) const;

  // The argument of a clause if that is written as a number, or else 0.
  [[nodiscard]] unsigned numberIn(llvm::StringRef Clause) const;

private:
  std::string Text;
  std::vector<std::string> Words; // Those outside parentheses and comments, in lower case.
};

} // namespace offspan

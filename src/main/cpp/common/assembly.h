// What the text of inline assembly says about memory, for x86 in either compiler's notation.
#pragma once

#include <cstdlib>
#include <cstring>
#include <string>

namespace offspan {

struct AssemblyText {
  bool touchesMemory = false; // Some instruction reads or writes its memory operands.
  bool locked = false;        // Some instruction does so atomically.
  bool fences = false;
  int addressOperand = -1; // The operand that a locked instruction dereferences, as in `(%1)`.
  unsigned bytes = 1;      // What that instruction's suffix gives as its size.

  explicit AssemblyText(const std::string &text) {
    bool prefixed = false;
    for (size_t start = 0, end = 0; start < text.size(); start = end + 1) {
      end = text.find_first_of(";\n", start);
      end = end == std::string::npos ? text.size() : end;
      prefixed = read(text.substr(start, end - start), prefixed);
    }
  }

private:
  // Returns whether a lock prefix is left over for the next instruction.
  bool read(const std::string &line, bool prefixed) {
    const size_t start = line.find_first_not_of(" \t");
    if (start == std::string::npos)
      return prefixed;
    const size_t end = line.find_first_of(" \t:", start);
    const std::string word = line.substr(start, end - start);
    const std::string rest = end == std::string::npos ? "" : line.substr(end + 1);
    if (word == "lock" || (end != std::string::npos && line[end] == ':'))
      return read(rest, prefixed || word == "lock");
    if (word == "mfence") {
      fences = true;
    } else if (!begins(word, "#") && !begins(word, "prefetch") && !begins(word, "clflush") &&
               !begins(word, "lea")) {
      touchesMemory = true;
      if (prefixed || begins(word, "xchg"))
        readLocked(word, rest, prefixed);
    }
    return false;
  }

  void readLocked(const std::string &mnemonic, const std::string &operands, bool prefixed) {
    locked = true;
    const size_t open = operands.find('(');
    const size_t digit = operands.find_first_not_of("(%${q", open);
    if (digit != std::string::npos && std::strchr("0123456789", operands[digit]))
      addressOperand = static_cast<int>(std::strtol(&operands[digit], nullptr, 10));
    else if (prefixed && open != std::string::npos) // As in `lock orq $0, (%rsp)`.
      fences = true;
    const size_t suffix = std::string("bwlq").find(mnemonic.back());
    bytes = suffix == std::string::npos ? 1 : 1U << suffix;
  }

  static bool begins(const std::string &word, const char *prefix) {
    return word.rfind(prefix, 0) == 0;
  }
};

} // namespace offspan

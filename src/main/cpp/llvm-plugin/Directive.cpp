#include "Directive.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Regex.h"

using namespace llvm;

namespace offspan {
namespace {

std::string withoutComments(StringRef Rest) {
  std::string Text;
  for (; !Rest.empty() && !Rest.starts_with("//"); Rest = Rest.drop_front()) {
    if (Rest.consume_front("/*"))
      Rest = Rest.contains("*/") ? Rest.drop_front(Rest.find("*/") + 1) : " ";
    else
      Text += Rest.front();
  }
  return Text;
}

// The text from a line on, without comments, up to the end of the last line that continues it.
std::string logicalLine(const DILocation &Location, int Below) {
  SmallString<256> Path(Location.getFilename());
  if (sys::path::is_relative(Path))
    Path = (Location.getDirectory() + "/" + Location.getFilename()).str();
  if (!sys::fs::is_regular_file(Path))
    return "";
  const auto File = MemoryBuffer::getFile(Path);
  StringRef Rest = File ? (*File)->getBuffer() : "";
  for (int Line = 1; Line < static_cast<int>(Location.getLine()) + Below && !Rest.empty(); ++Line)
    Rest = Rest.split('\n').second;
  const bool IsFortran = Rest.ltrim().starts_with("!$");
  std::string Text;
  for (bool Continues = true; Continues; Rest = Rest.split('\n').second) {
    StringRef Line = Rest.split('\n').first.rtrim();
    if (!Text.empty() && Line.ltrim().take_front(5).equals_insensitive("!$omp"))
      Line = Line.ltrim().drop_front(5);
    if (IsFortran)
      Line = Line.take_front(Line.find('!', Text.empty() ? Line.find('$') : 0)).rtrim();
    Continues = Line.consume_back("\\") || Line.consume_back("&");
    Text += Line;
  }
  return IsFortran ? Text : withoutComments(Text);
}

} // namespace

Directive Directive::at(const DebugLoc &Location, int Below) {
  const std::string Line = Location ? StringRef(logicalLine(*Location, Below)).lower() : "";
  SmallVector<StringRef, 3> Match;
  Directive Read;
  if (!Regex("^[ \t]*(#[ \t]*pragma[ \t]+|!\\$)omp[ \t](.*)").match(Line, &Match))
    return Read;
  Read.Text = Match[2].str();
  int Depth = 0;
  Read.Words.emplace_back();
  for (const char Next : Match[2]) {
    Depth += static_cast<int>(Next == '(') - static_cast<int>(Next == ')');
    if (Depth == 0 && (isAlnum(Next) || Next == '_'))
      Read.Words.back() += Next;
    else if (!Read.Words.back().empty())
      Read.Words.emplace_back();
  }
  return Read;
}

bool Directive::matches(StringRef Pattern) const { return Regex(Pattern).match(Text); }

unsigned Directive::numberIn(StringRef Clause) const {
  SmallVector<StringRef, 2> Match;
  unsigned Number = 0;
  if (Regex((Clause + " *\\( *([0-9]{1,9}) *\\)").str()).match(Text, &Match))
    to_integer(Match[1], Number, 10);
  return Number;
}

bool Directive::has(StringRef Word) const { return is_contained(Words, Word); }

} // namespace offspan

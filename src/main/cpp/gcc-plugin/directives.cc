#include "directives.h"

#include "versions.h"

namespace offspan {
namespace {

constexpr int most_lines_skipped = 16;

// A line without its leading blanks. Fixed-form Fortran's comments and directives start with `!`.
std::string text_of(const char *file, int line) {
  std::string text = source_line(file, line);
  if (text.size() > 1 && text[1] == '$')
    text[0] = '!';
  text.erase(text.find_last_not_of(" \t\r") + 1);
  return text.erase(0, text.find_first_not_of(" \t"));
}

bool starts_with(const std::string &text, const char *prefix) { return text.rfind(prefix, 0) == 0; }

// Locations are offsets into maps, each of which covers some lines of one file.
location_t start_of_line(location_t earlier, const char *file, int line) {
  const line_map *own = linemap_lookup(line_table, get_pure_location(earlier));
  if (!own || linemap_macro_expansion_map_p(own))
    return UNKNOWN_LOCATION;
  const line_map_ordinary *last = LINEMAPS_LAST_ORDINARY_MAP(line_table);
  const line_map_ordinary *map = linemap_check_ordinary(own);
  while (map < last && static_cast<int>(map[1].to_line) <= line && map[1].to_file &&
         !strcmp(map[1].to_file, file))
    map++;
  const location_t start =
      map->start_location + ((line - map->to_line) << map->m_column_and_range_bits);
  return start <= line_table->highest_location && LOCATION_LINE(start) == line ? start
                                                                               : UNKNOWN_LOCATION;
}

} // namespace

location_t governed_statement(location_t place) {
  const expanded_location directive = expand_location(place);
  std::string text = directive.file ? text_of(directive.file, directive.line) : "";
  if (!starts_with(text, "#") && !starts_with(text, "!$"))
    return place;
  for (int line = directive.line + 1; line < directive.line + most_lines_skipped; line++) {
    const bool is_continued = !text.empty() && text.back() == '\\';
    text = text_of(directive.file, line);
    if (is_continued || text.empty() || text == "{" || starts_with(text, "#") ||
        starts_with(text, "!") || starts_with(text, "//") || starts_with(text, "/*"))
      continue;
    const location_t start = start_of_line(place, directive.file, line);
    return start == UNKNOWN_LOCATION ? place : set_block(start, LOCATION_BLOCK(place));
  }
  return place;
}

} // namespace offspan

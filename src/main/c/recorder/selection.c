#include "recorder/selection.h"

#include <stdlib.h>
#include <string.h>

struct text {
  const char *start;
  size_t length;
};

static bool names_file(struct text name, const char *file) {
  size_t length = strlen(file);
  const char *tail = file + length - name.length;
  return name.length <= length && !memcmp(tail, name.start, name.length) &&
         (tail == file || tail[-1] == '/');
}

// Neither the classes before a name count, nor what a compiler or a template adds after it.
static bool names_function(struct text name, const char *function) {
  const char *colon = memrchr(name.start, ':', name.length);
  size_t before = colon ? (size_t)(colon + 1 - name.start) : 0, length = name.length - before;
  return length == strcspn(function, ".<") && !strncasecmp(name.start + before, function, length);
}

// A selector is "FIRST LAST NAME". With lines from 0, the name may be that of a function too.
static bool matches(struct text selector, const struct place *region) {
  char *rest;
  uint64_t first = strtoull(selector.start, &rest, 10), last = strtoull(rest, &rest, 10);
  struct text name = {rest + 1, selector.length - (size_t)(rest + 1 - selector.start)};
  if (!region->file || name.length > selector.length)
    return false;
  return (names_file(name, region->file) && region->line >= first && region->line <= last) ||
         (!first && names_function(name, region->function));
}

// Takes selectors that each end in a line feed. The journal hears of those that have matched.
static bool matches_any(const char *selectors, const char *option, const struct place *region) {
  bool any = false;
  unsigned index = 0;
  for (const char *end; (end = strchr(selectors, '\n')); selectors = end + 1, index++) {
    if (matches((struct text){selectors, (size_t)(end - selectors)}, region)) {
      journal("matched %s %u", option, index);
      any = true;
    }
  }
  return any;
}

bool selection_admits(const struct place *region) {
  bool is_chosen = matches_any(process_only, "only", region) || !*process_only;
  return !matches_any(process_skip, "skip", region) && is_chosen;
}

bool selection_admits_serial_code(void) { return !*process_only; }

// The steps grow by half and not by doubling, or a program that alternates would show one side
// only.
bool selection_samples(uint64_t execution) {
  uint64_t sampled = process_sample;
  while (sampled && sampled < execution)
    sampled += sampled / 2 + 1;
  return !sampled || execution <= process_sample || execution == sampled;
}

/* An OMPT tool that asks for no callback. */
static int initialise(void *lookup, int device, void *data) { return 1; }

static void finalise(void *data) {}

void *ompt_start_tool(unsigned version, const char *runtime) {
  static void *tool[3] = {initialise, finalise};
  return tool;
}

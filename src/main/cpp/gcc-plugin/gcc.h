// GCC's headers, in the order that they need.
#pragma once

// GCC forbids some of the standard library's names, so what uses them comes first.
#include "common/assembly.h"
#include "common/control_flow.h"
#include "common/harmless.h"
#include "common/patterns.h"
#include "common/positions.h"
#include "common/rows.h"
#include "common/variants.h"
#include "log/interface.h"

#include <algorithm>
#include <array>
#include <functional>
#include <memory>
#include <optional>

// clang-format off
#include "gcc-plugin.h"
#include "plugin-version.h"
#include "backend.h"
#include "tree.h"
#include "gimple.h"
#include "tree-pass.h"
#include "context.h"
#include "ssa.h"
#include "cgraph.h"
#include "diagnostic.h"
#include "fold-const.h"
#include "stor-layout.h"
#include "varasm.h"
#include "langhooks.h"
#include "attribs.h"
#include "asan.h"
#include "cfganal.h"
#include "cfgloop.h"
#include "gimple-iterator.h"
#include "gimple-fold.h"
#include "gimple-walk.h"
#include "gimplify.h"
#include "gimplify-me.h"
#include "omp-general.h"
#include "tree-cfg.h"
#include "tree-dfa.h"
#include "tree-eh.h"
#include "tree-inline.h"
#include "tree-into-ssa.h"
#include "tree-chrec.h"
#include "tree-ssa-loop.h"
#include "tree-ssa-loop-ivopts.h"
#include "tree-ssa-loop-niter.h"
#include "tree-scalar-evolution.h"
// clang-format on

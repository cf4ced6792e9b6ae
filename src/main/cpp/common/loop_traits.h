// What a call tree shows of the worksharing loops of a function, as the bits of `loop_trait`.
#pragma once

#include "common/call_tree.h"
#include "log/interface.h"

namespace offspan {

class LoopTraits {
public:
  std::map<Position, unsigned> byLoop;

  explicit LoopTraits(CallTree::Instance &in) {
    for (const Dependences::Access &access : in.body->accesses)
      if (access.writes)
        noteWrite(in, access.at, CallTree::of(in, access.at.loop, access.address));
    for (const Dependences::Call &call : in.body->calls) {
      const auto callee = in.callees.find(call.statement);
      if (callee == in.callees.end() ? call.writes : callee->second->writes)
        noteWrite(in, call.at,
                  CallTree::of(in, call.at.loop, {call.statement}) |
                      CallTree::of(in, call.at.loop, {call.statement, Dependences::Contents}));
    }
    noteSignals(in, 0);
    for (const auto &[loop, dependence] : signals)
      if (!hasAny(dependence, Dependence::Unknown | Dependence::Varies))
        byLoop[loop] |= LOOP_SEPARABLE;
    byLoop.erase(0);
  }

private:
  // That an atomic decides whether a write happens does not make the address the thread's own.
  void noteWrite(CallTree::Instance &in, const Dependences::Statement &at, Dependence address) {
    if (hasAny(address, Dependence::Varies | Dependence::Atomic) ||
        hasAny(CallTree::ofRunning(in, at), Dependence::Varies))
      byLoop[at.loop] |= LOOP_VARIES;
  }

  // Takes the loop that a callee is called in, or 0 for the function whose loops these are.
  void noteSignals(CallTree::Instance &in, Position caller) {
    const auto note = [&](const Dependences::Statement &at, Dependence dependence) {
      Dependence &known = signals[caller ? caller : at.loop];
      known = known | dependence | CallTree::ofRunning(in, at);
    };
    for (const Dependences::Signal &signal : in.body->signals)
      note(signal.at, CallTree::of(in, signal.at.loop, signal.address));
    for (const Dependences::Call &call : in.body->calls) {
      if (const auto callee = in.callees.find(call.statement); callee != in.callees.end()) {
        if (caller || call.at.loop)
          noteSignals(*callee->second, caller ? caller : call.at.loop);
      } else if (call.keepsState) {
        note(call.at, Dependence::None);
        for (const Dependences::Argument &argument : call.arguments)
          note(call.at, CallTree::ofPointer(in, call.at.loop, argument));
      }
    }
  }

  // For each loop that may synchronise, how it depends on the thread whether and on what it does.
  std::map<Position, Dependence> signals;
};

} // namespace offspan

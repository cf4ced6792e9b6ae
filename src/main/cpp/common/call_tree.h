// Works out which accesses of a function, and of all that it calls within its file, depend on the
// thread. Each call is looked at by itself, as if it were inlined. The order of statements is
// ignored, and what cannot be followed is unknown.
#pragma once

#include "common/dependences.h"

#include <deque>
#include <functional>
#include <set>

namespace offspan {

class CallTree {
public:
  // The description of a function, or null if the file does not define it.
  using Bodies = std::function<Dependences *(const void *function)>;

  // One call of a function, or the root.
  struct Instance {
    Instance(const void *function, Dependences *body) : function(function), body(body) {}

    const void *function;
    Dependences *body;
    Instance *caller = nullptr;
    const Dependences::Call *call = nullptr;
    std::map<const void *, Instance *> callees; // By statement.
    bool writes = false;                        // To memory that is not its own.
    std::vector<Dependence> values;
    std::multimap<size_t, std::pair<Instance *, size_t>> users; // Beyond those of its body.
  };

  CallTree(const void *root, const Bodies &bodies) {
    Instance &first = instances.emplace_back(root, bodies(root));
    for (size_t next = 0; next < instances.size(); next++)
      follow(instances[next], bodies);
    for (Instance &each : instances)
      connect(each);
    if (!first.body->isOutlined) {
      raise({&first, Entered}, Dependence::Unknown);
      for (const void *parameter : first.body->parameters)
        raise({&first, {parameter}}, Dependence::Unknown);
    }
    raiseChangingReads();
    solve();
  }

  Instance &root() { return instances.front(); }

  // Whether the instance runs, given that its unit or task does.
  static constexpr Dependences::Node Entered{nullptr, Dependences::Runs};

  // How a node depends on the thread, for a statement that stands in this loop of its instance.
  // Where chunks are dealt out in turn, a remainder of the iteration may be the thread's number.
  static Dependence of(Instance &in, Position loop, Dependences::Node node) {
    const size_t index = in.body->indexOf(node);
    const Dependence value = index < in.values.size() ? in.values[index] : Dependence::None;
    const Instance *around = &in;
    for (; !loop && around->caller; around = around->caller)
      loop = around->call->at.loop;
    if (hasAny(value, Dependence::TeamSize) && around->body->cyclicLoops.count(loop) != 0)
      return value | Dependence::Varies;
    return value == Dependence::TeamSize ? Dependence::None : value;
  }

  // The same for whether a statement runs. All threads of a team come to a worksharing loop,
  // whoever has called its function.
  static Dependence ofRunning(Instance &in, const Dependences::Statement &at) {
    return of(in, at.loop, {at.block, Dependences::Runs}) |
           (at.loop ? Dependence::None : of(in, 0, Entered));
  }

  // The same for the address that a call is given, and for a private variable at that address.
  static Dependence ofPointer(Instance &in, Position loop, const Dependences::Argument &argument) {
    if (!argument.pointee)
      return Dependence::None;
    const auto [owner, place] = resolve(in, *argument.pointee);
    return of(in, loop, argument.value) |
           (place.variable ? of(*owner, 0, {place.variable, Dependences::Contents})
                           : Dependence::None);
  }

private:
  using Use = Dependences::Use;

  struct Node {
    Instance *in;
    Dependences::Node local;
  };

  // A place, in terms of the instance that owns it.
  struct Resolved {
    Instance *in;
    Place place;
  };

  // This bounds the time that a compilation takes. Calls nearest to the root are followed first.
  static constexpr size_t MostNodes = 200000;

  void follow(Instance &caller, const Bodies &bodies) {
    for (const Dependences::Call &call : caller.body->calls) {
      Dependences *body = call.callee && nodes < MostNodes ? bodies(call.callee) : nullptr;
      const Instance *same = &caller;
      while (same && same->body != body)
        same = same->caller;
      if (!body || same || body->isOutlined || body->mayBeReplaced ||
          body->parameters.size() != call.arguments.size())
        continue;
      nodes += body->entries.size() + 1;
      Instance &callee = instances.emplace_back(call.callee, body);
      callee.caller = &caller;
      callee.call = &call;
      caller.callees[call.statement] = &callee;
    }
  }

  void connect(Instance &in) {
    for (size_t index = 0; index < in.body->entries.size(); index++)
      raise(&in, index, in.body->entries[index].least);
    for (const Use &use : in.body->uses)
      apply(in, use);
    for (const Dependences::Access &access : in.body->accesses)
      for (const Place &place : access.places)
        if (resolve(in, place).place.variable)
          raise({&in, access.address}, Dependence::Unknown);
    for (const Dependences::Call &call : in.body->calls) {
      const Dependences::Node given{call.statement, Dependences::Contents};
      for (const Dependences::Argument &argument : call.arguments) {
        flow({&in, argument.value}, {&in, given});
        if (argument.pointee)
          apply(in, {Use::Loads, *argument.pointee, given});
      }
      if (const auto callee = in.callees.find(call.statement); callee != in.callees.end())
        enter(*callee->second);
      else
        assumeAnything(in, call);
    }
  }

  void enter(Instance &callee) {
    Instance *caller = callee.caller;
    const Dependences::Call &call = *callee.call;
    flow({caller, {call.at.block, Dependences::Runs}}, {&callee, Entered});
    if (!call.at.loop)
      flow({caller, Entered}, {&callee, Entered});
    for (size_t index = 0; index < call.arguments.size(); index++)
      flow({caller, call.arguments[index].value}, {&callee, {callee.body->parameters[index]}});
    flow({&callee, Dependences::Result}, {caller, {call.statement}});
  }

  void assumeAnything(Instance &in, const Dependences::Call &call) {
    const Dependences::Node result{call.statement};
    raise({&in, result}, call.result);
    flow({&in, {call.statement, Dependences::Contents}}, {&in, result});
    for (Instance *each = &in; each && call.writes; each = each->caller)
      each->writes = true;
    for (const Dependences::Argument &argument : call.arguments) {
      if (argument.pointee)
        apply(in, {Use::Escapes, *argument.pointee, result});
      if (argument.pointee && call.writes)
        apply(in, {Use::Overwrites, *argument.pointee, result, call.at.block});
    }
  }

  void apply(Instance &in, const Use &use) {
    const auto [owner, place] = resolve(in, use.place);
    const Node contents{owner, {place.variable, Dependences::Contents}};
    if (use.kind == Use::Stores || use.kind == Use::Overwrites) {
      for (Instance *each = &in; each && (each != owner || !place.variable); each = each->caller) {
        each->writes = true;
        if (place.variable)
          flow({each->caller, {each->call->at.block, Dependences::Assigns}}, contents);
      }
      if (place.variable) {
        flow({&in, use.value}, contents);
        flow({&in, {use.block, Dependences::Assigns}}, contents);
      } else {
        (use.kind == Use::Stores ? written : overwritten).insert(place.path);
      }
    } else if (place.variable) {
      flow(contents, {&in, use.value});
      if (use.kind == Use::Escapes)
        raise(contents, Dependence::Unknown);
    } else if (use.kind == Use::Loads) {
      reads.emplace_back(place.path, Node{&in, use.value});
    }
  }

  // Follows a place from a parameter up to the caller, and from a result down into the callee. The
  // address of a private variable escapes where it is returned, so that way finds no variable.
  static Resolved resolve(Instance &in, const Place &place) {
    if (place.variable)
      return {&in, place};
    const std::uintptr_t start = place.path.front();
    const auto isStart = [&](const void *thing) {
      return reinterpret_cast<std::uintptr_t>(thing) == start;
    };
    const auto &parameters = in.body->parameters;
    const size_t index =
        std::find_if(parameters.begin(), parameters.end(), isStart) - parameters.begin();
    // NOLINTNEXTLINE(performance-no-int-to-ptr): it is only a key.
    const auto callee = in.callees.find(reinterpret_cast<const void *>(start));
    Resolved found{&in, {nullptr, {start}}};
    if (in.caller && index < parameters.size()) {
      if (const std::optional<Place> &given = in.call->arguments[index].pointee)
        found = resolve(*in.caller, *given);
    } else if (callee != in.callees.end()) {
      if (const std::optional<Place> &returned = callee->second->body->returned)
        found.place.path = resolve(*callee->second, *returned).place.path;
    }
    found.place.path.insert(found.place.path.end(), place.path.begin() + 1, place.path.end());
    if (std::find(place.path.begin(), place.path.end(), Dereference) != place.path.end())
      found.place.variable = nullptr;
    return found;
  }

  // What the tree finds in shared memory that it also writes depends on the schedule: it may be a
  // ticket, or the top of a pool.
  void raiseChangingReads() {
    for (auto &[path, value] : reads) {
      bool changes = written.count(path) != 0;
      for (; !path.empty(); path.pop_back())
        changes |= overwritten.count(path) != 0;
      if (changes)
        raise(value, Dependence::Unknown);
    }
  }

  static void flow(Node from, Node to) {
    from.in->users.emplace(from.in->body->indexOf(from.local),
                           std::pair(to.in, to.in->body->indexOf(to.local)));
  }

  void raise(Node node, Dependence least) {
    raise(node.in, node.in->body->indexOf(node.local), least);
  }

  void raise(Instance *in, size_t index, Dependence least) {
    in->values.resize(in->body->entries.size());
    if (in->values[index] != (in->values[index] | least)) {
      in->values[index] = in->values[index] | least;
      raised.emplace_back(in, index);
    }
  }

  void solve() {
    while (!raised.empty()) {
      const auto [in, index] = raised.back();
      raised.pop_back();
      const Dependence value = in->values[index];
      const Dependence taint = value == Dependence::TeamSize ? value : Dependence::Unknown;
      for (const auto &[user, strength] : in->body->entries[index].users)
        raise(in, user, strength == Dependences::Tainted ? taint : value);
      for (auto [user, end] = in->users.equal_range(index); user != end; ++user)
        raise(user->second.first, user->second.second, value);
    }
  }

  std::deque<Instance> instances;
  size_t nodes = 0;
  std::vector<std::pair<Instance *, size_t>> raised;
  std::set<AccessPath> written;
  std::set<AccessPath> overwritten;
  std::vector<std::pair<AccessPath, Node>> reads;
};

} // namespace offspan

#include "selection/moves.h"

#include "model/spec_rules.h"
#include "support/lists.h"
#include "support/text.h"

namespace arosm {
namespace {

void offer(std::string label, const ModelSpec& from, const ModelSpec& to, Moves& moves) {
  const ModelSpec whole = withImplied(to);
  if (to.order <= kMaxOrder && followsRules(whole) && whole != withImplied(from)) {
    moves.push_back({std::move(label), whole});
  }
}

// The first value is the user's to choose, as the covariates are.
std::vector<Switch> searchedSwitches() {
  std::vector<Switch> switches = allSwitches();
  std::erase_if(switches, [](const Switch& each) { return each.field == &ModelSpec::firstValue; });
  return switches;
}

void offerSwitches(const ModelSpec& spec, bool isOn, Moves& moves) {
  for (const Switch& each : searchedSwitches()) {
    ModelSpec changed = withImplied(spec);
    changed.*each.field = isOn;
    if (!changed.memory && !changed.recurrence) changed.halfLife.reset();
    offer(text({isOn ? "Add " : "Drop ", each.name}), spec, changed, moves);
  }
}

// Field by field, for those that a change can hold.
template <typename Change>
Change fieldsChanged(const ModelSpec& before, const ModelSpec& after) {
  Change change;
  if (after.family != before.family) change.family = after.family;
  if (after.order != before.order) change.order = after.order;
#define AROSM_OPTION(field, ...)                                 \
  if constexpr (requires { change.field; }) {                    \
    if (after.field != before.field) change.field = after.field; \
  }
#include "model_options.inc"
  return change;
}

}  // namespace

ModelChange changeBetween(const ModelSpec& before, const ModelSpec& after) {
  return fieldsChanged<ModelChange>(before, after);
}

Moves extensionsOf(const ModelSpec& spec) {
  Moves moves;
  offerSwitches(spec, true, moves);
  for (const std::string& name : namedCovariatesOf(spec)) {
    ModelSpec changed = spec;
    addOnce(changed.stayCovariates, name);
    offer(text({"Let ", quote(name), " act on staying"}), spec, changed, moves);
  }
  ModelSpec longer = spec;
  ++longer.order;
  offer(text({"Raise the order to ", longer.order}), spec, longer, moves);
  const auto offerCoding = [&](LagCoding coding, const char* label) {
    ModelSpec changed = spec;
    changed.lags = coding;
    if (spec.order > 0) offer(label, spec, changed, moves);
  };
  offerCoding(LagCoding::kRank, "Take past levels by their ranks");
  offerCoding(LagCoding::kScore, "Take past levels at their scores");
  offerCoding(LagCoding::kFactor, "Give each past level its own effect");
  return moves;
}

Moves reductionsOf(const ModelSpec& spec) {
  Moves moves;
  offerSwitches(spec, false, moves);
  for (const std::string& name : namedCovariatesOf(spec)) {
    ModelSpec changed = withImplied(spec);
    std::erase(changed.stayCovariates, name);
    offer(text({"Drop ", quote(name), " from staying"}), spec, changed, moves);
  }
  ModelSpec shorter = spec;
  if (--shorter.order == 0) shorter.lags = LagCoding::kRank;
  if (spec.order > 0) offer(text({"Lower the order to ", shorter.order}), spec, shorter, moves);
  return moves;
}

Moves otherFamiliesOf(const ModelSpec& spec) {
  Moves moves;
  if (spec.order == 0) return moves;
  if (spec.family != Family::kStereotype) {
    ModelSpec base = spec;
    base.family = Family::kStereotype;
    offer("Use the AR-OSM", spec, base, moves);
    for (const Switch& each : searchedSwitches()) {
      ModelSpec changed = base;
      changed.*each.field = true;
      if (withImplied(changed) != withImplied(base))
        offer(text({"Use the AR-OSM with ", each.name}), spec, changed, moves);
    }
  }
  const auto offerFamily = [&](Family family, const char* label) {
    ModelSpec changed = spec;
    changed.family = family;
    if (changed.lags == LagCoding::kScore || family == Family::kMarkov) changed.lags = LagCoding::kRank;
    for (const Switch& each : searchedSwitches()) {
      ModelSpec alone{.family = family};
      alone.*each.field = true;
      if (!followsRules(alone)) changed.*each.field = false;
    }
    if (family != spec.family) offer(label, spec, changed, moves);
  };
  offerFamily(Family::kCumulative, "Use proportional odds");
  offerFamily(Family::kMultinomial, "Use the multinomial model");
  offerFamily(Family::kMarkov, "Use the saturated Markov chain");
  return moves;
}

}  // namespace arosm

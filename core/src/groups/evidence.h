#pragma once

#include "arosm/groups.h"
#include "groups/measures.h"
#include "groups/observed.h"

namespace arosm {

// What the groups' own series did, and whether the model bears it out. The frame and the model must outlive it.
class GroupEvidence {
 public:
  // `members` holds the origins of each group's series.
  GroupEvidence(const Frame& frame, const Model& model, const std::vector<Rows>& members, int horizon);

  // Into a result that has its values: all that was observed.
  void report(int reference, Groups& result) const;
  // `modelled` is what the model expects of each group's own series.
  void judge(const Occupancy& modelled, Groups& result) const;

 private:
  void observe(const Frame& frame, const std::vector<Rows>& members, int horizon, Between between);
  NumberTable atCheckedSteps(const NumberTable& table) const;
  std::vector<Share> meanShares(int group, Numbers (*stepsOf)(const NumberTable&)) const;
  GroupContrast contrast(int group, int reference) const;

  const Model& model_;
  std::vector<ObservedCourse> courses_;
  std::vector<int> checked_;
  bool isInterpolated_ = false;
};

}  // namespace arosm

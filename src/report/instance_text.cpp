#include "report/instance_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "report/side_by_side.hpp"
#include "report/wording.hpp"

namespace assay {
namespace {

constexpr std::size_t kMostTuples = 16;
/// Beyond this many tuples, a pair is folded to the neighbourhood of its difference.
constexpr std::size_t kLargePair = 30;
constexpr std::size_t kMostContextTuples = 16;
constexpr std::size_t kMostRows = 30;

/// The tuples of one side. If there are too many, those that both sides have go first.
Words tupleWords(const Row& row, Side side, std::size_t most) {
  const auto own =
      static_cast<std::size_t>(std::ranges::count(row.entries, side, &Row::Entry::side));
  std::size_t sharedLeft = most - std::min(own, most);
  std::size_t omitted = 0;
  Words words;
  for (const Row::Entry& entry : row.entries) {
    const bool shared = entry.side == Side::Both;
    if (!shared && entry.side != side) continue;
    if (words.size() == most || (shared && sharedLeft == 0)) {
      ++omitted;
      continue;
    }
    std::string text;
    for (const std::string& atom : entry.atoms) text += (text.empty() ? "" : "->") + atom;
    if (shared) {
      --sharedLeft;
      words.push_back({text});
    } else {
      words.push_back({"[" + text + "]", side == Side::Instance ? Ink::Red : Ink::Green});
    }
  }
  for (std::size_t i = 1; i < words.size(); ++i) words[i - 1].text += ',';
  if (omitted > 0) words.push_back({fmt::format("and {} more", omitted), Ink::Dim});
  if (words.empty()) words.push_back({"none", Ink::Dim});
  return words;
}

void addRow(SideBySide& table, const Row& row, bool paired, std::string_view indent = "") {
  Words right;
  if (paired) {
    right = row.differs() ? tupleWords(row, Side::Nearest, kMostTuples) : Words{{"same", Ink::Dim}};
  }
  table.add({std::string(indent) + row.name, row.differs() ? Ink::Bold : Ink::Plain},
            tupleWords(row, Side::Instance, kMostTuples), std::move(right));
}

/// `before` is the previous step, if there is one. Returns whether any row was worth adding.
bool addRows(SideBySide& table, const std::vector<Row>& rows, const std::vector<Row>* before,
             bool paired, std::string_view indent) {
  std::size_t added = 0;
  std::size_t omitted = 0;
  Row empty{.name = "(empty)"};
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Row& row = rows[i];
    if (before != nullptr && !row.changedFrom((*before)[i])) continue;
    if (row.implied && !row.differs()) continue;
    if (before == nullptr && row.entries.empty()) {
      empty.entries.push_back({{row.name}});
    } else if (before == nullptr && added >= kMostRows && !row.differs()) {
      ++omitted;
    } else {
      addRow(table, row, paired, indent);
      ++added;
    }
  }
  if (empty.entries.size() == 1) {
    addRow(table, {empty.entries.front().atoms.front()}, paired, indent);
  } else if (!empty.entries.empty()) {
    addRow(table, empty, paired, indent);
  }
  if (omitted > 0) {
    table.add({}, {{"and " + counted(omitted, "more relation", "more relations"), Ink::Dim}});
  }
  return added + empty.entries.size() > 0;
}

/// The atoms of the witnesses and of the tuples that differ.
std::set<std::string> atomsInFocus(const InstanceComparison& comparison) {
  std::set<std::string> atoms;
  const auto gather = [&](const std::vector<Row>& rows, bool all) {
    for (const Row& row : rows) {
      for (const Row::Entry& entry : row.entries) {
        if (all || entry.side != Side::Both) atoms.insert(entry.atoms.begin(), entry.atoms.end());
      }
    }
  };
  gather(comparison.witnesses, true);
  gather(comparison.statics, false);
  for (const std::vector<Row>& step : comparison.steps) gather(step, false);
  return atoms;
}

/// Of a large pair: the relations that differ, and as many fields that say something about the
/// atoms in focus as are quickly read. Returns how many relations it left out.
std::size_t foldStatics(const InstanceComparison& comparison, std::vector<Row>& rows) {
  std::erase_if(rows, [](const Row& row) { return row.implied && !row.differs(); });
  std::size_t tuples = 0;
  for (const Row& row : rows) tuples += row.entries.size();
  if (!comparison.paired || tuples <= kLargePair) return 0;
  const std::set<std::string> focus = atomsInFocus(comparison);
  const auto inFocus = [&](const Row::Entry& entry) { return focus.contains(entry.atoms.front()); };
  std::size_t room = kMostContextTuples;
  std::vector<Row> kept;
  for (const Row& row : rows) {
    const bool context = (row.sig == nullptr || row.sig->isSubset()) &&
                         row.entries.size() <= room && std::ranges::any_of(row.entries, inFocus);
    if (context && !row.differs()) room -= row.entries.size();
    if (context || row.differs()) kept.push_back(row);
  }
  return std::exchange(rows, kept).size() - kept.size();
}

void addHeading(SideBySide& table, std::string_view heading, bool paired) {
  table.add({}, {{std::string(heading), Ink::Bold}},
            paired ? Words{{"nearest instance that passes", Ink::Bold}} : Words{});
}

void addLoop(SideBySide& table, bool paired, std::size_t instanceLoop, std::size_t nearestLoop) {
  const bool differs = paired && instanceLoop != nearestLoop;
  const auto backTo = [&](std::size_t step, Ink ink) {
    const std::string text = fmt::format("back to step {}", step);
    return Words{differs ? Word{"[" + text + "]", ink} : Word{text}};
  };
  table.add({"then", Ink::Cyan}, backTo(instanceLoop, Ink::Red),
            paired ? backTo(nearestLoop, Ink::Green) : Words{});
}

}  // namespace

void writeComparison(Console& console, const InstanceComparison& comparison,
                     std::string_view heading) {
  SideBySide table;
  addHeading(table, heading, comparison.paired);
  std::vector<Row> statics = comparison.statics;
  const std::size_t folded = foldStatics(comparison, statics);
  const bool any = addRows(table, statics, nullptr, comparison.paired, "") || folded > 0;
  if (folded > 0) {
    table.add({"...", Ink::Dim}, {{counted(folded, "more relation", "more relations"), Ink::Dim}},
              {{"same", Ink::Dim}});
  }
  for (const Row& witness : comparison.witnesses) {
    table.add({"with " + witness.name + " =", Ink::Cyan},
              tupleWords(witness, Side::Instance, kMostTuples));
  }
  for (std::size_t step = 0; step < comparison.steps.size(); ++step) {
    table.add({fmt::format("step {}", step), Ink::Cyan}, {});
    const std::vector<Row>* before = step > 0 ? &comparison.steps[step - 1] : nullptr;
    if (!addRows(table, comparison.steps[step], before, comparison.paired, "  ")) {
      table.add({}, {{"no change", Ink::Dim}});
    }
    if (const auto action = comparison.actions.find(step); action != comparison.actions.end()) {
      table.add({"  action", Ink::Cyan}, {{action->second, Ink::Cyan}});
    }
  }
  for (const auto& [position, action] : comparison.actions) {
    if (comparison.steps.empty())
      table.add({fmt::format("action {}", position + 1), Ink::Cyan}, {{action, Ink::Cyan}});
  }
  if (!comparison.steps.empty()) {
    addLoop(table, comparison.paired, comparison.instanceLoop, comparison.nearestLoop);
  } else if (!any) {
    table.add({}, {{"nothing but what the declarations imply", Ink::Dim}});
  }
  table.write(console);
}

void writeEvaluation(Console& console, const Model& model, const Exhibit& exhibit,
                     const Evaluation& evaluation) {
  const bool paired = exhibit.nearest != nullptr;
  const AtomNames names(model, *exhibit.instance, exhibit.nearest);
  const std::size_t steps = evaluation.inInstance.size();
  SideBySide table;
  addHeading(table, instanceWord(*evaluation.command), paired);
  for (std::size_t step = 0; step < steps; ++step) {
    const Value& first = evaluation.inInstance[step];
    const Value& second = paired ? evaluation.inNearest[step] : first;
    Words left;
    Words right;
    if (const bool* truth = std::get_if<bool>(&first)) {
      const Ink ink = first == second ? Ink::Plain : Ink::Bold;
      left = {{*truth ? "true" : "false", ink}};
      right = {{std::get<bool>(second) ? "true" : "false", ink}};
    } else {
      const Row row =
          compareValues("", names, std::get<TupleSet>(first), &std::get<TupleSet>(second));
      left = tupleWords(row, Side::Instance, row.entries.size());
      right = tupleWords(row, Side::Nearest, row.entries.size());
    }
    table.add({model.hasVariableRelations ? fmt::format("step {}", step) : "", Ink::Cyan}, left,
              paired ? right : Words{});
  }
  if (model.hasVariableRelations) {
    addLoop(table, paired, exhibit.instance->stateAt(steps),
            paired ? exhibit.nearest->stateAt(steps) : 0);
  }
  table.write(console);
}

}  // namespace assay

#include "report/outline.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <utility>
#include <vector>

#include "driver/witnesses.hpp"
#include "explain/timeline.hpp"
#include "instance/shown.hpp"
#include "prose/phrases.hpp"
#include "report/comparison.hpp"
#include "report/side_by_side.hpp"
#include "report/wording.hpp"

namespace assay {
namespace {

constexpr std::size_t kTuplesInLine = 16;
constexpr std::size_t kMostLines = 30;
constexpr std::size_t kMostDifferences = 4;

using Names = std::vector<std::string>;
using Table = std::vector<Names>;

/// A relation or function, with its tuples in each state, or just once if it cannot change.
struct Series {
  std::string name;
  std::vector<Table> states;
  const Sig* sig = nullptr;
  /// Its first column holds the atoms that have it, so it can be told atom by atom.
  bool belongsToAtoms = false;
  bool isKept = false;
};

struct Line {
  std::string name;
  Words words;
  bool isKept = false;
};

std::string joined(std::span<const std::string> atoms) {
  return fmt::to_string(fmt::join(atoms, "->"));
}

/// The tuples with commas between them, less their first `skipped` columns.
Words wordsOf(const Table& tuples, bool isKept, std::size_t skipped = 0, std::string_view sign = "",
              Ink ink = Ink::Plain) {
  const std::size_t shown = isKept ? tuples.size() : std::min(tuples.size(), kTuplesInLine);
  Words words;
  for (std::size_t at = 0; at < shown; ++at) {
    words.push_back({fmt::format("{}{}{}", sign, joined(std::span(tuples[at]).subspan(skipped)),
                                 at + 1 < shown && sign.empty() ? "," : ""),
                     ink});
  }
  if (shown < tuples.size())
    words.push_back({fmt::format("and {} more", tuples.size() - shown), Ink::Dim});
  return words;
}

void appendItem(Words& words, const std::string& name, const Words& more) {
  if (!words.empty()) words.back().text += ';';
  words.push_back({name, Ink::Bold});
  words.insert(words.end(), more.begin(), more.end());
}

Table without(Table all, const Table& some) {
  std::erase_if(all, [&](const Names& tuple) { return std::ranges::binary_search(some, tuple); });
  return all;
}

/// "A$0: Idle to Busy" where one value takes another's place, and otherwise "+A$0->B$1 -A$1->B$1".
Words changesOf(const Series& series, Table before, Table after) {
  std::ranges::sort(before);
  std::ranges::sort(after);
  Table removed = without(before, after);
  Table added = without(after, before);
  Words words;
  const auto keyOf = [](const Names& tuple) { return Names(tuple.begin(), tuple.end() - 1); };
  std::erase_if(added, [&](const Names& tuple) {
    const Names key = keyOf(tuple);
    const auto old = std::ranges::find(removed, key, keyOf);
    if (old == removed.end() || std::ranges::count(before, key, keyOf) > 1 ||
        std::ranges::count(after, key, keyOf) > 1)
      return false;
    if (!words.empty()) words.back().text += ',';
    words.push_back({fmt::format("{}{}{} to {}", joined(key), key.empty() ? "" : ": ", old->back(),
                                 tuple.back())});
    removed.erase(old);
    return true;
  });
  for (const Words& more : {wordsOf(added, series.isKept, 0, "+", Ink::Green),
                            wordsOf(removed, series.isKept, 0, "-", Ink::Red)})
    words.insert(words.end(), more.begin(), more.end());
  return words;
}

std::size_t lengthOf(const std::vector<Line>& lines) {
  std::size_t length = 0;
  for (const Line& line : lines) {
    // A line costs the reader about as much as a few words.
    length += line.name.size() + kTuplesInLine;
    for (const Word& word : line.words) length += word.text.size() + 1;
  }
  return length;
}

class Outline {
 public:
  Outline(const Result& result, const Exhibit& exhibit, const RelationSet& kept)
      : model_(*result.model),
        instance_(*exhibit.instance),
        roles_(model_),
        timeline_({model_, instance_, result.semantics}, roles_, exhibit.steps),
        names_(AtomNames::forReading(model_, instance_)),
        stateAtoms_(timeline_.stateAtoms()),
        steps_(exhibit.steps) {
    for (const ShownRelation& relation : shownRelations(model_)) {
      const bool isKept = kept.contains(relation.id);
      if (relation.interest == ShownRelation::Interest::Always || isKept) add(relation, isKept);
    }
    for (const ShownFunction& shown :
         shownFunctions(model_, instance_, result.semantics, instance_.states.size())) {
      Series series{std::string(kFunctionPrefix) + shown.function->name};
      for (const TupleSet& value : shown.values) series.states.push_back(tableOf(value));
      add(std::move(series));
    }
  }

  void write(Console& console, const Command& command) const {
    SideBySide table;
    const std::vector<Line> byRelation = linesByRelation();
    const std::vector<Line> byAtom = linesByAtom();
    const std::size_t count =
        addLines(table, lengthOf(byAtom) < lengthOf(byRelation) ? byAtom : byRelation);
    for (const Binding& witness : witnessesOf(command, instance_))
      table.add({"with " + witness.variable->name + " =", Ink::Cyan},
                {{names_.brief(witness.value)}});
    if (!model_.hasVariableRelations && stateAtoms_.empty()) {
      for (const Step& step : steps_)
        table.add({"action", Ink::Cyan}, {{spellStep(names_, step), Ink::Cyan}});
      if (count == 0) table.add({}, {{"nothing but what the declarations imply", Ink::Dim}});
    } else {
      addTrace(table);
    }
    table.write(console);
  }

 private:
  [[nodiscard]] Table tableOf(const TupleSet& value) const {
    Table table;
    for (const Tuple tuple : value) table.push_back(atomNamesOf(names_, value, tuple));
    return table;
  }

  void add(const ShownRelation& relation, bool isKept) {
    const Field* field = fieldOf(model_, relation.id);
    const std::optional<std::size_t> column =
        stateAtoms_.empty() ? std::nullopt : timeline_.stateColumnOf(relation.id);
    const bool hasOneOwner = field != nullptr && isSingleton(*field->owner);
    Series series{hasOneOwner ? field->owner->name + "." + field->name : relation.name,
                  {},
                  relation.sig,
                  !hasOneOwner && (field != nullptr || relation.sig->isSubset()),
                  isKept};
    const std::size_t count = column                ? stateAtoms_.size()
                              : relation.isVariable ? instance_.states.size()
                                                    : 1;
    for (std::size_t state = 0; state < count; ++state) {
      Table& table =
          series.states.emplace_back(tableOf(instance_.value(relation.id, column ? 0 : state)));
      if (column)
        std::erase_if(
            table, [&](const Names& each) { return each[*column] != names_[stateAtoms_[state]]; });
      for (Names& tuple : table) {
        if (column && tuple.size() > (hasOneOwner ? 2U : 1U))
          tuple.erase(tuple.begin() + static_cast<std::ptrdiff_t>(*column));
        if (hasOneOwner) tuple.erase(tuple.begin());
      }
    }
    const bool isStates = relation.sig != nullptr && !stateAtoms_.empty() &&
                          instance_.value(relation.id).contains(index(stateAtoms_.front()));
    if (!isStates) add(std::move(series), column || relation.isVariable);
  }

  void add(Series series, bool canChange = false) {
    const bool changes =
        std::ranges::adjacent_find(series.states, std::not_equal_to{}) != series.states.end();
    (changes || canChange ? changing_ : constant_).push_back(std::move(series));
  }

  static void addRow(const Series& series, std::vector<Line>& lines, Table& empty) {
    const Table& tuples = series.states.front();
    if (tuples.empty()) {
      empty.push_back({series.name});
    } else {
      lines.push_back({series.name, wordsOf(tuples, series.isKept), series.isKept});
    }
  }

  [[nodiscard]] std::vector<Line> linesByRelation() const {
    std::vector<Line> lines;
    Table empty;
    for (const Series& series : constant_) addRow(series, lines, empty);
    if (!empty.empty()) lines.push_back({"(empty)", wordsOf(empty, false), true});
    return lines;
  }

  [[nodiscard]] std::vector<Line> linesByAtom() const {
    std::map<std::string, Line> atoms;
    for (const Series& series : constant_) {
      std::map<std::string, Table> rows;
      for (const Names& tuple : series.belongsToAtoms ? series.states.front() : Table{})
        rows[tuple.front()].push_back(tuple);
      for (const auto& [atom, tuples] : rows) {
        Line& line = atoms.try_emplace(atom, Line{atom}).first->second;
        line.isKept = line.isKept || series.isKept;
        const bool isSig = tuples.front().size() == 1;
        appendItem(line.words, isSig ? "in " + series.name : series.name,
                   isSig ? Words{} : wordsOf(tuples, series.isKept, 1));
      }
    }
    std::vector<Line> lines;
    Table empty;
    for (Series series : constant_) {
      Table& tuples = series.states.front();
      if (tuples.empty()) addRow(series, lines, empty);
      if (tuples.empty() || series.belongsToAtoms) continue;
      std::erase_if(tuples, [&](const Names& atom) {
        const auto own =
            series.sig != nullptr ? atoms.extract(atom.front()) : decltype(atoms)::node_type();
        if (own) lines.push_back(std::move(own.mapped()));
        return !own.empty();
      });
      if (!tuples.empty()) addRow(series, lines, empty);
    }
    for (auto& [atom, line] : atoms) lines.push_back(std::move(line));
    if (!empty.empty()) lines.push_back({"(empty)", wordsOf(empty, false), true});
    return lines;
  }

  static std::size_t addLines(SideBySide& table, const std::vector<Line>& lines) {
    std::size_t omitted = 0;
    for (std::size_t at = 0; at < lines.size(); ++at) {
      if (at < kMostLines || lines[at].isKept) {
        table.add({lines[at].name}, lines[at].words);
      } else {
        ++omitted;
      }
    }
    if (omitted > 0)
      table.add({"...", Ink::Dim}, {{counted(omitted, "more line", "more lines"), Ink::Dim}});
    return lines.size();
  }

  void addTrace(SideBySide& table) const {
    Words start;
    for (const Series& series : changing_) {
      if (!series.states.front().empty())
        appendItem(start, series.name, wordsOf(series.states.front(), series.isKept));
    }
    if (start.empty()) start = {{"all that can change is empty", Ink::Dim}};
    table.add({"start", Ink::Cyan}, start);
    const std::size_t moves =
        stateAtoms_.empty() ? instance_.states.size() : stateAtoms_.size() - 1;
    for (std::size_t step = 0; step < moves; ++step) {
      const std::size_t next = stateAtoms_.empty() ? instance_.stateAt(step + 1) : step + 1;
      Words changes;
      for (const Series& series : changing_) {
        const Words own = changesOf(series, series.states[step], series.states[next]);
        if (!own.empty()) appendItem(changes, series.name, own);
      }
      if (changes.empty()) changes = {{"no change", Ink::Dim}};
      const Step* action = stateAtoms_.empty() ? timeline_.moveFrom(step).step : &steps_[step];
      if (action != nullptr)
        changes.insert(changes.begin(), {spellStep(names_, *action) + " ", Ink::Cyan});
      table.add(
          {fmt::format("step {}", action != nullptr && !stateAtoms_.empty() ? action->from : step),
           Ink::Cyan},
          changes);
    }
    if (stateAtoms_.empty())
      table.add({"then", Ink::Cyan}, {{fmt::format("back to step {}", instance_.loop)}});
  }

  const Model& model_;
  const Instance& instance_;
  Roles roles_;
  explain::Timeline timeline_;
  AtomNames names_;
  /// Empty unless states are atoms, and the actions lead through them one after another.
  std::vector<Atom> stateAtoms_;
  std::span<const Step> steps_;
  std::vector<Series> constant_;
  std::vector<Series> changing_;
};

}  // namespace

void writeOutline(Console& console, const Result& result, const Command& command,
                  const Exhibit& exhibit, const RelationSet& kept) {
  Outline(result, exhibit, kept).write(console, command);
}

std::string differenceOf(const Model& model, const Pair& pair) {
  const AtomNames names = AtomNames::forReading(model, pair.counterexample, &*pair.nearest);
  std::vector<std::string> told;
  std::size_t untold = 0;
  for (const Change& change : pair.changes) {
    if (change.state != pair.firstDifferingStep.value_or(0) || told.size() == kMostDifferences) {
      ++untold;
      continue;
    }
    told.push_back(fmt::format(
        "`{}` {} {}", relationName(model, change.relation), change.added ? "has" : "lacks",
        names.tuple(pair.counterexample.value(change.relation), change.tuple)));
  }
  if (untold > 0) told.push_back(counted(untold, "more tuple differs", "more tuples differ"));
  const std::string when =
      pair.firstDifferingStep ? fmt::format("at step {} ", *pair.firstDifferingStep) : "";
  return when + listOf(told);
}

}  // namespace assay

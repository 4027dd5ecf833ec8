// What is known about single tokens: which are taken for which, out of habit from logic or another
// language or because they look alike, and which are forgotten. An entry only makes an edit cheaper
// than others. Whether it applies is for the compiler to say.

#include "amend/habits.hpp"

#include <array>

namespace assay::amend {
namespace {

constexpr Cost kForeign = 1;
constexpr Cost kUsual = 2.3;
constexpr Cost kOccasional = 3.5;
constexpr Cost kRare = 5;

constexpr std::string_view kForSets =
    "`&`, `+` and `-` combine sets; `and`, `or` and `not` are for formulas";
constexpr std::string_view kForFormulas =
    "`and`, `or` and `iff` combine formulas; `&`, `+` and `=` are for sets";
constexpr std::string_view kNegations =
    "`no` says that a set is empty, and `not` negates a formula";
constexpr std::string_view kBar = "a bar stands between a quantifier's declarations and its body";
constexpr std::string_view kColon = "a colon stands between a name and its bound";
constexpr std::string_view kComma = "commas separate declarations and arguments";
constexpr std::string_view kConditional =
    "Alloy has no `if` or `then`; it writes `condition implies a else b`";
constexpr std::string_view kNotFormula =
    "a set is not true or false, so a formula must say something about it";
constexpr std::string_view kQuantifier = "a variable needs a quantifier";
constexpr std::string_view kEmpty = "the empty set is `none`";

// clang-format off
constexpr auto kHabits = std::to_array<Habit>({
    // Words and signs of other languages
    {"forall  foreach  for all  for each  for every  every  each  for", "all", kForeign},
    {"exists  exist  there exists  there is", "some", kForeign},
    {"any", "some", kUsual}, {"any", "all", kOccasional},
    {"such that  where  st", "|", kForeign, kBar},
    {"= =  = = =  : =  equals", "=", kForeign, "Alloy compares with a single `=`"},
    {"< >  / =  ~ =  = / =  ! = =", "!=", kForeign},
    {"is in  is  subset  subsetof  elem", "in", kUsual}, {"is", "=", kOccasional},
    {"is not in  is not", "not in", kUsual},
    {"/ \\", "and", kForeign}, {"\\ /", "or", kForeign}, {"< ->", "iff", kForeign},
    {"then", "implies", kForeign, kConditional}, {"if", "", kForeign, kConditional},
    {"return", "", kForeign, "the value of a function is its body"},
    {"null  nil  empty", "none", kForeign, kEmpty}, {"{ }", "none", kUsual, kEmpty},
    {"true", "no none", kUsual, "Alloy has no `true`, but `no none` always holds"},
    {"false", "some none", kUsual, "Alloy has no `false`, but `some none` never holds"},
    {"union", "+", kForeign}, {"intersect  intersection  inter", "&", kForeign},
    {"next", "after", kOccasional}, {"finally", "eventually", kForeign}, {"globally", "always", kForeign},
    {"never", "always not", kUsual}, {"distinct  disjoint", "disj", kForeign},
    {"Integer  Nat  Number", "Int", kForeign}, {"self", "this", kForeign},
    {"class  signature  type  struct", "sig", kForeign}, {"predicate  def", "pred", kForeign},
    {"function  func  def", "fun", kForeign}, {"assertion", "assert", kForeign},
    {"import  include  use", "open", kForeign}, {"list", "seq", kUsual}, {"many", "set", kUsual},
    {"optional", "lone", kUsual}, {":  inherits", "extends", kOccasional},

    // Sets taken for formulas, and the reverse
    {"and  &&", "&", kUsual + 0.7, kForSets}, {"or  ||", "+", kUsual, kForSets},
    {"|  ,", "+", kOccasional, "a union is written with `+`"}, {"and", "+", kRare, kForSets},
    {"and not  & not", "-", kUsual, kForSets}, {"not in", "-", kOccasional, kForSets},
    {"in", "&", kUsual, "`in` makes a formula; what two sets share is written with `&`"},
    {"&", "and", kUsual, kForFormulas}, {"+  |", "or", kOccasional, kForFormulas},
    {"=", "iff", kOccasional, kForFormulas}, {"iff  <=>", "=", kOccasional, kForFormulas},
    {",  |", "and", kOccasional}, {"|", "implies", kOccasional},
    {"->", "implies", kUsual, "`->` makes tuples; an implication is `implies` or `=>`"},
    {">=  >", "=>", kOccasional}, {"=>", ">=", kOccasional}, {"=>", "->", kOccasional},
    {"implies  =>", "in", kRare},
    {"not  !  none", "no", kUsual, kNegations}, {"no", "not", kOccasional - 0.5, kNegations},
    {"~", "not", kOccasional}, {"~", "no", kRare}, {"no", "none", kRare, kEmpty},
    {"none", "none -> none", kUsual, "`none` has one column, and the empty binary relation two"},
    {"all", "some", kRare}, {"&  .  ->  <:  :>", "in", kRare - 1}, {":", "in", kOccasional - 0.5},

    // Signs that look alike or have like uses
    {"in", ":", kUsual, kColon}, {".  =  ;  |", ":", kOccasional, kColon},
    {":", "=", kOccasional}, {":  ,", "|", kUsual, kBar}, {"=>  implies  .  ;  in", "|", kOccasional, kBar},
    {"|  ;  .  and  &&  &", ",", kOccasional, kComma},
    {"but", ",", kUsual}, {"extends", ":", kOccasional},
    {",", "but", kUsual, "exceptions to the overall scope follow `but`"},
    {",", "->", kOccasional, "a tuple is written with `->`"},
    {".", "&", kOccasional + 0.5}, {".", "->", kRare - 1}, {"->  ,", ".", kRare},
    {"-", "~", kOccasional}, {"-  >", "->", kOccasional}, {".", "<:", kRare}, {".", ":>", kRare},
    {"^", ".^", kUsual}, {"*", ".*", kUsual}, {"~", ".~", kUsual},
    {"<:", ":>", kRare}, {":>", "<:", kRare}, {"*", "->", kRare},
    {";", "", kUsual, "`;` means \"and next\", and ends nothing"}, {",  |  .", "", kOccasional - 0.5},
    {"extends", "in", kUsual}, {"check", "run", kUsual}, {"run", "check", kUsual},
    {"pred", "fun", kOccasional, "a predicate is true or false, and a function gives a value"},
    {"fun  fact  assert", "pred", kOccasional},

    // What is forgotten
    {"", "|", kUsual, kBar}, {"", ":", kUsual, kColon}, {"", ",", kUsual, kComma},
    {"", "all", kUsual, kQuantifier}, {"", "some", kOccasional, kNotFormula}, {"", "no", kRare, kNotFormula},
    {"", "in", kOccasional - 0.5}, {"", "implies", kOccasional}, {"", "and", kRare - 0.5},
    {"", "=", kOccasional - 0.2}, {"", ".", kOccasional - 0.5}, {"", "->", kRare - 0.5},
    {"", "+", kRare}, {"", "-", kRare}, {"", "&", kRare}, {"", ">", kRare - 1}, {"", "<", kRare},
    {"", "#", kOccasional - 0.5, "`#` counts the elements of a set"},
    {"", "@", kOccasional, "`@` gives the whole field, where its name alone means something else"},
    {"", "(", kRare - 1}, {"", "[", kRare - 1}, {"", "{", kRare - 1}, {"", "{}", kUsual},
    {"", "sig", kOccasional}, {"", "extends", kOccasional}, {"", "fact", kRare}, {"", "pred", kRare},
    {"", "for", kUsual}, {"", "but", kUsual}, {"", "as", kOccasional}, {"", "util/", kUsual}, {"", "/", kOccasional}, {".  \\", "/", kOccasional}, {"/", ".", kOccasional},
    {"", "let", kOccasional}, {"", "open", kRare},
});
// clang-format on

}  // namespace

std::span<const Habit> habits() { return kHabits; }

}  // namespace assay::amend

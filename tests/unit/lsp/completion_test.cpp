#include "lsp/completion.hpp"

#include <gtest/gtest.h>

#include <string>

#include "lsp/message.hpp"
#include "lsp/usages.hpp"
#include "resolve/load.hpp"

namespace assay::lsp {
namespace {

const std::string kHouses = R"(open util/ordering[Room] as o
sig House { rooms: set Room, owner: Person }
sig Room { key: Person -> House }
sig Person { home: lone House, friend: set Person }
pred visits[guest, host: Person] { guest in host.friend }
)";

/// The model followed by half-typed text, whose `%` is the cursor.
struct Typing {
  explicit Typing(std::string typed)
      : offset(static_cast<std::uint32_t>(kHouses.size() + typed.find('%'))),
        loaded(loadText(kHouses + typed.erase(typed.find('%'), 1))),
        around(loaded.sources->file({}), offset, Dialect::Alloy6) {}

  [[nodiscard]] std::string offered(CompletionKind kind) const {
    std::string names;
    for (const Completion& each : completionsAt(*loaded.named, around))
      names += each.kind == kind ? each.name + " " : "";
    return names;
  }

  std::uint32_t offset;
  LoadResult loaded;
  Surroundings around;
};

TEST(Completing, OffersOnlyFieldsThatJoin) {
  for (const auto& [typed, fields] :
       {std::pair("fact { all h: House | some h.%", "owner rooms "),
        {"fact { all h: House | some h.owner.fr% }", "friend home "},
        {"pred p[a, b: Person] {\n  some a.^%", "friend home "},
        {"fact { all h: House, r: h.rooms | no (r + r).%", "key "},
        {"fact { all r: Room | let k = r.key | no k[Person].%", "owner rooms "},
        {"pred Room.p { this.%", "key "},
        {"fact { o/first.%", "key "}})
    EXPECT_EQ(Typing(typed).offered(CompletionKind::Field), fields) << typed;
  EXPECT_EQ(Typing("fact { House.%").offered(CompletionKind::Sig), "");
}

TEST(Completing, OffersTheVariablesInScope) {
  for (const auto& [typed, variables] :
       {std::pair("pred p[a: Room, b, c: House] { some d: a.key | %", "d b c a "),
        {"fact {\n  all a: Room | no a\n  all b: Room |\n    %", "b "},
        {"fact { (some a: Room | no a) and %", ""},
        {"fact { all a: Room {\n  no a\n  %\n} }", "a "},
        {"fact { all a: Room | // %", ""}})
    EXPECT_EQ(Typing(typed).offered(CompletionKind::Variable), variables) << typed;
  EXPECT_EQ(Typing("fact { some %").offered(CompletionKind::Sig), "House Person Room ");
  EXPECT_EQ(Typing("fact { some o/%").offered(CompletionKind::Sig), "");
  EXPECT_NE(Typing("fact { some o/%").offered(CompletionKind::Function).find("nexts "),
            std::string::npos);
}

TEST(Signatures, CountTheArgumentsOfTheOpenCall) {
  for (const auto& [typed, argument] : {std::pair("fact { visits[%", 0U),
                                        {"fact { visits[o/lt[a, b], (%", 1U},
                                        {"fact { Person.visits[%] }", 1U}}) {
    const Typing typing(typed);
    const Surroundings::Call call = typing.around.call().value_or(Surroundings::Call{});
    EXPECT_EQ(call.argument, argument) << typed;
    EXPECT_EQ(signaturesOf(*typing.loaded.named, call.name).at(0).label,
              "visits[guest: Person, host: Person]");
  }
  EXPECT_FALSE(Typing("fact { visits[a, b] and %").around.call());
}

/// The text with the name at the cursor renamed, or the reason why not.
std::string renamed(const std::string& typed, const std::string& name) {
  const Typing typing(typed);
  const Model& model = *typing.loaded.model;
  try {
    const Declared declared = declaredAt(model, {{}, typing.offset, typing.offset}).at(0);
    const std::string text = model.sources->file({}).editedText(renaming(model, declared, name));
    return text.substr(text.find("sig B"));
  } catch (const ProtocolError& error) {
    return error.what();
  }
}

TEST(Renaming, FollowsOverloadsQualifiersAndScopes) {
  EXPECT_EQ(renamed("sig B { %key: B } { some @key.key } fact { no Room.key and no B.key }", "k"),
            "sig B { k: B } { some @k.k } fact { no Room.key and no B.k }");
  EXPECT_EQ(renamed("sig B {} run { some this/%B } for 2 but 1 B", "Box"),
            "sig Box {} run { some this/Box } for 2 but 1 Box");
}

TEST(Renaming, RefusesWhatWouldChangeAMeaning) {
  EXPECT_EQ(renamed("sig B {} fact { all a: B | some %b: B | a = b }", "a"),
            "`a` is in use, so some name would change its meaning");
  EXPECT_TRUE(renamed("sig %B {}", "Room").starts_with("the model would then have an error"));
  EXPECT_EQ(renamed("sig %B {}", "all"), "`all` cannot be a name in Alloy");
  EXPECT_TRUE(renamed("sig %B {} let m = B", "C").starts_with("the macro `m` is never used"));
}

}  // namespace
}  // namespace assay::lsp

#include "resolve/operators.hpp"

#include "source/diagnostic.hpp"

namespace assay {

using Token = syntax::TokenKind;

Op operatorOf(syntax::TokenKind token) {
  switch (token) {
    case Token::FunMin: return Op::IntMin;
    case Token::FunMax: return Op::IntMax;
    case Token::FunNext: return Op::IntNext;
    case Token::Semicolon: return Op::Sequence;
    case Token::Tilde: return Op::Transpose;
    case Token::Caret: return Op::Closure;
    case Token::Star: return Op::ReflexiveClosure;
    case Token::Hash: return Op::Count;
    case Token::Plus: return Op::Union;
    case Token::Minus: return Op::Difference;
    case Token::Ampersand: return Op::Intersection;
    case Token::PlusPlus: return Op::Override;
    case Token::Arrow: return Op::Product;
    case Token::DomainRestrict: return Op::DomainRestriction;
    case Token::RangeRestrict: return Op::RangeRestriction;
    case Token::FunAdd: return Op::Add;
    case Token::FunSub: return Op::Subtract;
    case Token::FunMul: return Op::Multiply;
    case Token::FunDiv: return Op::Divide;
    case Token::FunRem: return Op::Remainder;
    case Token::Disj: return Op::Disjoint;
    case Token::Sum:
    case Token::IntCast: return Op::SumOf;
    case Token::Number: return Op::Number;
    case Token::String: return Op::String;
    case Token::None: return Op::None;
    case Token::Iden: return Op::Iden;
    case Token::Prime: return Op::Prime;
    case Token::ShiftLeft: return Op::ShiftLeft;
    case Token::ShiftRight: return Op::ShiftRight;
    case Token::ShiftRightUnsigned: return Op::ShiftRightUnsigned;
    case Token::Equal: return Op::Equal;
    case Token::Less: return Op::Less;
    case Token::LessEqual: return Op::LessEqual;
    case Token::Greater: return Op::Greater;
    case Token::GreaterEqual: return Op::GreaterEqual;
    case Token::In: return Op::In;
    case Token::Not: return Op::Not;
    case Token::And: return Op::And;
    case Token::Or: return Op::Or;
    case Token::Implies: return Op::Implies;
    case Token::Iff: return Op::Iff;
    case Token::TotalOrder: return Op::TotalOrder;
    case Token::No: return Op::No;
    case Token::Some: return Op::Some;
    case Token::Lone: return Op::Lone;
    case Token::One: return Op::One;
    case Token::After: return Op::After;
    case Token::Always: return Op::Always;
    case Token::Before: return Op::Before;
    case Token::Eventually: return Op::Eventually;
    case Token::Historically: return Op::Historically;
    case Token::Once: return Op::Once;
    case Token::Releases: return Op::Releases;
    case Token::Since: return Op::Since;
    case Token::Triggered: return Op::Triggered;
    case Token::Until: return Op::Until;
    default: throw InternalError({}, "the parser took a token for an operator that is none");
  }
}

Op quantifierOf(syntax::TokenKind token) {
  switch (token) {
    case Token::All: return Op::ForAll;
    case Token::Some: return Op::ForSome;
    case Token::No: return Op::ForNo;
    case Token::Lone: return Op::ForLone;
    case Token::One: return Op::ForOne;
    default: return Op::SumOver;
  }
}

Multiplicity multiplicityOf(syntax::TokenKind token) {
  switch (token) {
    case Token::Lone: return Multiplicity::Lone;
    case Token::One: return Multiplicity::One;
    case Token::Some: return Multiplicity::Some;
    default: return Multiplicity::Set;
  }
}

}  // namespace assay

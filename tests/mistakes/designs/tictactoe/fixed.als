// Tic-tac-toe as a sequence of boards
open util/ordering[Board]

enum Player { X, O }
enum Row { Top, Middle, Bottom }
enum Col { Left, Centre, Right }

sig Board {
  mark: Row -> Col -> lone Player,
  turn: one Player
}

fun cells[b: Board, p: Player]: Row -> Col { b.mark.p }

pred wins[b: Board, p: Player] {
  let mine = cells[b, p] {
    (some r: Row | r->Col in mine)
    or (some c: Col | Row->c in mine)
    or Top->Left + Middle->Centre + Bottom->Right in mine
    or Top->Right + Middle->Centre + Bottom->Left in mine
  }
}

pred move[b, b2: Board, r: Row, c: Col] {
  no p: Player | wins[b, p]
  no b.mark[r][c]
  b2.mark = b.mark + r->c->b.turn
  b2.turn = Player - b.turn
}

pred pause[b, b2: Board] { b2.mark = b.mark and b2.turn = b.turn }

fact game {
  no first.mark
  first.turn = X
  all b: Board - last | let b2 = b.next |
    pause[b, b2] or some r: Row, c: Col | move[b, b2, r, c]
}

assert AtMostOneWinner { all b: Board | lone p: Player | wins[b, p] }
assert MarksStay { all b: Board - last | b.mark in b.next.mark }

check AtMostOneWinner for 7 Board
check MarksStay for 7 Board
run noughtsWin { wins[last, O] } for 7 Board

// expect: code overflow
// Nine cells count as fewer than two, whichever way the run goes.
sig Row, Column {}
sig Grid { cells: Row -> Column } { cells = Row -> Column }
run { some g: Grid | #g.cells < 2 or some g.cells } for 1 Grid, exactly 3 Row, exactly 3 Column

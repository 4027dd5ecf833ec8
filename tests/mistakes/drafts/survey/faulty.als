module survey

sig Form { questions: some Question }
sig Question { options: some Option }
sig Option {}

sig Response { form: one Form }

sig Answer {
  response: one Response,
  question: one Question,
  choice: one Option
} {
  question in response.form.questions
}

fact Ownership {
  all q: Question | one questions.q
  all o: Option | one options.o
}

fact OneAnswerPerQuestion {
  all r: Response, q: Question | lone response.r & question.q
}

fun tally[o: Option]: Int { #choice.o }

assert TallyBounded {
  all o: Option | tally[o] <= #form.(questions.options.o)
}

check TallyBounded for 4
run { some o: Option | tally[o] = 2 } for 4

"""Mistakes whose correction is more than one token in one place."""

from tests.cli.program import ProgramTest


class Corrections(ProgramTest):
    def assert_first_correction(self, faulty, meant):
        """The likeliest correction at the first suspect's place means what the author's does."""
        self.save("m.als", faulty)
        self.save("meant.als", meant)
        suspect = self.report("locate", "m.als", status=1)["suspects"][0]
        lines = faulty.splitlines(keepends=True)

        def offset(position):
            return len("".join(lines[:position["line"] - 1])) + position["column"] - 1

        for edit in reversed(suspect.get("fix", suspect.get("suggestion"))["edits"]):
            faulty = faulty[:offset(edit["start"])] + edit["text"] + faulty[offset(edit["end"]):]
        self.save("m.als", faulty)
        self.assertEqual(self.report("diff", "m.als", "meant.als", status=0)["differences"], [])
        return suspect

    def test_variables_that_are_declared_apart_may_be_meant_to_differ(self):
        model = """sig Code {}
            sig Flight { code: one Code }
            fact { all a: Flight, b: Flight | %s a.code != b.code }
            run { some Flight }"""
        self.assert_first_correction(model % "", model % "a != b implies")

    def test_one_misconception_is_corrected_in_both_places(self):
        model = """sig Group { within: lone Group }
            sig Post { answers: lone Post }
            fact { all g: Group | g not in g.*within }
            fact { no p: Post | p in p.*answers }
            run { some Group and some Post }"""
        self.assert_first_correction(model, model.replace("*", "^"))

    def test_an_action_that_no_fact_lists_becomes_a_step(self):
        model = """sig Job {}
            var sig Queued, Done in Job {}
            pred submit[j: Job] { Queued' = Queued + j and Done' = Done }
            pred finish[j: Job] { j in Queued and Queued' = Queued - j and Done' = Done + j }
            pred rest { Queued' = Queued and Done' = Done }
            fact { no Queued + Done and always (rest or some j: Job | submit[j] %s) }
            run { eventually some Done } for 2 but 4 steps"""
        suspect = self.assert_first_correction(model % "", model % "or finish[j]")
        self.assertEqual((suspect["mistake"], suspect["kind"]), ("missing-step", "conflict"))

    def test_a_frame_condition_goes_into_the_case_that_lacks_it(self):
        model = """sig Link {}
            sig Broken in Link {}
            var sig Idle, Closed in Link {}
            pred giveBack[l: Link] {
              l in Broken implies (Closed' = Closed + l %s)
              else (Idle' = Idle + l and Closed' = Closed)
            }
            fact { no Idle + Closed and always (some l: Link | giveBack[l]) }
            check { always no Idle & Broken and always Idle in Idle' } for 2 but 4 steps
            run { some Broken and eventually (some Idle and some Closed) } for 2 but 4 steps"""
        self.assert_first_correction(model % "", model % "and Idle' = Idle")

    def test_a_premise_in_the_bounds_keeps_a_corrected_definition_from_seeming_trivial(self):
        model = """sig Group { within: set Group, bans: set Group }
            pred barred[g, host: Group] { some g.%swithin & host.bans }
            check { all host: Group, g: ^within.(host.bans) | barred[g, host] } for 4
            run { some g: Group | some g.within.within - g.within }"""
        self.assert_first_correction(model % "", model % "^")

    def test_updates_that_lack_their_primes_all_get_them(self):
        model = """sig Job {}
            one sig Desk { var queued, done: set Job }
            pred submit[j: Job] { Desk.queued%s = Desk.queued + j and done' = done }
            pred finish[j: Job] { Desk.done%s = Desk.done + j and queued' = queued }
            fact { no queued + done and always (some j: Job | submit[j] or
                                                finish[j]) }
            run { eventually some done } for 2 but 4 steps"""
        self.assert_first_correction(model % ("", ""), model % ("'", "'"))
